<?php

declare(strict_types=1);

namespace TplMigrate\Source;

use TplMigrate\Lazy;
use TplMigrate\Modifier\Counts;
use TplMigrate\Modifier\Escape;
use TplMigrate\Modifier\Text;
use TplMigrate\Php\Numbers;
use TplMigrate\Php\Php5;
use TplMigrate\Php\Php5Arrays;
use TplMigrate\Php\Php5Html;
use TplMigrate\Php\Php5KeyReads;
use TplMigrate\Php\Php5Strings;
use TplMigrate\Php\PosixPatterns;

/** What Template Lite and Smarty 2 have in common. */
abstract class Php5Source extends Source
{
    public function __construct()
    {
        parent::__construct(new Php5());
    }

    public function modifiers(): array
    {
        return [
            'escape' => Lazy::plugin(fn() => new Escape($this->php)),
            ...Lazy::methods(fn() => new Text($this->php), [
                'cat',
                'default',
                'indent',
                'lower',
                'regex_replace',
                'replace',
                'spacify',
                'strip',
                'upper',
            ]),
            ...Lazy::methods(fn() => new Counts($this->php), [
                'count_characters',
                'count_paragraphs',
                'count_sentences',
                'count_words',
            ]),
        ];
    }

    public function phpFunctions(): array
    {
        return [
            ...Lazy::methods(fn() => new Php5Strings($this->php), [
                'date',
                'rawurlencode',
                'sprintf',
                'str_repeat',
                'strftime',
                'stripos',
                'stristr',
                'strpos',
                'strrpos',
                'strstr',
                'strtotime',
                'substr',
                'vsprintf',
            ]),
            ...Lazy::methods(fn() => new Php5Html($this->php), [
                'html_entity_decode',
                'htmlentities',
                'htmlspecialchars',
                'htmlspecialchars_decode',
            ]),
            ...Lazy::methods(fn() => new Php5Arrays($this->php), [
                'array_key_exists',
                'array_search',
                'count',
                'implode',
                'in_array',
                'json_encode',
                'join' => 'implode',
                'sizeof' => 'count',
            ]),
            ...Lazy::methods(fn() => new Numbers($this->php), [
                'abs',
                'ceil',
                'floor',
                'max',
                'min',
                'number_format',
                'pow',
                'round',
                'sqrt',
            ]),
            ...Lazy::methods(fn() => new PosixPatterns($this->php, ignoreCase: false), [
                'ereg' => 'matches',
                'ereg_replace' => 'replace',
                'split',
            ]),
            ...Lazy::methods(fn() => new PosixPatterns($this->php, ignoreCase: true), [
                'eregi' => 'matches',
                'eregi_replace' => 'replace',
                'spliti' => 'split',
            ]),
        ];
    }

    public function filterCompiled(string $code): string
    {
        return Php5KeyReads::filter($code);
    }
}
