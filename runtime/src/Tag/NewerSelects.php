<?php

declare(strict_types=1);

namespace TplMigrate\Tag;

use TplMigrate\Modifier\Dates;
use TplMigrate\Php\Php;
use TplMigrate\Php\Strftime;

/** `{html_select_date}` and `{html_select_time}` of Smarty 3 and later. */
final class NewerSelects
{
    private const SHARED = ['field_array' => '', 'field_separator' => "\n", 'option_separator' => "\n"];
    private const DATE = [
        'prefix' => 'Date_',
        'field_order' => 'MDY',
        'start_year' => '+0',
        'end_year' => '+0',
        'month_names' => null,
        'month_format' => '%B',
        'month_value_format' => '%m',
        'day_format' => '%02d',
        'day_value_format' => '%d',
        'display_days' => true,
        'display_months' => true,
        'display_years' => true,
        'year_as_text' => false,
        'reverse_years' => false,
    ];
    private const TIME = [
        'prefix' => 'Time_',
        'minute_interval' => 1,
        'second_interval' => 1,
        'use_24_hours' => true,
        'hour_format' => '%02d',
        'minute_format' => '%02d',
        'second_format' => '%02d',
        'hour_value_format' => '%02d',
        'minute_value_format' => '%02d',
        'second_value_format' => '%02d',
        'display_hours' => true,
        'display_minutes' => true,
        'display_seconds' => true,
        'display_meridian' => true,
    ];

    private readonly Php $php;
    private array $settings;
    private string $rest;

    public function __construct(private readonly Markup $markup, private readonly Dates $dates)
    {
        $this->php = $markup->php;
    }

    public function htmlSelectDate(array $given): string
    {
        $this->read($given, self::DATE, ['day', 'month', 'year']);
        $time = array_key_exists('time', $given) ? $given['time'] : time();
        [$year, $month, $day] = match (true) {
            $time === null => [null, null, null],
            is_array($time) => $this->submitted($time, ['Year' => 'Y', 'Month' => 'm', 'Day' => 'd']) ??
                explode('-', date('Y-m-d')),
            is_string($time) && preg_match('/(\d+)?-(\d+)?-(\d+)?/', $time, $parts, PREG_UNMATCHED_AS_NULL)
                => array_map(
                static fn(?string $part): ?int => $part === null ? null : (int) $part,
                array_slice($parts, 1),
            ),
            default => explode('-', date('Y-m-d', $this->dates->timestamp($time))),
        };
        $fields = [
            'Y' => $this->settings['display_years'] ? $this->years($year) : '',
            'M' => $this->settings['display_months'] ? $this->months($month) : '',
            'D' => $this->settings['display_days'] ? $this->numbers('Day', range(1, 31), $day) : '',
        ];
        $order = str_split(strtoupper(substr($this->text('field_order'), 0, 3)));
        return $this->join(array_map(static fn(string $letter): string => $fields[$letter] ?? '', $order));
    }

    public function htmlSelectTime(array $given): string
    {
        $this->read($given, self::TIME, ['hour', 'minute', 'second', 'meridian']);
        $time = array_key_exists('time', $given) ? $given['time'] : time();
        if (is_array($time)) {
            $parts = $this->submitted($time, ['Hour' => 'H', 'Minute' => 'i', 'Second' => 's', 'Meridian' => '']);
            $time = $parts === null ? null : (int) strtotime(vsprintf('%s:%s:%s %s', $parts));
        } elseif ($time !== null) {
            $time = $this->dates->timestamp($time);
        }
        $part = static fn(string $code): ?int => $time === null ? null : (int) date($code, $time);

        $fields = [];
        $wholeDay = $this->settings['use_24_hours'];
        if ($this->settings['display_hours']) {
            $fields[] = $this->numbers('Hour', $wholeDay ? range(0, 23) : range(1, 12), $part($wholeDay ? 'G' : 'g'));
        }
        foreach (['minute' => 'i', 'second' => 's'] as $unit => $code) {
            $interval = max(1, (int) $this->settings["{$unit}_interval"]);
            $selected = $time === null ? null : $part($code) - ($part($code) % $interval);
            $steps = array_column(array_chunk(range(0, 59), $interval), 0);
            $fields[] = $this->settings["display_{$unit}s"] ? $this->numbers(ucfirst($unit), $steps, $selected) : '';
        }
        if ($this->settings['display_meridian'] && !$wholeDay) {
            // Smarty selects neither in the hour after midnight.
            $fields[] = $this->select('Meridian', [
                ['am', 'AM', $part('G') > 0 && $part('G') < 12],
                ['pm', 'PM', (int) $part('G') >= 12],
            ]);
        }
        return $this->join($fields);
    }

    private function read(array $given, array $defaults, array $units): void
    {
        $this->settings = $given + $defaults + self::SHARED;
        $known = ['time', 'all_extra', 'all_empty', 'all_id', ...array_keys($defaults + self::SHARED)];
        foreach ($units as $unit) {
            array_push($known, "{$unit}_extra", "{$unit}_empty", "{$unit}_id", "{$unit}_size");
        }
        $this->rest = $this->markup->scalarRest($given, $known);
    }

    /** The parts of a time that comes as a submitted form. */
    private function submitted(array $form, array $codes): ?array
    {
        $prefix = $this->text('prefix');
        foreach ([$form, $form[$this->text('field_array')] ?? null] as $fields) {
            if (isset($fields[$prefix . array_key_first($codes)])) {
                return array_map(
                    static fn(string $field, string $code): mixed => $fields[$prefix . $field] ?? date($code),
                    array_keys($codes),
                    $codes,
                );
            }
        }
        return null;
    }

    private function years(mixed $selected): string
    {
        if ($this->settings['year_as_text']) {
            return "<input type=\"text\" name=\"{$this->name('Year')}\" value=\"{$this->php->text($selected)}\"" .
                " size=\"4\" maxlength=\"4\"{$this->extra('year')} />";
        }
        $bound = fn(string $name): int => preg_match('/^([+-])(.*)/s', $this->text($name), $match)
            ? (int) date('Y') + ($match[1] === '+' ? 1 : -1) * (int) $match[2]
            : (int) $this->text($name);
        $years = range($bound('start_year'), $bound('end_year'));
        $this->settings['reverse_years'] ? rsort($years) : sort($years);
        return $this->select(
            'Year',
            array_map(static fn(int $year): array => [$year, $year, $selected == $year], $years),
        );
    }

    private function months(mixed $selected): string
    {
        $names = $this->settings['month_names'];
        $options = [];
        foreach (range(1, 12) as $month) {
            $format = fn(string $name): string|false => Strftime::format(
                $this->text($name),
                mktime(0, 0, 0, $month, 1, 2000),
            );
            $text =
                is_array($names) && count($names) === 12
                    ? $this->markup->escape($names[$month] ?? '')
                    : $format('month_format');
            $options[] = [$format('month_value_format'), $text, $selected == $month];
        }
        return $this->select('Month', $options);
    }

    private function numbers(string $field, array $numbers, mixed $selected): string
    {
        $unit = strtolower($field);
        $option = fn(int $number): array => [
            sprintf($this->text("{$unit}_value_format"), $number),
            sprintf($this->text("{$unit}_format"), $number),
            $selected !== null && $selected == $number,
        ];
        return $this->select($field, array_map($option, $numbers));
    }

    /** @param list<array{mixed, mixed, bool}> $options Value, text and whether it is selected. */
    private function select(string $field, array $options): string
    {
        [$unit, $name] = [strtolower($field), $this->name($field)];
        $id = match (true) {
            array_key_exists("{$unit}_id", $this->settings) => $this->text("{$unit}_id") ?: $name,
            array_key_exists('all_id', $this->settings) => ($this->text('all_id') ?: '') . $name,
            default => null,
        };
        $empty = array_key_exists("{$unit}_empty", $this->settings) ? "{$unit}_empty" : 'all_empty';
        if (array_key_exists($empty, $this->settings)) {
            array_unshift($options, ['', $this->text($empty), false]);
        }
        $lines = [
            "<select name=\"$name\"" .
            ($id === null ? '' : " id=\"{$this->markup->escape($id)}\"") .
            ($this->text("{$unit}_size") ? " size=\"{$this->text("{$unit}_size")}\"" : '') .
            "{$this->extra($unit)}>",
        ];
        foreach ($options as [$value, $text, $isSelected]) {
            $lines[] = "<option value=\"$value\"" . ($isSelected ? ' selected="selected"' : '') . ">$text</option>";
        }
        return implode($this->text('option_separator'), [...$lines, '</select>']);
    }

    private function name(string $field): string
    {
        return $this->text('field_array')
            ? "{$this->text('field_array')}[{$this->text('prefix')}$field]"
            : $this->text('prefix') . $field;
    }

    private function extra(string $unit): string
    {
        return implode(' ', ['', ...array_filter([$this->text('all_extra'), $this->text("{$unit}_extra")])]) .
            $this->rest;
    }

    private function join(array $fields): string
    {
        return implode($this->text('field_separator'), array_filter($fields));
    }

    private function text(string $name): string
    {
        return $this->php->text($this->settings[$name] ?? '');
    }
}
