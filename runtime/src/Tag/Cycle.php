<?php

declare(strict_types=1);

namespace TplMigrate\Tag;

use TplMigrate\Context;
use TplMigrate\Php\Php;
use TplMigrate\RequestState;

final class Cycle
{
    /** @param bool $strict Null values count as not given, and values that are only loosely the same restart the cycle. */
    public function __construct(
        private readonly Php $php,
        private readonly bool $keepsDelimiter = true,
        private readonly bool $strict = false,
    ) {}

    public function __invoke(array $attributes, Context $context): mixed
    {
        $cycle = &RequestState::$cycles[$this->php->text($attributes['name'] ?? null ?: 'default')];
        $cycle ??= ['values' => null, 'delimiter' => ',', 'index' => 0];
        if ($this->strict ? isset($attributes['values']) : array_key_exists('values', $attributes)) {
            $same = $this->strict
                ? $cycle['values'] === $attributes['values']
                : $this->php->equals($cycle['values'], $attributes['values']);
            $cycle['index'] = $same ? $cycle['index'] : 0;
            $cycle['values'] = $attributes['values'];
        } elseif ($cycle['values'] === null) {
            throw Refusal::missing('cycle', 'values');
        }
        $cycle['delimiter'] = $this->php->text(
            $attributes['delimiter'] ?? ($this->keepsDelimiter ? $cycle['delimiter'] : ','),
        );
        $values = match (true) {
            is_array($cycle['values']) => $cycle['values'],
            $cycle['delimiter'] === '' => [],
            default => explode($cycle['delimiter'], $this->php->text($cycle['values'])),
        };

        $index = empty($attributes['reset']) ? $cycle['index'] : 0;
        $next = $index + 1 < count($values) ? $index + 1 : 0;
        $cycle['index'] = $attributes['advance'] ?? true ? $next : $index;
        if (isset($attributes['assign'])) {
            $context->assign($this->php->text($attributes['assign']), $values[$index] ?? null);
            return null;
        }
        return $attributes['print'] ?? true ? $values[$index] ?? null : null;
    }
}
