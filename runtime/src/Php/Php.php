<?php

declare(strict_types=1);

namespace TplMigrate\Php;

use ArrayAccess;
use Stringable;

/**
 * How the old site's PHP reads values. This class is PHP 8 without its warnings and deprecations;
 * a subclass overrides what an older version does otherwise.
 */
class Php
{
    protected const DECIMAL = '[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?';

    public function text(mixed $value): string
    {
        return match (true) {
            is_array($value) => 'Array',
            is_object($value) && !($value instanceof Stringable) => 'Object',
            default => (string) $value,
        };
    }

    /** For the functions that take one text or several. */
    public function texts(mixed $value): string|array
    {
        return is_array($value) ? array_map($this->text(...), $value) : $this->text($value);
    }

    public function int(mixed $value): int
    {
        return is_object($value) ? 1 : (int) $value;
    }

    /** The value as arithmetic reads it. */
    public function number(mixed $value): int|float
    {
        if (is_string($value)) {
            return preg_match('/^\s*(' . self::DECIMAL . ')/', $value, $match) ? $match[1] + 0 : 0;
        }
        return is_float($value) ? $value : $this->int($value);
    }

    public function isNumeric(mixed $value): bool
    {
        return is_numeric($value);
    }

    /** Whether a function that is given this for an integer gives up without a result, yet lets the page go on. */
    public function refusesAsInt(mixed $value): bool
    {
        return false;
    }

    public function equals(mixed $a, mixed $b): bool
    {
        return $a == $b;
    }

    public function less(mixed $a, mixed $b): bool
    {
        return $a < $b;
    }

    public function lessOrEqual(mixed $a, mixed $b): bool
    {
        return $a <= $b;
    }

    /** The first key whose value loosely equals `$needle`. */
    public function search(mixed $needle, array $values): int|string|false
    {
        foreach ($values as $key => $value) {
            if ($this->equals($needle, $value)) {
                return $key;
            }
        }
        return false;
    }

    public function divide(mixed $a, mixed $b): int|float|false
    {
        return $this->number($a) / $this->number($b);
    }

    public function modulo(mixed $a, mixed $b): int|false
    {
        return $this->int($a) % $this->int($b);
    }

    public function index(mixed $container, mixed $key): mixed
    {
        return match (true) {
            $container instanceof ArrayAccess => $container[$key] ?? null,
            is_array($key), is_object($key) => null,
            is_array($container) => $container[is_string($key) ? $key : ($key === null ? '' : (int) $key)] ?? null,
            is_string($container) => $this->character($container, $key),
            default => null,
        };
    }

    public function round(int|float $number, int $places): float
    {
        return round($number, $places);
    }

    public function format(string $format, array $values): string|false
    {
        return vsprintf($format, array_map(fn(mixed $value): mixed => is_array($value) ? 'Array' : $value, $values));
    }

    public function parseTime(string $text): int|false
    {
        return strtotime($text);
    }

    public function encodeUrl(string $text): string
    {
        return rawurlencode($text);
    }

    /** The name under which the HTML functions of PHP 8 read text as this version reads it in `$charset`. */
    public function charset(mixed $charset): string
    {
        return $this->text($charset) ?: 'UTF-8';
    }

    /** One of this library's own patterns, made to read text as the old engine's do: here, as UTF-8. */
    public function textPattern(string $pattern): string
    {
        return $pattern . 'u';
    }

    /** A template's own pattern, made to mean on PHP 8 what it meant. */
    public function userPattern(string $pattern): string
    {
        return $pattern;
    }

    public function length(string $text): int
    {
        return mb_strlen($text, 'UTF-8');
    }

    public function slice(string $text, int $start, ?int $length = null): string
    {
        return mb_substr($text, $start, $length, 'UTF-8');
    }

    /** @return int[] */
    public function characterCodes(string $text): array
    {
        return unpack('N*', mb_convert_encoding($text, 'UTF-32BE', 'UTF-8'));
    }

    protected function character(string $text, mixed $offset): string
    {
        return $text[$this->int($offset)] ?? '';
    }
}
