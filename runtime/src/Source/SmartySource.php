<?php

declare(strict_types=1);

namespace TplMigrate\Source;

use TplMigrate\Config\ConfigFiles;
use TplMigrate\Config\ScopedConfig;
use TplMigrate\Config\SmartyConfigSyntax;
use TplMigrate\Lazy;
use TplMigrate\Modifier\Capitalize;
use TplMigrate\Modifier\Counts;
use TplMigrate\Modifier\Dates;
use TplMigrate\Modifier\DebugPrint;
use TplMigrate\Modifier\Escape;
use TplMigrate\Modifier\SmartyModifiers;
use TplMigrate\Modifier\Text;
use TplMigrate\Modifier\Truncate;
use TplMigrate\Php\Php;
use TplMigrate\Php\Php5Arrays;
use TplMigrate\Tag\Counter;
use TplMigrate\Tag\Cycle;
use TplMigrate\Tag\HtmlChoices;
use TplMigrate\Tag\HtmlOptions;
use TplMigrate\Tag\HtmlTable;
use TplMigrate\Tag\Mailto;
use TplMigrate\Tag\Markup;
use TplMigrate\Tag\Math;
use TplMigrate\Tag\NewerSelects;
use TplMigrate\Tag\Textformat;

/** Smarty 3 and later, on UTF-8. Where 4 and 5 differ, this is 4.3. */
final class SmartySource extends Source
{
    private const MAIL_SCRIPTS = [
        'javascript' => '<script type="text/javascript">document.write(unescape(\'%s\'))</script>',
        'javascript_charcode' => '<script type="text/javascript">document.write(String.fromCharCode(%s))</script>',
    ];

    public function __construct()
    {
        parent::__construct(new Php());
    }

    public function modifiers(): array
    {
        return [
            'capitalize' => Lazy::plugin(fn() => new Capitalize($this->php), 'unicodeWords'),
            'count' => Lazy::plugin(fn() => new Php5Arrays($this->php), 'count'),
            'date_format' => Lazy::plugin(fn() => new Dates($this->php), 'either'),
            'debug_print_var' => Lazy::plugin(fn() => new DebugPrint($this->php), 'limited'),
            'escape' => Lazy::plugin(fn() => new Escape($this->php, newer: true)),
            'truncate' => Lazy::plugin(fn() => new Truncate($this->php, hasMiddle: true, strict: true)),
            ...Lazy::methods(fn() => new Text($this->php, manyArguments: true), [
                'cat',
                'default',
                'indent',
                'regex_replace',
                'spacify',
                'strip',
                'string_format' => 'formatValue',
            ]),
            ...Lazy::methods(fn() => new Counts($this->php, newer: true), [
                'count_characters',
                'count_paragraphs',
                'count_sentences',
                'count_words',
            ]),
            ...Lazy::methods(fn() => new SmartyModifiers($this->php), [
                'explode',
                'from_charset',
                'join',
                'lower',
                'nl2br',
                'noprint',
                'number_format',
                'replace',
                'round',
                'split',
                'str_repeat',
                'strip_tags',
                'strlen',
                'to_charset',
                'unescape',
                'upper',
                'wordwrap',
                'implode' => 'join',
            ]),
        ];
    }

    public function functions(): array
    {
        $markup = fn() => new Markup($this->php, newer: true);
        return [
            'config_load' => Lazy::plugin(
                fn() => new ScopedConfig(new ConfigFiles($this), SmartyConfigSyntax::parse(...), 'local'),
            ),
            'counter' => Lazy::plugin(fn() => new Counter($this->php)),
            'cycle' => Lazy::plugin(fn() => new Cycle($this->php, strict: true)),
            'html_checkboxes' => Lazy::plugin(fn() => new HtmlChoices($markup(), 'checkbox')),
            'html_options' => Lazy::plugin(fn() => new HtmlOptions($markup())),
            'html_radios' => Lazy::plugin(fn() => new HtmlChoices($markup(), 'radio')),
            'html_table' => Lazy::plugin(fn() => new HtmlTable($this->php), 'full'),
            'mailto' => Lazy::plugin(fn() => new Mailto($this->php, self::MAIL_SCRIPTS, newer: true)),
            'math' => Lazy::plugin(fn() => new Math($this->php, newer: true)),
            ...Lazy::methods(fn() => new NewerSelects($markup(), new Dates($this->php)), [
                'html_select_date',
                'html_select_time',
            ]),
        ];
    }

    public function blocks(): array
    {
        return [
            'textformat' => Lazy::plugin(
                fn() => new Textformat($this->php, (new SmartyModifiers($this->php))->wordwrap(...), newer: true),
            ),
        ];
    }

    public function operators(): array
    {
        $escape = fn(mixed $value): string => htmlspecialchars($this->php->text($value), ENT_QUOTES, 'UTF-8');
        return [...parent::operators(), 'html_escape' => $escape];
    }

    public function hasConfigScopes(): bool
    {
        return true;
    }

    public function configOutlivesPage(): bool
    {
        return false;
    }
}
