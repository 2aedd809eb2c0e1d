<?php

declare(strict_types=1);

namespace TplMigrate\Config;

use TplMigrate\Context;
use TplMigrate\RequestState;

/** Template Lite's `{config_load}`. A load replaces all earlier values, in every template. */
final class TemplateLiteConfig
{
    /** Only these values are seen, and a bare word counts by its start: `nothing` is `no`. */
    private const ENTRY = '/\n\s*+(\w++)\s*=\s*+(?:"((?:[^"\\\\]++|\\\\.)*+)"|(true|yes|on)|false|no|off)/s';

    public function __construct(private readonly ConfigFiles $files, private readonly bool $loadsOnce) {}

    public function __invoke(array $attributes, Context $context): void
    {
        if ($this->loadsOnce && RequestState::$configLoaded) {
            return;
        }
        RequestState::$configLoaded = true;
        $sections = $this->files->read($attributes['file'] ?? '', $context, self::parse(...));
        [$section, $key] = [(string) ($attributes['section'] ?? ''), (string) ($attributes['var'] ?? '')];
        $values = $section || $key ? $sections[$section ?: 'globals'] ?? [] : array_merge(...array_values($sections));
        $values = $key ? array_intersect_key($values, [$key => true]) : $values;
        if ($values || !($section || $key)) {
            $context->updateConfig(ConfigScope::Engine, static fn(): array => $values);
        }
    }

    /** @return array<string, array> By section. */
    private static function parse(string $content): array
    {
        $content = "\n" . str_replace("\r\n", "\n", $content);
        $sections = ['globals' => self::entries($content, 0)];
        preg_match_all('/^\[(.*?)\]/m', $content, $headings);
        foreach ($headings[1] as $name) {
            // The engine takes the first place where the heading's text stands, be it inside a value.
            $sections[preg_replace('/^\./', '', $name)] = self::entries(
                $content,
                strpos($content, "[$name]") + strlen("[$name]"),
            );
        }
        return $sections;
    }

    /** From `$start` to the next heading. A repeated key makes a list. */
    private static function entries(string $content, int $start): array
    {
        $end = strpos($content, "\n[", $start);
        $body = substr($content, $start, $end === false ? null : $end - $start);
        preg_match_all(self::ENTRY, $body, $entries, PREG_SET_ORDER | PREG_UNMATCHED_AS_NULL);
        $values = [];
        foreach ($entries as [, $key, $quoted, $yes]) {
            $value = $quoted === null ? $yes !== null : str_replace("\n", '', stripslashes($quoted));
            $values[$key] = isset($values[$key]) ? [...(array) $values[$key], $value] : $value;
        }
        return $values;
    }
}
