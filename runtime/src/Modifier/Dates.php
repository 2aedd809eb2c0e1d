<?php

declare(strict_types=1);

namespace TplMigrate\Modifier;

use DateTimeInterface;
use TplMigrate\Php\Php;
use TplMigrate\Php\Php5Strings;
use TplMigrate\Php\Strftime;

final class Dates
{
    private const DEFAULT_FORMAT = '%b %e, %Y';

    /** @param bool $textFirst Template Lite tries a value as a date in words before it tries it as a number. */
    public function __construct(private readonly Php $php, private readonly bool $textFirst = false) {}

    /** What cannot be read means now. */
    public function timestamp(mixed $value): int
    {
        if ($value instanceof DateTimeInterface) {
            return $value->getTimestamp();
        }
        if (!$value) {
            return time();
        }
        $text = $this->php->text($value);
        $parsed = $this->php->parseTime($text);
        $parsed = $parsed === false || $parsed === -1 ? null : $parsed;
        if ($this->textFirst && $parsed !== null) {
            return $parsed;
        }
        if (preg_match('/^\d{14}$/', $text)) {
            [$year, $month, $day, $hour, $minute, $second] = sscanf($text, '%4d%2d%2d%2d%2d%2d');
            return $this->php->parseTime('@' . mktime($hour, $minute, $second, $month, $day, $year)) ?: 0;
        }
        if ($this->textFirst) {
            return $this->php->int($value) > 0 ? $this->php->int($value) : time();
        }
        return $this->php->isNumeric($value) ? $this->php->int($value) : $parsed ?? time();
    }

    /** Template Lite's and Smarty 2's `date_format`. */
    public function strftime(
        mixed $value,
        mixed $format = self::DEFAULT_FORMAT,
        mixed $fallback = null,
    ): string|false|null {
        $time = $this->firstGiven($value, $fallback);
        return $time === null ? null : Strftime::format($this->php->text($format), $time);
    }

    /** Template Lite's `date`. */
    public function date(mixed $value, mixed $format = 'r', mixed $fallback = null): string|false|null
    {
        $time = $this->firstGiven($value, $fallback);
        return $time === null ? null : (new Php5Strings($this->php))->date($format, $time);
    }

    /** The `date_format` of Smarty 3 and later. */
    public function either(
        mixed $value,
        mixed $format = null,
        mixed $fallback = null,
        mixed $formatter = 'auto',
    ): string|false|null {
        $value = $value && $value !== '0000-00-00' && $value !== '0000-00-00 00:00:00' ? $value : $fallback;
        if (!$value) {
            return null;
        }
        $format = $this->php->text($format ?? self::DEFAULT_FORMAT);
        return $formatter === 'strftime' || ($formatter === 'auto' && str_contains($format, '%'))
            ? Strftime::format($format, $this->timestamp($value))
            : date($format, $this->timestamp($value));
    }

    private function firstGiven(mixed ...$values): ?int
    {
        foreach ($values as $value) {
            if (!$this->php->equals($value, '')) {
                return $this->timestamp($value);
            }
        }
        return null;
    }
}
