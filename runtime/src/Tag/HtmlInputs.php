<?php

declare(strict_types=1);

namespace TplMigrate\Tag;

/** Template Lite's tags for one form field each. */
final class HtmlInputs
{
    public function __construct(private readonly Markup $markup) {}

    /** Any `checked` checks the box, even a false one. */
    public function htmlCheckboxes(array $attributes): string
    {
        $checked = array_key_exists('checked', $attributes) ? ' checked' : '';
        $value = isset($attributes['value']) ? " value=\"{$this->value($attributes)}\"" : '';
        $rest = $this->markup->rest($attributes, ['name', 'value', 'checked']);
        return "<input type=\"checkbox\" name=\"{$this->name('html_checkboxes', $attributes)}\"$checked$value $rest />";
    }

    public function htmlRadios(array $attributes): string
    {
        return $this->input('html_radios', 'radio', $attributes);
    }

    public function htmlHidden(array $attributes): string
    {
        return $this->input('html_hidden', 'hidden', $attributes);
    }

    public function htmlInput(array $attributes): string
    {
        $type = array_key_exists('password', $attributes) ? 'password' : 'text';
        unset($attributes['password']);
        return $this->input('html_input', $type, $attributes);
    }

    public function htmlTextbox(array $attributes): string
    {
        $rest = $this->markup->rest($attributes, ['name', 'value']);
        return "<textarea name=\"{$this->name(
            'html_textbox',
            $attributes,
        )}\" $rest>{$this->value($attributes)}</textarea>";
    }

    private function input(string $tag, string $type, array $attributes): string
    {
        $rest = $this->markup->rest($attributes, ['name', 'value']);
        return "<input type=\"$type\" name=\"{$this->name(
            $tag,
            $attributes,
        )}\" value=\"{$this->value($attributes)}\" $rest />";
    }

    private function name(string $tag, array $attributes): string
    {
        return $this->markup->escape($attributes['name'] ?? null ?: throw Refusal::missing($tag, 'name'));
    }

    private function value(array $attributes): string
    {
        return $this->markup->escape($attributes['value'] ?? '');
    }
}
