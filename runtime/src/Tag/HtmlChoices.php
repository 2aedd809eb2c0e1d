<?php

declare(strict_types=1);

namespace TplMigrate\Tag;

use TplMigrate\Context;

/** Smarty's `{html_checkboxes}` and `{html_radios}`. */
final class HtmlChoices
{
    private const KNOWN = ['name', 'separator', 'labels', 'options', 'values', 'output', 'selected', 'assign'];

    /** @param 'checkbox'|'radio' $type */
    public function __construct(private readonly Markup $markup, private readonly string $type) {}

    public function __invoke(array $given, Context $context): ?string
    {
        [$markup, $php, $isRadio] = [$this->markup, $this->markup->php, $this->type === 'radio'];
        $synonyms = ['checked' => 'selected', $isRadio ? 'radios' : 'checkboxes' => 'options'];
        $attributes = [];
        foreach ($given as $name => $value) {
            $attributes[$synonyms[$name] ?? $name] = $value;
        }
        $choices = $markup->choices($attributes);
        if ($choices === null) {
            return '';
        }

        $knowsIds = $isRadio || $markup->newer;
        $known = [...self::KNOWN, ...$knowsIds ? ['label_ids'] : [], ...$markup->newer ? ['escape', 'strict'] : []];
        $rest = $markup->scalarRest($attributes, $known);
        $attributes += [
            'name' => $this->type,
            'separator' => '',
            'labels' => true,
            'label_ids' => false,
            'escape' => true,
            'selected' => [],
        ];
        $name = $php->text($attributes['name']);
        $inputs = [];
        foreach ($choices as [$value, $output]) {
            $id =
                $knowsIds && $attributes['labels'] && $attributes['label_ids']
                    ? $markup->escape(preg_replace($php->textPattern('/[^\w.-]/'), '_', "{$name}_{$php->text($value)}"))
                    : null;
            $input =
                "<input type=\"$this->type\" name=\"{$markup->escape($name)}" .
                ($isRadio ? '' : '[]') .
                "\" value=\"{$markup->escape($value)}\"" .
                ($id === null ? '' : " id=\"$id\"") .
                ($this->isChecked($value, $attributes['selected']) ? ' checked="checked"' : '') .
                "$rest />" .
                ($markup->newer && $attributes['escape'] ? $markup->escape($output) : $php->text($output));
            $label = $id === null ? '<label>' : "<label for=\"$id\">";
            $inputs[] =
                ($attributes['labels'] ? "$label$input</label>" : $input) . $php->text($attributes['separator']);
        }
        if (empty($attributes['assign'])) {
            return implode("\n", $inputs);
        }
        $context->assign($php->text($attributes['assign']), $inputs);
        return null;
    }

    private function isChecked(mixed $value, mixed $selected): bool
    {
        if ($this->type === 'checkbox') {
            return $this->markup->isAmong($value, $selected);
        }
        $php = $this->markup->php;
        $selected = is_array($selected) ? null : $php->text($selected);
        return $this->markup->newer
            ? $this->markup->escape($value) === $selected
            : $php->equals($php->text($value), $selected);
    }
}
