<?php

declare(strict_types=1);

namespace TplMigrate\Tag;

use TplMigrate\Context;
use TplMigrate\Php\Php;
use TplMigrate\RequestState;

final class Counter
{
    /**
     * @param bool $sticky Template Lite: `name` and `assign` hold for all later counters, `start` is taken
     *     as it is, and a counter that assigns never prints.
     */
    public function __construct(private readonly Php $php, private readonly bool $sticky = false) {}

    public function __invoke(array $attributes, Context $context): mixed
    {
        if ($this->sticky) {
            $attributes += RequestState::$counterAttributes;
            RequestState::$counterAttributes = array_intersect_key($attributes, ['name' => true, 'assign' => true]);
        }
        $counter = &RequestState::$counters[$this->php->text($attributes['name'] ?? 'default')];
        $counter ??= ['count' => 1, 'skip' => 1, 'direction' => 'up', 'assign' => null];
        if (isset($attributes['start'])) {
            $counter['count'] = $this->sticky ? $attributes['start'] : $this->php->int($attributes['start']);
        }
        $counter['assign'] = $attributes['assign'] ?? null ?: ($this->sticky ? null : $counter['assign']);
        $counter['skip'] = $attributes['skip'] ?? ($this->sticky ? ($counter['skip'] ?: 1) : $counter['skip']);
        $counter['direction'] = $attributes['direction'] ?? $counter['direction'];

        $count = $counter['count'];
        $sign = $this->php->equals($counter['direction'], 'down') ? -1 : 1;
        $counter['count'] = $this->php->number($count) + $sign * $this->php->number($counter['skip']);
        if ($counter['assign'] === null) {
            return $attributes['print'] ?? true ? $count : null;
        }
        $context->assign($this->php->text($counter['assign']), $count);
        return !$this->sticky && !empty($attributes['print']) ? $count : null;
    }
}
