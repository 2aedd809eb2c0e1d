<?php

declare(strict_types=1);

namespace TplMigrate\Php;

/**
 * The `ereg` functions, run on PCRE. Of two alternatives that both match, POSIX takes the longer
 * and PCRE the first: that changes what is replaced or split at, never whether a text matches.
 */
final class PosixPatterns
{
    /** A bracket expression, an escape, or a character that only PCRE gives a meaning. */
    private const SPECIAL = '/\[\^?\]?(?:\[:\w+:\]|[^]])*\]|\\\\.|~/s';

    public function __construct(private readonly Php $php, private readonly bool $ignoreCase) {}

    public function matches(mixed $pattern, mixed $text): int|false
    {
        return $pattern !== '' && preg_match($this->translate($pattern), $this->php->text($text)) ? 1 : false;
    }

    public function replace(mixed $pattern, mixed $replacement, mixed $text): ?string
    {
        $replacement = $this->textOrCharacter($replacement);
        $fill = static fn(array $groups): string => preg_replace_callback(
            '/\\\\(\d)/',
            static fn(array $match): string => array_key_exists($match[1], $groups)
                ? (string) $groups[$match[1]]
                : $match[0],
            $replacement,
        );
        $pattern = $this->translate($this->textOrCharacter($pattern));
        return preg_replace_callback($pattern, $fill, $this->php->text($text), flags: PREG_UNMATCHED_AS_NULL);
    }

    public function split(mixed $pattern, mixed $text, mixed $limit = -1): array|false
    {
        $limit = $this->php->int($limit);
        return preg_split($this->translate($pattern), $this->php->text($text), $limit === -1 ? -1 : max($limit, 1));
    }

    private function textOrCharacter(mixed $value): string
    {
        return is_string($value) ? $value : rtrim(chr($this->php->int($value) & 0xff), "\0");
    }

    private function translate(mixed $pattern): string
    {
        $escape = static fn(array $match): string => $match[0][0] === '['
            ? strtr($match[0], ['\\' => '\\\\', '~' => '\\~'])
            : preg_quote($match[0][-1], '~');
        return '~' .
            preg_replace_callback(self::SPECIAL, $escape, $this->php->text($pattern)) .
            ($this->ignoreCase ? '~sDi' : '~sD');
    }
}
