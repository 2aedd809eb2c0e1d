<?php

declare(strict_types=1);

namespace TplMigrate\Modifier;

use ArrayIterator;
use Countable;

/** Fenom's `1..5`: an iterator that is empty unless its bounds rise, whichever way it steps. */
final class FenomRange extends ArrayIterator implements Countable
{
    public function __construct(private readonly int $low, private readonly int $high, private readonly int $step)
    {
        $values = [];
        $stride = $step ?: $high - $low;
        $value = $stride > 0 ? $low : $high;
        while ($value >= $low && $value <= $high && ($stride !== 0 || !$values)) {
            $values[] = $value;
            $value += $stride;
        }
        parent::__construct($values);
    }

    public function withStep(int $step): self
    {
        return new self($this->low, $this->high, $step);
    }

    /** Fenom's estimate, which is short where the step does not divide the span. */
    public function count(): int
    {
        return intdiv($this->high - $this->low + 1, $this->step ?: $this->high - $this->low);
    }

    public function __toString(): string
    {
        return '[' . implode(', ', range($this->low, $this->high, $this->step ?: $this->high - $this->low)) . ']';
    }
}
