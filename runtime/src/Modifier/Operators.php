<?php

declare(strict_types=1);

namespace TplMigrate\Modifier;

use ArrayAccess;
use InvalidArgumentException;
use TplMigrate\Php\Php;

/** The old PHP's operators, for where the new one's would answer otherwise. */
final class Operators
{
    public function __construct(private readonly Php $php)
    {
    }

    public function compare(mixed $a, string $operator, mixed $b): bool
    {
        return match ($operator) {
            '==' => $this->php->equals($a, $b),
            '!=', '<>' => !$this->php->equals($a, $b),
            '<' => $this->php->less($a, $b),
            '<=' => $this->php->lessOrEqual($a, $b),
            '>' => $this->php->less($b, $a),
            '>=' => $this->php->lessOrEqual($b, $a),
            default => throw new InvalidArgumentException("legacy_compare: '$operator' is not a comparison."),
        };
    }

    /** Template Lite's `$a.$b`. */
    public function indexOrJoin(mixed $a, mixed $b): mixed
    {
        return is_array($a) || $a instanceof ArrayAccess
            ? $this->php->index($a, $b)
            : $this->php->text($a) . $this->php->text($b);
    }
}
