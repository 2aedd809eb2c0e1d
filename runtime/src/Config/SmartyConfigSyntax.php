<?php

declare(strict_types=1);

namespace TplMigrate\Config;

use RuntimeException;

/** The config files of Smarty 3 and later, whose values have types and escapes. */
final class SmartyConfigSyntax
{
    private const ITEM = <<<'PATTERN'
    /\G(?:
        [ \t\n]++ | [\#;].*+ | \[ (?<section>\.?[^.=\[\]\n]*+) \] | (?<key>\d*+[a-z_]\w*+) [ \t]*+ = [ \t]*+ (?:
            (?: (?<float>\d++\.\d++) | (?<int>\d++) | (?<yes>on|yes|true) | (?<no>off|no|false)
              | """(?<long>(?:[^"]++|"(?!""[ \t]*[\n\#;]))*+)"""
              | '(?<single>(?:[^'\\]++|\\.)*+)' | "(?<double>(?:[^"\\]++|\\.)*+)"
            ) (?=[ \t]*[\n\#;])
            | (?!""") (?<bare>.*+)
        )
    )/xi
    PATTERN;

    public static function parse(string $content): array
    {
        $content = preg_replace(['/^\xef\xbb\xbf/', '/\r\n?/'], ['', "\n"], $content) . "\n";
        preg_match_all(self::ITEM, $content, $items, PREG_SET_ORDER | PREG_UNMATCHED_AS_NULL);
        $read = implode(array_column($items, 0));
        if ($read !== $content) {
            throw new RuntimeException(
                '{config_load} cannot read line ' . (substr_count($read, "\n") + 1) . ' of its file.',
            );
        }
        [$own, $sections, $current] = [[], [], null];
        foreach ($items as $item) {
            $current = $item['section'] ?? $current;
            if (isset($item['key']) && $current === null) {
                $own[$item['key']] = self::value($item);
            } elseif (isset($item['key']) && !str_starts_with($current, '.')) {
                $sections[$current][$item['key']] = self::value($item);
            }
        }
        return [$own, $sections];
    }

    private static function value(array $item): string|int|float|bool
    {
        return match (true) {
            isset($item['float']) => (float) $item['float'],
            isset($item['int']) => (int) $item['int'],
            isset($item['yes']), isset($item['no']) => isset($item['yes']),
            isset($item['single']) => strtr($item['single'], ['\\\\' => '\\', "\\'" => "'"]),
            isset($item['bare']) => rtrim($item['bare'], " \t"),
            default => stripcslashes($item['long'] ?? $item['double']),
        };
    }
}
