<?php

declare(strict_types=1);

namespace TplMigrate\Config;

final class Smarty2ConfigSyntax
{
    private const LINE = '/^(?:\[(?<section>.*?)\]|[^\S\n]*(?<key>\.?\w+)[^\S\n]*=[^\S\n]*(?:"""(?<long>(?:[^"]++|"(?!""))*+)|(?<short>.*)))/m';

    /** Lines that are neither a heading nor an entry are passed over, as is all that a dot hides. */
    public static function parse(string $content): array
    {
        preg_match_all(
            self::LINE,
            preg_replace('/\r\n?/', "\n", $content),
            $lines,
            PREG_SET_ORDER | PREG_UNMATCHED_AS_NULL,
        );
        [$own, $sections, $current] = [[], [], null];
        foreach ($lines as ['section' => $section, 'key' => $key, 'long' => $long, 'short' => $short]) {
            if ($section !== null) {
                $current = $section;
            } elseif (!preg_match('/^[a-z_]/i', $key)) {
                continue;
            } elseif ($current === null) {
                $own[$key] = $long ?? self::value($short);
            } elseif (!str_starts_with($current, '.')) {
                $sections[$current][$key] = $long ?? self::value($short);
            }
        }
        return [$own, $sections];
    }

    private static function value(string $text): string|bool
    {
        $text = preg_replace('/^([\'"])(.*)\1$/', '$2', rtrim($text));
        return preg_match('/^(?:(on|true|yes)|off|false|no)$/i', $text, $word) ? isset($word[1]) : $text;
    }
}
