<?php

declare(strict_types=1);

namespace TplMigrate\Source;

use Closure;
use TplMigrate\Lazy;
use TplMigrate\Modifier\ChangedBy;
use TplMigrate\Modifier\Loops;
use TplMigrate\Modifier\Operators;
use TplMigrate\Php\Php;
use TplMigrate\Tag\Refusal;
use TplMigrate\WeakCall;
use Traversable;

/** The engine that the templates were written for: its stock plugins, by their own names, and its ways. */
abstract class Source
{
    /** @var string[] Where `{config_load}` looks. */
    public array $configDirs = [];

    public function __construct(public readonly Php $php) {}

    /** @return array<string, Closure> */
    abstract public function modifiers(): array;

    /** @return array<string, Closure> */
    public function functions(): array
    {
        return [];
    }

    /** @return array<string, Closure> */
    public function blocks(): array
    {
        return [];
    }

    /** @return array<string, Closure> The functions of the old PHP that PHP 8 has changed or removed. */
    public function phpFunctions(): array
    {
        return [];
    }

    /** @return array<string, Closure> What the old engine says in syntax, and the new one as modifiers. */
    public function operators(): array
    {
        return [
            'legacy_equals' => $this->php->equals(...),
            'legacy_divide' => $this->php->divide(...),
            'legacy_modulo' => $this->php->modulo(...),
            'as_number' => $this->php->number(...),
            'as_array' => $this->asArray(...),
            ...Lazy::methods(fn() => new Operators($this->php), [
                'bit_and',
                'bit_not',
                'bit_or',
                'bit_xor',
                'call_method',
                'get_property',
                'index_or_join',
                'shift_left',
                'shift_right',
                'legacy_compare' => 'compare',
            ]),
            ...Lazy::methods(fn() => new Loops($this->php), [
                'section',
                'section_end',
                'section_indexes',
                'for_range' => 'inclusiveRange',
            ]),
            'changed_by' => (new ChangedBy())(...),
            'php_strip_tags' => fn(mixed $text, mixed ...$arguments): string => WeakCall::to(
                'strip_tags',
                $this->php->text($text),
                ...$arguments,
            ),
            'php_wordwrap' => fn(mixed $text, mixed ...$arguments): string => WeakCall::to(
                'wordwrap',
                $this->php->text($text),
                ...$arguments,
            ),
            ...self::byValue(['end', 'next', 'prev', 'reset'], withoutArray: false),
            ...self::byValue(['array_pop', 'array_shift', 'array_splice'], withoutArray: null),
            ...self::byValue(['array_push', 'array_unshift'], withoutArray: false),
        ];
    }

    /** Applies a modifier as the engine applies one that has no `@`. */
    public function applyWithoutAt(callable $modifier, mixed $value, array $arguments): mixed
    {
        return WeakCall::to($modifier, $value, ...$arguments);
    }

    /** A tag could not work with its attributes. Smarty warns, prints nothing and goes on. */
    public function refuse(Refusal $refusal): void
    {
        trigger_error($refusal->getMessage(), E_USER_WARNING);
    }

    /** Whether an included template has config values of its own, which end with it. */
    public function hasConfigScopes(): bool
    {
        return false;
    }

    /** Runs on the PHP that the new engine compiles from a template. */
    public function filterCompiled(string $code): string
    {
        return $code;
    }

    /** Whether the values that a page's own template loads are still there for the next page. */
    public function configOutlivesPage(): bool
    {
        return true;
    }

    /** What `{foreach}` walks. */
    protected function asArray(mixed $value): array
    {
        return match (true) {
            $value instanceof Traversable => iterator_to_array($value),
            is_object($value) => get_object_vars($value),
            default => (array) $value,
        };
    }

    /** @return array<string, Closure> PHP functions that want a variable, made to work on a copy of any value. */
    private static function byValue(array $functions, ?bool $withoutArray): array
    {
        $modifiers = [];
        foreach ($functions as $function) {
            $modifiers["legacy_$function"] = static fn(mixed $array, mixed ...$arguments): mixed => is_array($array)
                ? WeakCall::to($function, $array, ...$arguments)
                : $withoutArray;
        }
        return $modifiers;
    }
}
