<?php

declare(strict_types=1);

namespace TplMigrate\Php;

/** The C library's `strftime`, which PHP has deprecated. Names and layouts follow the locale that `setlocale` chose. */
final class Strftime
{
    /** A number's `date` code, width and padding. */
    private const NUMBERS = [
        'd' => ['j', 2, '0'],
        'e' => ['j', 2, ' '],
        'm' => ['n', 2, '0'],
        'y' => ['y', 2, '0'],
        'Y' => ['Y', 1, '0'],
        'G' => ['o', 1, '0'],
        'H' => ['G', 2, '0'],
        'k' => ['G', 2, ' '],
        'I' => ['g', 2, '0'],
        'l' => ['g', 2, ' '],
        'M' => ['i', 2, '0'],
        'S' => ['s', 2, '0'],
        's' => ['U', 1, ' '],
        'u' => ['N', 1, '0'],
        'w' => ['w', 1, '0'],
        'V' => ['W', 2, '0'],
    ];

    public static function format(string $format, int $time): string|false
    {
        $convert = static function (array $match) use ($time): string {
            [$whole, $flags, $width, $code] = $match;
            $padding = ['-' => '', '_' => ' ', '0' => '0'][substr(trim($flags, '^#'), -1)] ?? null;
            if ($number = self::number($code, $time)) {
                [$value, $ownWidth, $ownPadding] = $number;
                return $padding === ''
                    ? "$value"
                    : str_pad("$value", max($ownWidth, (int) $width), $padding ?? $ownPadding, STR_PAD_LEFT);
            }
            $text = self::text($code, $time) ?? $whole;
            if (str_contains($flags, '#') && str_contains('pZ', $code)) {
                $text = strtolower($text);
            } elseif (
                $code !== 'P' &&
                (str_contains($flags, '^') || (str_contains($flags, '#') && str_contains('aAbBh', $code)))
            ) {
                $text = strtoupper($text);
            }
            return str_pad($text, (int) $width, $padding === '0' ? '0' : ' ', STR_PAD_LEFT);
        };
        return $format === '' ? false : preg_replace_callback('/%([-_0^#]*)(\d{0,3})[EO]?(.)/s', $convert, $format);
    }

    /** @return array{int, int, string}|null */
    private static function number(string $code, int $time): ?array
    {
        $part = static fn(string $letter): int => (int) date($letter, $time);
        return match ($code) {
            'j' => [$part('z') + 1, 3, '0'],
            'C' => [intdiv($part('Y'), 100), 2, '0'],
            'g' => [$part('o') % 100, 2, '0'],
            'U' => [intdiv($part('z') + 7 - $part('w'), 7), 2, '0'],
            'W' => [intdiv($part('z') + 8 - $part('N'), 7), 2, '0'],
            default => isset(self::NUMBERS[$code]) ? [$part(self::NUMBERS[$code][0])] + self::NUMBERS[$code] : null,
        };
    }

    private static function text(string $code, int $time): ?string
    {
        $name = static fn(string $item, string $letter): string => self::local($item) ?? date($letter, $time);
        return match ($code) {
            'a' => $name('ABDAY_' . (date('w', $time) + 1), 'D'),
            'A' => $name('DAY_' . (date('w', $time) + 1), 'l'),
            'b', 'h' => $name('ABMON_' . date('n', $time), 'M'),
            'B' => $name('MON_' . date('n', $time), 'F'),
            'p' => $name(date('A', $time) . '_STR', 'A'),
            'P' => strtolower(self::text('p', $time)),
            'c' => self::format(self::local('D_T_FMT') ?: '%a %b %e %T %Y', $time),
            'x' => self::format(self::local('D_FMT') ?: '%D', $time),
            'X' => self::format(self::local('T_FMT') ?: '%T', $time),
            'r' => self::format(self::local('T_FMT_AMPM') ?: '%I:%M:%S %p', $time),
            'D' => date('m/d/y', $time),
            'F' => self::format('%Y-%m-%d', $time),
            'R' => date('H:i', $time),
            'T' => date('H:i:s', $time),
            'z' => date('O', $time),
            'Z' => date('T', $time),
            'n' => "\n",
            't' => "\t",
            '%' => '%',
            default => null,
        };
    }

    /** Windows has no `nl_langinfo`. */
    private static function local(string $item): ?string
    {
        $text = function_exists('nl_langinfo') && defined($item) ? nl_langinfo(constant($item)) : false;
        return $text === false ? null : $text;
    }
}
