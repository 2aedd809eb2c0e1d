<?php

// No strict types: the arguments come from a template, where numbers pass for text.

namespace TplMigrate\Modifier;

use InvalidArgumentException;

/** `$list|changed_by:'sort'`: what a function leaves in the argument that it takes by reference. */
final class ChangedBy
{
    private const ON_ARRAYS = '/^(array_(pop|push|shift|splice|unshift)|end|next|prev|reset|([ak]?r?|nat|natcase)sort)$/D';

    public function __invoke(mixed $value, string $function, mixed ...$others): mixed
    {
        if ($function === 'preg_match' || $function === 'preg_match_all') {
            $function($others[0], $others[1] ?? '', $value, ...array_slice($others, 2));
        } elseif (!preg_match(self::ON_ARRAYS, $function)) {
            throw new InvalidArgumentException("changed_by: it does not run '$function'.");
        } elseif (is_array($value)) {
            $function($value, ...$others);
        }
        return $value;
    }
}
