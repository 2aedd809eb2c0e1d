<?php

declare(strict_types=1);

namespace TplMigrate\Modifier;

use ArrayAccess;
use InvalidArgumentException;
use TplMigrate\Php\Php;
use TplMigrate\WeakCall;

/** The old PHP's operators, for where the new one's would answer otherwise. */
final class Operators
{
    public function __construct(private readonly Php $php) {}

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

    public function bitAnd(mixed $a, mixed $b): int|string
    {
        return is_string($a) && is_string($b) ? $a & $b : $this->php->int($a) & $this->php->int($b);
    }

    public function bitOr(mixed $a, mixed $b): int|string
    {
        return is_string($a) && is_string($b) ? $a | $b : $this->php->int($a) | $this->php->int($b);
    }

    public function bitXor(mixed $a, mixed $b): int|string
    {
        return is_string($a) && is_string($b) ? $a ^ $b : $this->php->int($a) ^ $this->php->int($b);
    }

    public function bitNot(mixed $a): int|string
    {
        return is_string($a) ? ~$a : ~$this->php->int($a);
    }

    public function shiftLeft(mixed $a, mixed $places): int
    {
        return $this->php->int($a) << $this->php->int($places);
    }

    public function shiftRight(mixed $a, mixed $places): int
    {
        return $this->php->int($a) >> $this->php->int($places);
    }

    public function getProperty(mixed $object, mixed $name): mixed
    {
        return $object->{$this->php->text($name)} ?? null;
    }

    public function callMethod(object $object, mixed $name, mixed ...$arguments): mixed
    {
        return WeakCall::to([$object, $this->php->text($name)], ...$arguments);
    }

    /** Template Lite's `$a.$b`. */
    public function indexOrJoin(mixed $a, mixed $b): mixed
    {
        return $a === null || $a === false || is_array($a) || $a instanceof ArrayAccess
            ? $this->php->index($a, $b)
            : $this->php->text($a) . $this->php->text($b);
    }
}
