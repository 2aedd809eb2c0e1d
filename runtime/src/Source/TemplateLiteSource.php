<?php

declare(strict_types=1);

namespace TplMigrate\Source;

use TplMigrate\Lazy;
use TplMigrate\Modifier\BbCode;
use TplMigrate\Modifier\Capitalize;
use TplMigrate\Modifier\Dates;
use TplMigrate\Modifier\Loops;
use TplMigrate\Modifier\Truncate;
use TplMigrate\Php\Php5Strings;

final class TemplateLiteSource extends Php5Source
{
    /** @param bool $repaired The site ran a fork in which every `{config_load}` counts, and not only the first. */
    public function __construct(private readonly bool $repaired = false)
    {
        parent::__construct();
    }

    public function modifiers(): array
    {
        return [
            ...parent::modifiers(),
            'bbcode2html' => Lazy::plugin(fn () => new BbCode($this->php)),
            'capitalize' => Lazy::plugin(fn () => new Capitalize($this->php), 'afterSpaces'),
            'date' => Lazy::plugin($this->dates(...), 'date'),
            'date_format' => Lazy::plugin($this->dates(...), 'strftime'),
            'string_format' => Lazy::plugin(fn () => new Php5Strings($this->php), 'sprintf'),
            'truncate' => Lazy::plugin(fn () => new Truncate($this->php)),
        ];
    }

    public function operators(): array
    {
        return [...parent::operators(), 'for_range' => Lazy::plugin(fn () => new Loops($this->php), 'exclusiveRange')];
    }

    /** Every element becomes the result for the whole array. */
    public function applyWithoutAt(callable $modifier, mixed $value, array $arguments): mixed
    {
        $apply = fn (): mixed => parent::applyWithoutAt($modifier, $value, $arguments);
        return is_array($value) ? array_map($apply, $value) : $apply();
    }

    protected function asArray(mixed $value): array
    {
        return (array) $value;
    }

    private function dates(): Dates
    {
        return new Dates($this->php, textFirst: true);
    }
}
