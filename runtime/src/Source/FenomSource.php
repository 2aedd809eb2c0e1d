<?php

declare(strict_types=1);

namespace TplMigrate\Source;

use TplMigrate\Lazy;
use TplMigrate\Modifier\FenomModifiers;
use TplMigrate\Modifier\Text;
use TplMigrate\Php\Php;

final class FenomSource extends Source
{
    public function __construct()
    {
        parent::__construct(new Php());
    }

    public function modifiers(): array
    {
        return [
            ...Lazy::methods(fn() => new Text($this->php), [
                'lower',
                'replace',
                'upper',
                'low' => 'lower',
                'up' => 'upper',
            ]),
            ...Lazy::methods(fn() => new FenomModifiers($this->php), [
                'date',
                'date_format',
                'ematch',
                'ereplace',
                'escape',
                'esplit',
                'in',
                'iterable',
                'join',
                'length',
                'match',
                'range',
                'split',
                'strip',
                'truncate',
                'unescape',
                'e' => 'escape',
            ]),
        ];
    }

    public function operators(): array
    {
        $escape = fn(mixed $value): string => htmlspecialchars($this->php->text($value), ENT_COMPAT, 'UTF-8');
        return [...parent::operators(), 'html_escape' => $escape];
    }

    protected function asArray(mixed $value): array
    {
        return is_iterable($value) ? parent::asArray($value) : [];
    }
}
