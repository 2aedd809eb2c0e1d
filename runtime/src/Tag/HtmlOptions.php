<?php

declare(strict_types=1);

namespace TplMigrate\Tag;

final class HtmlOptions
{
    /**
     * @param bool $plain Template Lite: values are compared as they are and not as text, the name is escaped,
     *     and a `<select>` is written even without options.
     */
    public function __construct(private readonly Markup $markup, private readonly bool $plain = false) {}

    public function __invoke(array $attributes): string
    {
        $markup = $this->markup;
        $choices = $markup->choices($attributes);
        if ($choices === null && !$this->plain) {
            return '';
        }
        $text = static fn(string $name): string => $markup->php->text($attributes[$name] ?? '');
        [$id, $class] = $markup->newer ? [$text('id'), $text('class')] : ['', ''];
        $selected = array_key_exists('selected', $attributes) ? $attributes['selected'] : [];
        $options = $this->options($choices ?? [], $selected, $id, $class);
        if (!$text('name')) {
            return $options;
        }

        $known = [
            'name',
            'options',
            'values',
            'output',
            'selected',
            ...$markup->newer ? ['id', 'class', 'strict'] : [],
        ];
        $name = $this->plain ? $markup->escape($text('name')) : $text('name');
        $rest = $this->plain ? $markup->rest($attributes, $known) : $markup->scalarRest($attributes, $known);
        return "<select name=\"$name\"" .
            ($class ? " class=\"$class\"" : '') .
            ($id ? " id=\"$id\"" : '') .
            "$rest>\n$options</select>\n";
    }

    private function options(array $choices, mixed $selected, string $id, string $class): string
    {
        $html = '';
        foreach ($choices as $position => [$value, $output]) {
            $ownId = $id ? "$id-$position" : '';
            if (is_array($output)) {
                $group = $this->options(Markup::pairs($output), $selected, $ownId, $class);
                $html .= "<optgroup label=\"{$this->markup->escape($value)}\">\n$group</optgroup>\n";
                continue;
            }
            $isSelected = $this->plain
                ? $this->markup->php->search($value, (array) $selected) !== false
                : $this->markup->isAmong($value, $selected);
            $label = $this->markup->escape($output);
            $html .=
                '<option' .
                ($this->markup->newer ? '' : " label=\"$label\"") .
                " value=\"{$this->markup->escape($value)}\"" .
                ($isSelected ? ' selected="selected"' : '') .
                ($class ? " class=\"$class option\"" : '') .
                ($ownId ? " id=\"$ownId\"" : '') .
                ">$label</option>\n";
        }
        return $html;
    }
}
