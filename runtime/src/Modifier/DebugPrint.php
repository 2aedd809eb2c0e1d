<?php

declare(strict_types=1);

namespace TplMigrate\Modifier;

use Closure;
use TplMigrate\Php\Php;

/** `debug_print_var`. The engines lay out arrays alike, and differ in how they show the rest. */
final class DebugPrint
{
    private const BREAKS = ["\n" => '\n', "\r" => '\r', "\t" => '\t'];
    private const MARKED_BREAKS = ["\n" => '<i>\n</i>', "\r" => '<i>\r</i>', "\t" => '<i>\t</i>'];

    public function __construct(private readonly Php $php) {}

    /** Template Lite. */
    public function plain(mixed $value, mixed $depth = 0, mixed $length = 40): string
    {
        $scalar = fn(mixed $value): string => !$value && !$this->php->equals($value, '0')
            ? '<i>empty</i>'
            : $this->escape(
                strtr($this->shorten((string) $value, $length) ?? (string) $value, "\r\t\n", '   '),
                ENT_COMPAT,
            );
        return $this->tree(
            $value,
            $this->php->int($depth),
            PHP_INT_MAX,
            $scalar,
            static fn(string $key): string => "<b>$key</b> =&gt; ",
            '<br>\r',
        );
    }

    /** Smarty 2. */
    public function typed(mixed $value, mixed $depth = 0, mixed $length = 40): string
    {
        return $this->typedTree($value, $this->php->int($depth), PHP_INT_MAX, $length, self::MARKED_BREAKS, ENT_COMPAT);
    }

    /** Smarty 3 and later. */
    public function limited(mixed $value, mixed $deepest = 10, mixed $length = 40, mixed $depth = 0): string
    {
        return $this->typedTree(
            $value,
            $this->php->int($depth),
            $this->php->int($deepest),
            $length,
            self::BREAKS,
            ENT_QUOTES,
        );
    }

    private function typedTree(
        mixed $value,
        int $depth,
        int $deepest,
        mixed $length,
        array $breaks,
        int $quotes,
    ): string {
        $scalar = fn(mixed $value): string => match (true) {
            $value === null, is_bool($value) => '<i>' . json_encode($value) . '</i>',
            is_string($value) => $this->escape(
                '"' . ($this->shorten($value, $length) ?? strtr($value, $breaks)) . '"',
                $quotes,
            ),
            is_float($value) => $this->shorten((string) $value, $length) ?? (string) $value,
            default => (string) $value,
        };
        $label = static fn(string $key, bool $isProperty): string => sprintf(
            $isProperty ? '<b> -&gt;%s</b> = ' : '<b>%s</b> =&gt; ',
            strtr($key, $breaks),
        );
        return $this->tree($value, $depth, $deepest, $scalar, $label, '<br>');
    }

    private function tree(
        mixed $value,
        int $depth,
        int $deepest,
        Closure $scalar,
        Closure $label,
        string $break,
    ): string {
        if (!is_array($value) && !is_object($value)) {
            return $scalar($value);
        }
        $members = is_object($value) ? get_object_vars($value) : $value;
        $html = '<b>' . (is_object($value) ? $value::class . ' Object' : 'Array') . ' (' . count($members) . ')</b>';
        foreach ($depth === $deepest ? [] : $members as $key => $member) {
            $html .=
                $break .
                str_repeat('&nbsp;', max(0, $depth * 2)) .
                $label((string) $key, is_object($value)) .
                $this->tree($member, $depth + 1, $deepest, $scalar, $label, $break);
        }
        return $html;
    }

    private function shorten(string $text, mixed $length): ?string
    {
        $length = $this->php->int($length);
        return $this->php->length($text) > $length ? $this->php->slice($text, 0, $length - 3) . '...' : null;
    }

    private function escape(string $text, int $quotes): string
    {
        return htmlspecialchars($text, $quotes, $this->php->charset(null));
    }
}
