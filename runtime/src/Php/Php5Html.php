<?php

declare(strict_types=1);

namespace TplMigrate\Php;

/** The HTML functions of PHP 5.2, which read Latin-1 and leave `'` alone unless told otherwise. */
final class Php5Html
{
    private const SINGLE_QUOTES = ENT_QUOTES ^ ENT_COMPAT;
    private const MULTIBYTE = '/^(big5|9\d\d|gb2312|shift_jis|sjis|euc)/i';

    public function __construct(private readonly Php $php) {}

    public function htmlspecialchars(
        mixed $text,
        mixed $quotes = ENT_COMPAT,
        mixed $charset = null,
        mixed $twice = true,
    ): ?string {
        return $this->encode(htmlspecialchars(...), $text, $quotes, $charset, $twice);
    }

    public function htmlentities(
        mixed $text,
        mixed $quotes = ENT_COMPAT,
        mixed $charset = null,
        mixed $twice = true,
    ): ?string {
        // These charsets have no entities beyond the basic ones, and PHP 8 says so in a notice.
        $isMultibyte = preg_match(self::MULTIBYTE, $this->php->charset($charset));
        return $this->encode(
            $isMultibyte ? htmlspecialchars(...) : htmlentities(...),
            $text,
            $quotes,
            $charset,
            $twice,
        );
    }

    public function htmlspecialcharsDecode(mixed $text, mixed $quotes = ENT_COMPAT): ?string
    {
        $entities =
            ['&amp;' => '&', '&lt;' => '<', '&gt;' => '>'] +
            ($this->php->int($quotes) & ENT_COMPAT ? ['&quot;' => '"'] : []) +
            ($this->php->int($quotes) & self::SINGLE_QUOTES ? ['&#39;' => "'", '&#039;' => "'"] : []);
        return is_array($text) ? null : strtr($this->php->text($text), $entities);
    }

    /** Whether a numbered entity is decoded depends more on the charset than on the quotes asked for. */
    public function htmlEntityDecode(mixed $text, mixed $quotes = ENT_COMPAT, mixed $charset = null): ?string
    {
        if (is_array($text)) {
            return null;
        }
        [$quotes, $charset] = [$this->php->int($quotes) & ENT_QUOTES, $this->php->charset($charset)];
        $decode = static fn(array $entity): string => match (true) {
            $entity[1] === '' => html_entity_decode($entity[0], $quotes, $charset),
            strcasecmp($charset, 'UTF-8') === 0 => html_entity_decode($entity[0], ENT_QUOTES | ENT_XML1, $charset),
            default => $quotes ? html_entity_decode($entity[0], $quotes, $charset) : $entity[0],
        };
        return preg_replace_callback('/&(#?)\w+;/', $decode, $this->php->text($text));
    }

    private function encode(callable $encode, mixed $text, mixed $quotes, mixed $charset, mixed $twice): ?string
    {
        if (is_array($text)) {
            return null;
        }
        $html = $encode($this->php->text($text), $this->php->int($quotes) & ENT_QUOTES, $this->php->charset($charset));
        // Any word between `&` and `;` passes for an entity.
        return $twice ? $html : preg_replace('/&amp;(?=(#\d+|#x[\da-f]+|[a-z\d]+);)/i', '&', $html);
    }
}
