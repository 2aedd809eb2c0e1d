<?php

declare(strict_types=1);

namespace TplMigrate\Php;

/** PHP 5.2's `sprintf`, which puts up with formats on which PHP 8's throws. */
final class Php5Format
{
    private const CONVERSION = '/%%|%(?:(\d+)\$)?((?:[-+ 0]|\'.)*\d*)(?:\.(\d*))?l?(.?)/s';

    public function __construct(private readonly Php5 $php) {}

    public function __invoke(string $format, array $values): string|false
    {
        $next = 0;
        $complete = true;
        $convert = function (array $match) use ($values, &$next, &$complete): string {
            if ($match[0] === '%%') {
                return '%';
            }
            [, $position, $padding, $precision, $type] = $match;
            $index = $position === null ? $next++ : (int) $position - 1;
            $complete = $complete && array_key_exists($index, $values);
            $flags =
                $precision === null
                    ? $padding
                    : $padding . '.' . min((int) $precision, $type === 's' ? PHP_INT_MAX : 53);
            return $complete ? $this->convert($flags, $type, $values[$index]) : '';
        };
        $result = preg_replace_callback(self::CONVERSION, $convert, $format, flags: PREG_UNMATCHED_AS_NULL);
        return $complete ? $result : false;
    }

    private function convert(string $flags, string $type, mixed $value): string
    {
        $unsigned = $this->php->has64Bits ? -1 : 0xffffffff;
        return match ($type) {
            's' => sprintf("%{$flags}s", $this->php->text($value)),
            'd', 'c' => sprintf("%$flags$type", $this->php->int($value)),
            'u', 'o', 'x', 'X', 'b' => sprintf("%$flags$type", $this->php->int($value) & $unsigned),
            'e', 'E', 'f', 'F', 'g', 'G' => sprintf("%$flags$type", is_object($value) ? 1.0 : (float) $value),
            '%' => '%',
            default => '',
        };
    }
}
