<?php

declare(strict_types=1);

namespace TplMigrate\Tag;

use TplMigrate\Php\Php;

/** What the `html_*` tags share. */
final class Markup
{
    /** @param bool $newer Smarty 3 and later. */
    public function __construct(public readonly Php $php, public readonly bool $newer = false) {}

    /** Entities are left as they are. The older engines take any word between `&` and `;` for one. */
    public function escape(mixed $value): string
    {
        $text = $this->php->text($value);
        return $this->newer
            ? htmlspecialchars($text, ENT_COMPAT, 'UTF-8', false)
            : preg_replace('/&amp;(?=#?\w+;)/', '&', htmlspecialchars($text, ENT_COMPAT, 'ISO-8859-1'));
    }

    /** The attributes that the tag does not know, for its HTML element. */
    public function rest(array $attributes, array $known): string
    {
        $html = '';
        foreach (array_diff_key($attributes, array_flip($known)) as $name => $value) {
            $html .= " $name=\"{$this->escape($value)}\"";
        }
        return $html;
    }

    /** The same for Smarty's tags, which leave out arrays. With `strict`, two attributes are on or off. */
    public function scalarRest(array $attributes, array $known): string
    {
        foreach (['disabled', 'readonly'] as $name) {
            if ($this->newer && !empty($attributes['strict']) && array_key_exists($name, $attributes)) {
                $attributes[$name] = $attributes[$name] === true || $attributes[$name] === $name ? $name : [];
            }
        }
        return $this->rest(array_filter($attributes, static fn(mixed $value): bool => !is_array($value)), $known);
    }

    /** @return list<array{mixed, mixed}>|null Each choice's value and text, from `options` or from `values` and `output`. */
    public function choices(array $attributes): ?array
    {
        if (array_key_exists('options', $attributes)) {
            return self::pairs((array) $attributes['options']);
        }
        if (!array_key_exists('values', $attributes)) {
            return null;
        }
        $values = array_values((array) $attributes['values']);
        return array_map(
            null,
            $values,
            array_slice(array_values((array) ($attributes['output'] ?? null)), 0, count($values)),
        );
    }

    public static function pairs(array $options): array
    {
        return array_map(null, array_keys($options), $options);
    }

    /** Whether Smarty finds the value among those selected. */
    public function isAmong(mixed $value, mixed $selected): bool
    {
        return $this->newer
            ? in_array(
                $this->escape($value),
                array_map($this->escape(...), is_array($selected) ? $selected : [$selected]),
                true,
            )
            : $this->php->search($this->php->text($value), $this->php->texts((array) $selected)) !== false;
    }
}
