<?php

declare(strict_types=1);

namespace TplMigrate\Modifier;

use Countable;
use DateTime;
use Iterator;
use TplMigrate\Php\Php;

/** Fenom's modifiers. They take null for "", where Fenom's own are fatal. */
final class FenomModifiers
{
    /** Fenom knows these `strftime` codes, and hands the rest of a format to `date` as it is. */
    private const DATE_CODES = [
        'O' => 'S',
        'd' => 'd',
        'a' => 'D',
        'e' => 'j',
        'A' => 'l',
        'u' => 'N',
        'w' => 'w',
        'j' => 'z',
        'V' => 'W',
        'B' => 'F',
        'm' => 'm',
        'b' => 'M',
        '-m' => 'n',
        'G' => 'o',
        'Y' => 'Y',
        'y' => 'y',
        'P' => 'a',
        'p' => 'A',
        'l' => 'g',
        'I' => 'h',
        'H' => 'H',
        'M' => 'i',
        'S' => 's',
        'z' => 'O',
        'Z' => 'T',
        's' => 'U',
    ];

    public function __construct(private readonly Php $php) {}

    public function dateFormat(mixed $date, mixed $format = '%b %e, %Y'): string
    {
        $translate = static fn(array $match): string => self::DATE_CODES[$match[1]] ?? $match[0];
        return $this->date(
            $date,
            preg_replace_callback('/(?<![\\\\%])%(-m|\w)/', $translate, $this->php->text($format)),
        );
    }

    public function date(mixed $date, mixed $format = 'Y m d'): string
    {
        $time = match (true) {
            is_numeric($date) => (int) $date,
            $date instanceof DateTime => $date->getTimestamp() ?: time(),
            default => strtotime($this->php->text($date)) ?: time(),
        };
        return date($this->php->text($format), $time);
    }

    public function escape(mixed $value, mixed $type = 'html', mixed $charset = null): string
    {
        $text = $this->php->text($value);
        return match (strtolower($this->php->text($type))) {
            'html' => htmlspecialchars($text, ENT_COMPAT, $this->php->charset($charset)),
            'url' => urlencode($text),
            'js' => (string) json_encode($text, JSON_UNESCAPED_SLASHES | JSON_UNESCAPED_UNICODE),
            default => $text,
        };
    }

    public function unescape(mixed $value, mixed $type = 'html'): string
    {
        $text = $this->php->text($value);
        return match (strtolower($this->php->text($type))) {
            'html' => htmlspecialchars_decode($text),
            'url' => urldecode($text),
            default => $text,
        };
    }

    public function truncate(
        mixed $value,
        mixed $length = 80,
        mixed $suffix = '...',
        mixed $byWords = false,
        mixed $middle = false,
    ): string {
        [$text, $length] = [$this->php->text($value), (int) $length];
        $pattern = $middle ? '/^(.{%1$d}).*?(.{%1$d})$/su' : '/^(.{%d})/su';
        if ($length < 0 || !preg_match(sprintf($pattern, $length), $text, $kept)) {
            return $text;
        }
        [$head, $tail] = [$kept[1], $kept[2] ?? ''];
        if ($byWords) {
            [$head, $tail] = [preg_replace('/\s\S*$/u', '', $head), preg_replace('/\S*\s/u', '', $tail)];
        }
        return $head . $this->php->text($suffix) . $tail;
    }

    public function strip(mixed $text, mixed $lineBreaksToo = false): string
    {
        return preg_replace($lineBreaksToo ? '/\s+/' : '/[ \t]{2,}/', ' ', trim($this->php->text($text)));
    }

    /** Fenom knows no four-byte characters, and counts each as three. */
    public function length(mixed $value): int
    {
        if (is_string($value)) {
            return preg_match_all('/[\x80-\xdf][\x00-\xbf]|[\xe0-\xef][\x00-\xbf]{2}|./s', $value);
        }
        return is_array($value) || $value instanceof Countable ? count($value) : 0;
    }

    public function in(mixed $needle, mixed $haystack): bool
    {
        return is_scalar($needle) &&
            match (true) {
                is_array($haystack) => in_array($needle, $haystack) ||
                    array_key_exists(is_string($needle) ? $needle : (int) $needle, $haystack),
                is_string($haystack) => str_contains($haystack, (string) $needle),
                default => false,
            };
    }

    public function iterable(mixed $value): bool
    {
        return is_array($value) || $value instanceof Iterator;
    }

    public function ereplace(mixed $text, mixed $pattern, mixed $replacement): ?string
    {
        return preg_replace(...$this->php->texts([$pattern, $replacement, $text]));
    }

    public function match(mixed $text, mixed $pattern): bool
    {
        return fnmatch(...$this->php->texts([$pattern, $text]));
    }

    public function ematch(mixed $text, mixed $pattern): int
    {
        return (int) preg_match(...$this->php->texts([$pattern, $text]));
    }

    public function split(mixed $value, mixed $separator = ','): array
    {
        return is_string($value) ? explode($this->php->text($separator), $value) : (is_array($value) ? $value : []);
    }

    public function esplit(mixed $value, mixed $pattern = '/,\s*/'): array
    {
        return is_string($value) ? preg_split($this->php->text($pattern), $value) : $this->split($value);
    }

    public function join(mixed $value, mixed $glue = ','): string
    {
        return is_array($value)
            ? implode($this->php->text($glue), $this->php->texts($value))
            : (is_string($value)
                ? $value
                : '');
    }

    public function range(mixed $from, mixed $to, mixed $step = 1): FenomRange
    {
        return $from instanceof FenomRange
            ? $from->withStep((int) $to)
            : new FenomRange((int) $from, (int) $to, (int) $step);
    }
}
