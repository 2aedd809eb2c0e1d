<?php

declare(strict_types=1);

namespace TplMigrate\Source;

use TplMigrate\Config\ConfigFiles;
use TplMigrate\Config\TemplateLiteConfig;
use TplMigrate\Lazy;
use TplMigrate\Modifier\BbCode;
use TplMigrate\Modifier\Capitalize;
use TplMigrate\Modifier\Dates;
use TplMigrate\Modifier\DebugPrint;
use TplMigrate\Modifier\Loops;
use TplMigrate\Modifier\Text;
use TplMigrate\Modifier\Truncate;
use TplMigrate\Php\Php5Strings;
use TplMigrate\Tag\Counter;
use TplMigrate\Tag\Cycle;
use TplMigrate\Tag\HtmlInputs;
use TplMigrate\Tag\HtmlOptions;
use TplMigrate\Tag\HtmlTable;
use TplMigrate\Tag\Mailto;
use TplMigrate\Tag\Markup;
use TplMigrate\Tag\Math;
use TplMigrate\Tag\OlderSelects;
use TplMigrate\Tag\Popup;
use TplMigrate\Tag\Refusal;
use TplMigrate\Tag\Textformat;

final class TemplateLiteSource extends Php5Source
{
    private const MAIL_SCRIPTS = [
        'javascript' => '<script type="text/javascript" language="javascript">eval(unescape(\'%s\'))</script>',
    ];

    /** @param bool $repaired The site ran a fork in which every `{config_load}` counts, and not only the first. */
    public function __construct(private readonly bool $repaired = false)
    {
        parent::__construct();
    }

    public function modifiers(): array
    {
        return [
            ...parent::modifiers(),
            'bbcode2html' => Lazy::plugin(fn() => new BbCode($this->php)),
            'capitalize' => Lazy::plugin(fn() => new Capitalize($this->php), 'afterSpaces'),
            'date' => Lazy::plugin($this->dates(...), 'date'),
            'date_format' => Lazy::plugin($this->dates(...), 'strftime'),
            'debug_print_var' => Lazy::plugin(fn() => new DebugPrint($this->php), 'plain'),
            'string_format' => Lazy::plugin(fn() => new Php5Strings($this->php), 'sprintf'),
            'truncate' => Lazy::plugin(fn() => new Truncate($this->php)),
        ];
    }

    public function functions(): array
    {
        $markup = fn() => new Markup($this->php);
        return [
            'config_load' => Lazy::plugin(
                fn() => new TemplateLiteConfig(new ConfigFiles($this), loadsOnce: !$this->repaired),
            ),
            'counter' => Lazy::plugin(fn() => new Counter($this->php, sticky: true)),
            'cycle' => Lazy::plugin(fn() => new Cycle($this->php, keepsDelimiter: false)),
            'html_options' => Lazy::plugin(fn() => new HtmlOptions($markup(), plain: true)),
            'html_table' => Lazy::plugin(fn() => new HtmlTable($this->php), 'plain'),
            'in_array' => $this->inArray(...),
            'mailto' => Lazy::plugin(fn() => new Mailto($this->php, self::MAIL_SCRIPTS, plain: true)),
            'math' => Lazy::plugin(fn() => new Math($this->php, pastesOperands: true)),
            ...Lazy::methods(fn() => new HtmlInputs($markup()), [
                'html_checkboxes',
                'html_hidden',
                'html_input',
                'html_radios',
                'html_textbox',
            ]),
            ...Lazy::methods(fn() => new OlderSelects($markup(), $this->dates(), plain: true), [
                'html_select_date',
                'html_select_time',
            ]),
            ...Lazy::methods(fn() => new Popup($this->php, plain: true), ['popup', 'popup_init']),
        ];
    }

    public function blocks(): array
    {
        return [
            'strip' => static fn(array $attributes, string $content): string => preg_replace(
                '/^[\t ]+|[\t ]+$|[\r\n]/m',
                '',
                $content,
            ),
            'textformat' => Lazy::plugin(
                fn() => new Textformat($this->php, (new Text($this->php))->wordwrap(...), plain: true),
            ),
        ];
    }

    public function operators(): array
    {
        return [...parent::operators(), 'for_range' => Lazy::plugin(fn() => new Loops($this->php), 'exclusiveRange')];
    }

    /** Every element becomes the result for the whole array. */
    public function applyWithoutAt(callable $modifier, mixed $value, array $arguments): mixed
    {
        $apply = fn(): mixed => parent::applyWithoutAt($modifier, $value, $arguments);
        return is_array($value) ? array_map($apply, $value) : $apply();
    }

    public function refuse(Refusal $refusal): void
    {
        throw $refusal;
    }

    protected function asArray(mixed $value): array
    {
        return (array) $value;
    }

    private function inArray(array $attributes): mixed
    {
        $values = $attributes['array'] ?? null;
        $isFound = is_array($values) && $this->php->search($attributes['match'] ?? null, $values) !== false;
        return $isFound ? $attributes['returnvalue'] ?? null : null;
    }

    private function dates(): Dates
    {
        return new Dates($this->php, textFirst: true);
    }
}
