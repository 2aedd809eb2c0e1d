<?php

declare(strict_types=1);

namespace TplMigrate\Source;

use TplMigrate\Config\ConfigFiles;
use TplMigrate\Config\ScopedConfig;
use TplMigrate\Config\Smarty2ConfigSyntax;
use TplMigrate\Lazy;
use TplMigrate\Modifier\Capitalize;
use TplMigrate\Modifier\Dates;
use TplMigrate\Modifier\DebugPrint;
use TplMigrate\Modifier\Text;
use TplMigrate\Modifier\Truncate;
use TplMigrate\Tag\Counter;
use TplMigrate\Tag\Cycle;
use TplMigrate\Tag\HtmlChoices;
use TplMigrate\Tag\HtmlOptions;
use TplMigrate\Tag\HtmlTable;
use TplMigrate\Tag\Mailto;
use TplMigrate\Tag\Markup;
use TplMigrate\Tag\Math;
use TplMigrate\Tag\OlderSelects;
use TplMigrate\Tag\Popup;
use TplMigrate\Tag\Textformat;

final class Smarty2Source extends Php5Source
{
    private const MAIL_SCRIPTS = [
        'javascript' => '<script type="text/javascript">eval(unescape(\'%s\'))</script>',
        'javascript_charcode' =>
            "<script type=\"text/javascript\" language=\"javascript\">\n<!--\n" .
            "{document.write(String.fromCharCode(%s))}\n//-->\n</script>\n",
    ];

    public function modifiers(): array
    {
        return [
            ...parent::modifiers(),
            'capitalize' => Lazy::plugin(fn() => new Capitalize($this->php), 'asciiWords'),
            'date_format' => Lazy::plugin(fn() => new Dates($this->php), 'strftime'),
            'debug_print_var' => Lazy::plugin(fn() => new DebugPrint($this->php), 'typed'),
            'truncate' => Lazy::plugin(fn() => new Truncate($this->php, hasMiddle: true)),
            ...Lazy::methods(fn() => new Text($this->php), [
                'nl2br',
                'strip_tags',
                'wordwrap',
                'string_format' => 'formatValue',
            ]),
        ];
    }

    public function functions(): array
    {
        $markup = fn() => new Markup($this->php);
        return [
            'config_load' => Lazy::plugin(
                fn() => new ScopedConfig(new ConfigFiles($this), Smarty2ConfigSyntax::parse(...), 'global'),
            ),
            'counter' => Lazy::plugin(fn() => new Counter($this->php)),
            'cycle' => Lazy::plugin(fn() => new Cycle($this->php)),
            'html_checkboxes' => Lazy::plugin(fn() => new HtmlChoices($markup(), 'checkbox')),
            'html_options' => Lazy::plugin(fn() => new HtmlOptions($markup())),
            'html_radios' => Lazy::plugin(fn() => new HtmlChoices($markup(), 'radio')),
            'html_table' => Lazy::plugin(fn() => new HtmlTable($this->php), 'full'),
            'mailto' => Lazy::plugin(fn() => new Mailto($this->php, self::MAIL_SCRIPTS)),
            'math' => Lazy::plugin(fn() => new Math($this->php)),
            ...Lazy::methods(fn() => new OlderSelects($markup(), new Dates($this->php)), [
                'html_select_date',
                'html_select_time',
            ]),
            ...Lazy::methods(fn() => new Popup($this->php), ['popup', 'popup_init']),
        ];
    }

    public function blocks(): array
    {
        return [
            'textformat' => Lazy::plugin(fn() => new Textformat($this->php, (new Text($this->php))->wordwrap(...))),
        ];
    }

    public function applyWithoutAt(callable $modifier, mixed $value, array $arguments): mixed
    {
        $apply = fn(mixed $element): mixed => parent::applyWithoutAt($modifier, $element, $arguments);
        return is_array($value) ? array_map($apply, $value) : $apply($value);
    }

    public function hasConfigScopes(): bool
    {
        return true;
    }
}
