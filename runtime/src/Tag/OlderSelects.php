<?php

declare(strict_types=1);

namespace TplMigrate\Tag;

use TplMigrate\Modifier\Dates;
use TplMigrate\Php\Php;
use TplMigrate\Php\Strftime;

/** `{html_select_date}` and `{html_select_time}` of Template Lite and Smarty 2, which build on `{html_options}`. */
final class OlderSelects
{
    private const DATE_SWITCHES = [
        'display_days' => true,
        'display_months' => true,
        'display_years' => true,
        'year_as_text' => false,
        'reverse_years' => false,
    ];
    private const DATE_TEXTS = [
        'prefix' => 'Date_',
        'time' => '',
        'start_year' => '+0',
        'end_year' => '+0',
        'field_order' => 'MDY',
        'field_separator' => "\n",
        'month_format' => '%B',
        'month_value_format' => '%m',
        'day_format' => '%02d',
        'day_value_format' => '%d',
        'field_array' => null,
        'day_size' => null,
        'month_size' => null,
        'year_size' => null,
        'all_extra' => null,
        'day_extra' => null,
        'month_extra' => null,
        'year_extra' => null,
        'all_empty' => null,
        'day_empty' => null,
        'month_empty' => null,
        'year_empty' => null,
    ];
    private const TIME_SWITCHES = [
        'display_hours' => true,
        'display_minutes' => true,
        'display_seconds' => true,
        'display_meridian' => true,
        'use_24_hours' => true,
    ];
    private const TIME_TEXTS = [
        'prefix' => 'Time_',
        'time' => '',
        'minute_interval' => '1',
        'second_interval' => '1',
        'field_array' => null,
        'all_extra' => null,
        'hour_extra' => null,
        'minute_extra' => null,
        'second_extra' => null,
        'meridian_extra' => null,
    ];

    private readonly Php $php;

    /** @param bool $plain Template Lite: no empty choices, no further attributes, and years exactly as asked. */
    public function __construct(
        private readonly Markup $markup,
        private readonly Dates $dates,
        private readonly bool $plain = false,
    ) {
        $this->php = $markup->php;
    }

    public function htmlSelectDate(array $given): string
    {
        $settings = $this->settings($given, self::DATE_SWITCHES, self::DATE_TEXTS);
        $settings['rest'] = $this->plain ? '' : $this->markup->scalarRest($given, array_keys($settings));
        [$year, $month, $day] = explode('-', $this->date((string) $settings['time']));
        $fields = array_filter([
            'M' => $settings['display_months'] ? $this->months($settings, (int) $month) : '',
            'D' => $settings['display_days'] ? $this->days($settings, $day) : '',
            'Y' => $settings['display_years'] ? $this->years($settings, $year, $given) : '',
        ]);
        $separators = $this->plain ? 2 : count($fields) - 1;
        $order = strtoupper((string) $settings['field_order']);
        $html = '';
        for ($place = 0; $place < 3; $place++) {
            $html .= ($fields[$order[$place] ?? ''] ?? '') . ($place < $separators ? $settings['field_separator'] : '');
        }
        return $html;
    }

    public function htmlSelectTime(array $given): string
    {
        $settings = $this->settings($given, self::TIME_SWITCHES, self::TIME_TEXTS);
        $time = $this->dates->timestamp($settings['time']);
        $numbers = function (string $field, array $numbers, int $selected) use ($settings): string {
            $values = array_map(static fn(int $number): string => sprintf('%02d', $number), $numbers);
            return $this->select($settings, $field, $values, $values, $selected) . "\n";
        };
        $html = '';
        if ($settings['display_hours']) {
            [$hours, $code] = $settings['use_24_hours'] ? [range(0, 23), 'G'] : [range(1, 12), 'g'];
            $html .= $numbers('Hour', $hours, (int) date($code, $time));
        }
        foreach (['minute' => 'i', 'second' => 's'] as $unit => $code) {
            $interval = max(1, $this->php->int($settings["{$unit}_interval"]));
            $steps = array_column(array_chunk(range(0, 59), $interval), 0);
            $html .= $settings["display_{$unit}s"]
                ? $numbers(ucfirst($unit), $steps, intdiv((int) date($code, $time), $interval) * $interval)
                : '';
        }
        if ($settings['display_meridian'] && !$settings['use_24_hours']) {
            $html .=
                $this->select($settings, 'Meridian', ['am', 'pm'], ['AM', 'PM'], Strftime::format('%P', $time)) . "\n";
        }
        return $html;
    }

    private function settings(array $given, array $switches, array $texts): array
    {
        foreach (array_intersect_key($given, $texts) as $name => $value) {
            $isIgnored = $this->plain && ($value === null || str_ends_with($name, '_empty'));
            $texts[$name] = $isIgnored ? null : $this->php->text($value);
            if ($name === 'all_empty') {
                $texts['day_empty'] = $texts['month_empty'] = $texts['year_empty'] = $texts[$name];
            }
        }
        return $texts + array_intersect_key($given, $switches) + $switches;
    }

    private function date(string $time): string
    {
        if (preg_match($this->plain ? '/^\d{4}-\d\d-\d\d$/' : '/^\d{0,4}-\d{0,2}-\d{0,2}/', $time, $match)) {
            return $match[0];
        }
        return date('Y-m-d', $this->dates->timestamp($time));
    }

    private function months(array $settings, int $month): string
    {
        $names = static fn(string $format, array $months): array => array_map(
            static fn(int $month): string => (string) Strftime::format(
                (string) $settings[$format],
                mktime(0, 0, 0, $month, 1, 2000),
            ),
            $months,
        );
        $selected = match (true) {
            $this->plain && ($month < 1 || $month > 12) => null,
            $month === 0 => '',
            default => $names('month_value_format', [$month]),
        };
        return $this->select(
            $settings,
            'Month',
            $names('month_value_format', range(1, 12)),
            $names('month_format', range(1, 12)),
            $selected,
        );
    }

    private function days(array $settings, string $day): string
    {
        $days = fn(string $format): array => array_map(
            fn(int $day): string => (string) $this->php->format((string) $settings[$format], [$day]),
            range(1, 31),
        );
        return $this->select($settings, 'Day', $days('day_value_format'), $days('day_format'), $day);
    }

    private function years(array $settings, string $year, array $given): string
    {
        if ($settings['year_as_text']) {
            return "<input type=\"text\" name=\"{$this->name(
                $settings,
                'Year',
            )}\" value=\"$year\" size=\"4\" maxlength=\"4\"" .
                self::extra($settings, 'Year') .
                ($this->plain ? '>' : ' />');
        }
        $bound = function (string $name, callable $widen) use ($settings, $year, $given): int {
            $isRelative = preg_match('/^([+-])\s*(\d+)$/', (string) $settings[$name], $match);
            $bound = $isRelative ? (int) date('Y') + (int) "$match[1]$match[2]" : $this->php->int($settings[$name]);
            return $this->plain || $year === '' || isset($given[$name]) ? $bound : $widen($bound, (int) $year);
        };
        $years = range($bound('start_year', min(...)), $bound('end_year', max(...)));
        if ($settings['reverse_years']) {
            rsort($years);
        } elseif (!$this->plain) {
            sort($years);
        }
        return $this->select($settings, 'Year', $years, $years, $year);
    }

    private function select(array $settings, string $field, array $values, array $output, mixed $selected): string
    {
        $unit = strtolower($field);
        if (isset($settings["{$unit}_empty"])) {
            [$values, $output] = [['', ...$values], [$settings["{$unit}_empty"], ...$output]];
        }
        $size = isset($settings["{$unit}_size"]) ? " size=\"{$settings["{$unit}_size"]}\"" : '';
        $options = (new HtmlOptions($this->markup, $this->plain))([
            'values' => $values,
            'output' => $output,
            'selected' => $selected,
        ]);
        return "<select name=\"{$this->name($settings, $field)}\"$size" .
            self::extra($settings, $field) .
            ($settings['rest'] ?? '') .
            ">\n$options</select>";
    }

    private function name(array $settings, string $field): string
    {
        return isset($settings['field_array'])
            ? "{$settings['field_array']}[{$settings['prefix']}$field]"
            : $settings['prefix'] . $field;
    }

    private static function extra(array $settings, string $field): string
    {
        $text = static fn(string $name): string => isset($settings[$name]) ? " $settings[$name]" : '';
        [$own, $all] = [$text(strtolower($field) . '_extra'), $text('all_extra')];
        return $field === 'Day' || $field === 'Year' ? $all . $own : $own . $all;
    }
}
