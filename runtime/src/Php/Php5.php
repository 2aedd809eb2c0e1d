<?php

declare(strict_types=1);

namespace TplMigrate\Php;

use Stringable;

/** PHP 5.2's way with values. Its engines read text byte by byte. */
final class Php5 extends Php
{
    private const NUMBER = '^\s*(?:0[xX]([\da-fA-F]+)|(' . self::DECIMAL . '))';
    private const CHARSETS =
        '/^(utf-8|iso-?8859-(1|5|15)|(cp|windows-)?125[12]|win-1251|big5(-hkscs)?|950|gb2312|936|' .
        'shift_jis|sjis|932|euc-?jp|koi8-ru?|koi8r|(cp|ibm)?866|macroman)$/iD';

    /** Set this if the old PHP had 64-bit integers, and so could read dates before 1902 and after 2037. */
    public bool $has64Bits = false;

    public function int(mixed $value): int
    {
        if (is_string($value)) {
            return preg_match('/^\s*[+-]?\d+/', $value, $match) ? (int) $match[0] : 0;
        }
        return parent::int($value);
    }

    public function number(mixed $value): int|float
    {
        if (is_string($value) && preg_match('/' . self::NUMBER . '/', $value, $match)) {
            return $match[1] === '' ? $match[2] + 0 : hexdec($match[1]);
        }
        return parent::number($value);
    }

    public function isNumeric(mixed $value): bool
    {
        return is_string($value) ? preg_match('/' . self::NUMBER . '$/D', $value) === 1 : is_numeric($value);
    }

    public function refusesAsInt(mixed $value): bool
    {
        return is_array($value) || (is_string($value) && !preg_match('/' . self::NUMBER . '/', $value));
    }

    public function equals(mixed $a, mixed $b): bool
    {
        return $this->compare($a, $b) === 0;
    }

    public function less(mixed $a, mixed $b): bool
    {
        return $this->compare($a, $b) < 0;
    }

    public function lessOrEqual(mixed $a, mixed $b): bool
    {
        return $this->compare($a, $b) <= 0;
    }

    public function divide(mixed $a, mixed $b): int|float|false
    {
        return $this->number($b) == 0 ? false : parent::divide($a, $b);
    }

    public function modulo(mixed $a, mixed $b): int|false
    {
        return $this->int($b) === 0 ? false : parent::modulo($a, $b);
    }

    public function round(int|float $number, int $places): float
    {
        if (is_int($number) && $places >= 0) {
            return $number;
        }
        // PHP 5.2 adds a little more than a half, so that 1.005 still rounds up.
        $scale = 10.0 ** $places;
        $rounded = fdiv(floor(abs($number * $scale) + 0.50000000001), $scale);
        return is_nan($rounded) ? $number : ($number < 0 ? -$rounded : $rounded);
    }

    public function format(string $format, array $values): string|false
    {
        return (new Php5Format($this))($format, array_values($values));
    }

    public function parseTime(string $text): int|false
    {
        // Only later versions know an hour 24.
        $time = str_contains($text, '24') && date_parse($text)['hour'] === 24 ? false : strtotime($text);
        return $this->has64Bits || ($time >= -0x80000000 && $time <= 0x7fffffff) ? $time : false;
    }

    public function encodeUrl(string $text): string
    {
        return str_replace('~', '%7E', rawurlencode($text));
    }

    public function charset(mixed $charset): string
    {
        return is_string($charset) && preg_match(self::CHARSETS, $charset) ? $charset : 'ISO-8859-1';
    }

    public function textPattern(string $pattern): string
    {
        // The PCRE of that time does not count a vertical tab as white space.
        return strtr($pattern, ['\s' => '[^\S\x0b]', '\S' => '[\S\x0b]']);
    }

    public function userPattern(string $pattern): string
    {
        // PCRE 2 refuses `[\w-.]` and escapes without a meaning, which used to stand for themselves.
        return preg_replace_callback(
            '/\\\\(?:([dDsSwW])-|([ijmqyFIJMOTY])|.)/s',
            static fn(array $match): string => $match[2] ?? (isset($match[1]) ? "\\$match[1]\\-" : $match[0]),
            $pattern,
        );
    }

    public function length(string $text): int
    {
        return strlen($text);
    }

    public function slice(string $text, int $start, ?int $length = null): string
    {
        return substr($text, $start, $length);
    }

    public function characterCodes(string $text): array
    {
        return unpack('C*', $text);
    }

    protected function character(string $text, mixed $offset): string
    {
        return $this->int($offset) < 0 ? '' : parent::character($text, $offset);
    }

    private function compare(mixed $a, mixed $b): int
    {
        if (is_string($a) && is_string($b)) {
            $bothNumeric = $this->isNumeric($a) && $this->isNumeric($b);
            return $bothNumeric ? $this->number($a) <=> $this->number($b) : strcmp($a, $b);
        }
        return match (true) {
            is_array($a) && is_array($b) => $this->compareArrays($a, $b),
            $a === null, $b === null, is_bool($a), is_bool($b), is_array($a), is_array($b) => $a <=> $b,
            is_object($a) && is_object($b) => $a <=> $b,
            $a instanceof Stringable && is_string($b), $b instanceof Stringable && is_string($a) => $this->compare(
                (string) $a,
                (string) $b,
            ),
            default => $this->number($a) <=> $this->number($b),
        };
    }

    private function compareArrays(array $a, array $b): int
    {
        $order = count($a) <=> count($b);
        foreach ($a as $key => $value) {
            $order = $order ?: (array_key_exists($key, $b) ? $this->compare($value, $b[$key]) : 1);
        }
        return $order;
    }
}
