<?php

declare(strict_types=1);

namespace TplMigrate\Php;

/** The number functions, for arguments of any type. PHP 8's own throw on `""` and on words. */
final class Numbers
{
    public function __construct(private readonly Php $php) {}

    public function round(mixed $number, mixed $places = 0): float|false
    {
        return is_array($number) ? false : $this->php->round($this->php->number($number), $this->php->int($places));
    }

    public function floor(mixed $number): float|false
    {
        return is_array($number) ? false : floor($this->php->number($number));
    }

    public function ceil(mixed $number): float|false
    {
        return is_array($number) ? false : ceil($this->php->number($number));
    }

    public function abs(mixed $number): int|float|false
    {
        return is_array($number) ? false : abs($this->php->number($number));
    }

    public function pow(mixed $base, mixed $exponent): int|float
    {
        [$base, $exponent] = [$this->php->number($base), $this->php->number($exponent)];
        return $base == 0 && $exponent < 0 ? INF : $base ** $exponent;
    }

    public function sqrt(mixed $number): float
    {
        return sqrt((float) $number);
    }

    public function max(mixed ...$values): mixed
    {
        return self::best($values, fn(mixed $value, mixed $best): bool => !$this->php->lessOrEqual($value, $best));
    }

    public function min(mixed ...$values): mixed
    {
        return self::best($values, fn(mixed $value, mixed $best): bool => !$this->php->lessOrEqual($best, $value));
    }

    /** PHP 5.2's: a separator is one byte, and what rounds to zero keeps its minus sign. */
    public function numberFormat(mixed $number, mixed $places = 0, mixed ...$separators): ?string
    {
        if (count($separators) === 1) {
            return null;
        }
        $point = substr($this->php->text($separators[0] ?? '.'), 0, 1);
        $thousands = substr($this->php->text($separators[1] ?? ','), 0, 1);
        $places = max(0, $this->php->int($places));
        $size = $this->php->round(abs((float) $number), $places);
        return ((float) $number < 0 ? '-' : '') . number_format($size, $places, $point, $thousands);
    }

    private static function best(array $values, callable $beats): mixed
    {
        $values = count($values) === 1 ? $values[0] : $values;
        if (!is_array($values)) {
            return null;
        }
        $best = reset($values);
        foreach ($values as $value) {
            $best = $beats($value, $best) ? $value : $best;
        }
        return $best;
    }
}
