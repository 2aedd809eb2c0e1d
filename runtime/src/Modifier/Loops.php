<?php

declare(strict_types=1);

namespace TplMigrate\Modifier;

use InvalidArgumentException;
use TplMigrate\Php\Php;

/** The passes of `{section}` and `{for}`, as lists for a `{foreach}` to walk. Null stands for an attribute that was not given. */
final class Loops
{
    public function __construct(private readonly Php $php) {}

    /** @return array[] The section's properties in each pass. */
    public function section(
        mixed $loop,
        mixed $start = null,
        mixed $step = null,
        mixed $max = null,
        mixed $show = null,
    ): array {
        $section = $this->measure($loop, $start, $step, $max, $show);
        $passes = [];
        for ($iteration = 1; $iteration <= $section['total']; $iteration++) {
            $passes[] = self::pass($section, $iteration);
        }
        return $passes;
    }

    /** @return int[] The section's index in each pass. */
    public function sectionIndexes(mixed ...$attributes): array
    {
        return array_column($this->section(...$attributes), 'index');
    }

    /** The section's properties after the loop: two counters have gone one step past the last pass. */
    public function sectionEnd(
        mixed $loop,
        mixed $start = null,
        mixed $step = null,
        mixed $max = null,
        mixed $show = null,
    ): array {
        $section = $this->measure($loop, $start, $step, $max, $show);
        if (!$section['show']) {
            return $section;
        }
        $last = self::pass($section, $section['total']);
        return array_replace($last, ['index' => $last['index_next'], 'iteration' => $last['iteration'] + 1]);
    }

    /** Stops short of `$to`. The bounds give the direction, and the step only its size. */
    public function exclusiveRange(mixed $from, mixed $to, mixed $step = null): array
    {
        $rising = $this->php->less($from, $to);
        $step = $this->php->number($step ?? 1);
        $values = [];
        $value = $from;
        while ($rising ? $this->php->less($value, $to) : $this->php->less($to, $value)) {
            // An end of null or false is met only by landing on zero.
            if ($step <= 0 || (($to === null || $to === false) && $this->php->number($value) < 0)) {
                throw new InvalidArgumentException('for_range: this loop never reaches its end.');
            }
            $values[] = $value;
            $value = $this->php->number($value) + ($rising ? $step : -$step);
        }
        return $values;
    }

    /** Reaches `$to`. The step gives the direction. */
    public function inclusiveRange(mixed $from, mixed $to, mixed $step = null, mixed $max = null): array
    {
        $step = $this->php->number($step ?? 1);
        $span = $this->php->number($to) - $this->php->number($from);
        $total = (int) min(ceil((($step > 0 ? $span : -$span) + 1) / abs($step)), $this->php->number($max ?? INF));
        $values = [];
        for ($value = $from; count($values) < $total; $value = $this->php->number($value) + $step) {
            $values[] = $value;
        }
        return $values;
    }

    private function measure(mixed $loop, mixed $start, mixed $step, mixed $max, mixed $show): array
    {
        $loop = is_array($loop) ? count($loop) : max(0, $this->php->int($loop));
        $step = $this->php->int($step) ?: 1;
        $max = $max === null || $this->php->int($max) < 0 ? $loop : $this->php->int($max);
        [$lowest, $highest] = $step > 0 ? [0, $loop] : [-1, $loop - 1];
        $start = $start === null ? ($step > 0 ? $lowest : $highest) : $this->php->int($start);
        $start = min($highest, $start < 0 ? max($lowest, $loop + $start) : $start);
        $total = $show ?? true ? min($max, (int) ceil(($step > 0 ? $loop - $start : $start + 1) / abs($step))) : 0;
        return [
            'loop' => $loop,
            'show' => $total > 0,
            'max' => $max,
            'step' => $step,
            'start' => $start,
            'total' => $total,
        ];
    }

    private static function pass(array $section, int $iteration): array
    {
        $index = $section['start'] + ($iteration - 1) * $section['step'];
        return $section + [
            'index' => $index,
            'iteration' => $iteration,
            'rownum' => $iteration,
            'index_prev' => $index - $section['step'],
            'index_next' => $index + $section['step'],
            'first' => $iteration === 1,
            'last' => $iteration === $section['total'],
        ];
    }
}
