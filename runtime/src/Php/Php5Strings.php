<?php

declare(strict_types=1);

namespace TplMigrate\Php;

/** The string functions that PHP 8 has changed, as PHP 5.2 runs them. */
final class Php5Strings
{
    public function __construct(private readonly Php $php) {}

    public function rawurlencode(mixed $text): ?string
    {
        return is_array($text) ? null : $this->php->encodeUrl($this->php->text($text));
    }

    public function sprintf(mixed $format, mixed ...$values): string|false
    {
        return $this->vsprintf($format, $values);
    }

    public function vsprintf(mixed $format, mixed $values): string|false
    {
        return $this->php->format($this->php->text($format), (array) $values);
    }

    public function strRepeat(mixed $text, mixed $times): ?string
    {
        return $this->php->int($times) < 0 ? null : str_repeat($this->php->text($text), $this->php->int($times));
    }

    public function substr(mixed $text, mixed $start, mixed $length = PHP_INT_MAX): string|false
    {
        [$text, $start, $length] = [$this->php->text($text), $this->php->int($start), $this->php->int($length)];
        $size = strlen($text);
        if ($start >= $size || $size === 0 || ($length < 0 && -$length > $size - max($start, 0))) {
            return false;
        }
        return substr($text, $start, $length);
    }

    public function strpos(mixed $text, mixed $needle, mixed $offset = 0): int|false
    {
        return $this->find(strpos(...), $text, $needle, $offset);
    }

    public function stripos(mixed $text, mixed $needle, mixed $offset = 0): int|false|null
    {
        return $this->php->refusesAsInt($offset) ? null : $this->find(stripos(...), $text, $needle, $offset);
    }

    public function strrpos(mixed $text, mixed $needle, mixed $offset = 0): int|false
    {
        if ($this->php->refusesAsInt($offset)) {
            return false;
        }
        [$text, $needle, $offset] = [$this->php->text($text), $this->needle($needle), $this->php->int($offset)];
        return $needle === '' || abs($offset) > strlen($text) ? false : strrpos($text, $needle, $offset);
    }

    public function strstr(mixed $text, mixed $needle): string|false
    {
        return $this->from($text, $this->strpos($text, $needle));
    }

    public function stristr(mixed $text, mixed $needle): string|false
    {
        return $this->from($text, $this->stripos($text, $needle));
    }

    public function strftime(mixed $format, mixed ...$time): string|false
    {
        if ($this->php->refusesAsInt($time[0] ?? null)) {
            return false;
        }
        return Strftime::format($this->php->text($format), $time ? (int) $this->php->number($time[0]) : time());
    }

    public function date(mixed $format, mixed ...$time): string|false
    {
        if ($this->php->refusesAsInt($time[0] ?? null)) {
            return false;
        }
        // These letters have become codes since.
        $format = preg_replace('/\\\\.(*SKIP)(*FAIL)|[pvxX]/s', '\\\\$0', $this->php->text($format));
        return date($format, $time ? (int) $this->php->number($time[0]) : time());
    }

    public function strtotime(mixed $text): int|false
    {
        return $this->php->parseTime($this->php->text($text));
    }

    /** A needle that is not a string is a character's code. */
    private function needle(mixed $needle): string
    {
        return is_string($needle) ? $needle : chr($this->php->int($needle) & 0xff);
    }

    private function find(callable $search, mixed $text, mixed $needle, mixed $offset): int|false
    {
        [$text, $needle, $offset] = [$this->php->text($text), $this->needle($needle), $this->php->int($offset)];
        return $needle === '' || $offset < 0 || $offset > strlen($text) ? false : $search($text, $needle, $offset);
    }

    private function from(mixed $text, int|false $position): string|false
    {
        return $position === false ? false : substr($this->php->text($text), $position);
    }
}
