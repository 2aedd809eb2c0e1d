<?php

declare(strict_types=1);

namespace TplMigrate\Modifier;

use TplMigrate\Php\Php;

/** The text modifiers that Template Lite and both Smartys share. */
final class Text
{
    /** @param bool $manyArguments `cat` and `default` take any number, and `regex_replace` takes a limit. */
    public function __construct(private readonly Php $php, private readonly bool $manyArguments = false) {}

    public function cat(mixed $value, mixed ...$more): string
    {
        return implode($this->php->texts([$value, ...$this->manyArguments ? $more : array_slice($more, 0, 1)]));
    }

    public function default(mixed $value, mixed $fallback = '', mixed ...$more): mixed
    {
        foreach ($this->manyArguments ? [$fallback, ...$more] : [$fallback] as $next) {
            $value = $value === null || $value === '' ? $next : $value;
        }
        return $value;
    }

    public function upper(mixed $text): string
    {
        return strtoupper($this->php->text($text));
    }

    public function lower(mixed $text): string
    {
        return strtolower($this->php->text($text));
    }

    public function nl2br(mixed $text): string
    {
        return nl2br($this->php->text($text));
    }

    public function indent(mixed $text, mixed $width = 4, mixed $filler = ' '): string|array|null
    {
        return preg_replace(
            '/^/m',
            str_repeat($this->php->text($filler), max(0, $this->php->int($width))),
            $this->php->texts($text),
        );
    }

    public function replace(mixed $text, mixed $search = '', mixed $replacement = ''): string|array
    {
        $replacement = is_array($search) ? $this->php->texts($replacement) : $this->php->text($replacement);
        $replace = fn(mixed $item): string|array => is_array($item)
            ? $item
            : str_replace($this->php->texts($search), $replacement, $this->php->text($item));
        return is_array($text) ? array_map($replace, $text) : $replace($text);
    }

    public function regexReplace(
        mixed $text,
        mixed $patterns,
        mixed $replacement = '',
        mixed $limit = -1,
    ): string|array|null {
        // The engines take the `e` flag off, so that no replacement runs as PHP.
        $withoutEval = fn(string $pattern): string => preg_replace_callback(
            '/[a-zA-Z\s]+$/D',
            static fn(array $flags): string => preg_replace('/[e\s]/', '', $flags[0]),
            $this->php->userPattern(explode("\0", $pattern)[0]),
        );
        return preg_replace(
            array_map($withoutEval, (array) $this->php->texts($patterns)),
            $this->php->texts($replacement),
            $this->php->texts($text),
            $this->manyArguments ? $this->php->int($limit) : -1,
        );
    }

    public function spacify(mixed $text, mixed $space = ' '): string
    {
        $characters = preg_split($this->php->textPattern('//'), $this->php->text($text), -1, PREG_SPLIT_NO_EMPTY);
        return implode($this->php->text($space), $characters ?: []);
    }

    public function strip(mixed $text, mixed $space = ' '): string|array|null
    {
        return preg_replace($this->php->textPattern('/\s+/'), $this->php->text($space), $this->php->texts($text));
    }

    public function stripTags(mixed $text, mixed $leaveSpace = true): string|array|null
    {
        return $leaveSpace
            ? preg_replace('/<[^>]*>/', ' ', $this->php->texts($text))
            : strip_tags($this->php->text($text));
    }

    /** Smarty's `string_format`. */
    public function formatValue(mixed $value, mixed $format = ''): string|false
    {
        return $this->php->format($this->php->text($format), [$value]);
    }

    public function wordwrap(mixed $text, mixed $width = 80, mixed $break = "\n", mixed $cut = false): string|false|null
    {
        if (is_array($text) || $this->php->refusesAsInt($width)) {
            return null;
        }
        [$text, $width, $break] = [$this->php->text($text), $this->php->int($width), $this->php->text($break)];
        if ($text === '') {
            return '';
        }
        return $break === '' || ($width === 0 && $cut) ? false : wordwrap($text, $width, $break, (bool) $cut);
    }
}
