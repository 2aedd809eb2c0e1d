<?php

declare(strict_types=1);

namespace TplMigrate\Tag;

use TplMigrate\Php\Php;
use TplMigrate\RequestState;

final class HtmlTable
{
    private const DEFAULTS = [
        'table_attr' => 'border="1"',
        'tr_attr' => '',
        'th_attr' => '',
        'td_attr' => '',
        'trailpad' => '&nbsp;',
        'hdir' => 'right',
        'vdir' => 'down',
        'inner' => 'cols',
        'caption' => '',
    ];

    public function __construct(private readonly Php $php) {}

    /** Template Lite's: rows and cells alone. */
    public function plain(array $attributes): string
    {
        $attributes += self::DEFAULTS + ['cols' => 3];
        $cells = $attributes['loop'] ?? throw Refusal::missing('html_table', 'loop');
        $count = is_array($cells) ? count($cells) : 1;
        $columns = max(1, $this->php->int($attributes['cols']));
        $html = "<table {$this->php->text($attributes['table_attr'])}>\n<tr {$this->inTurn('tr_attr', $attributes)}>\n";
        for ($index = 0; $index < $count || $index % $columns; $index++) {
            if ($index > 0 && $index % $columns === 0) {
                $html .= "</tr>\n<tr {$this->inTurn('tr_attr', $attributes)}>\n";
            }
            $content = $index < $count ? $this->php->index($cells, $index) : $attributes['trailpad'];
            $html .= "<td {$this->inTurn('td_attr', $attributes)}>{$this->php->text($content)}</td>\n";
        }
        return $html . ($count > 0 ? "</tr>\n" : '') . "</table>\n";
    }

    /** Smarty's: with a caption and headings, filled in any direction. */
    public function full(array $attributes): string
    {
        $attributes += self::DEFAULTS + ['cols' => null, 'rows' => null];
        $cells = (array) ($attributes['loop'] ?? throw Refusal::missing('html_table', 'loop'));
        $text = fn(string $name): string => $this->php->text($attributes[$name]);
        $cols = $attributes['cols'] ?: 3;
        $headings = is_string($cols) && !$this->php->isNumeric($cols) ? explode(',', $cols) : $cols;
        $columns = is_array($headings) ? count($headings) : $this->php->int($cols);
        $rows = $attributes['rows']
            ? $this->php->int($attributes['rows'])
            : (int) ceil($this->php->divide(count($cells), $columns) ?: 0);
        if ($attributes['rows'] && !$attributes['cols']) {
            $columns = (int) ceil($this->php->divide(count($cells), $rows) ?: 0);
        }

        $html = "<table {$text('table_attr')}>\n" . ($text('caption') ? "<caption>{$text('caption')}</caption>\n" : '');
        if (is_array($headings)) {
            $headings = $text('hdir') === 'right' ? $headings : array_reverse($headings);
            $html .= "<thead><tr>\n";
            for ($column = 0; $column < $columns; $column++) {
                $html .= "<th{$this->nth($attributes['th_attr'], $column)}>{$this->php->text(
                    $headings[$column] ?? '',
                )}</th>\n";
            }
            $html .= "</tr></thead>\n";
        }
        $html .= "<tbody>\n";
        for ($row = 0; $row < $rows; $row++) {
            $html .= "<tr{$this->nth($attributes['tr_attr'], $row)}>\n";
            for ($column = 0; $column < $columns; $column++) {
                $y = $text('vdir') === 'down' ? $row : $rows - 1 - $row;
                $x = $text('hdir') === 'right' ? $column : $columns - 1 - $column;
                $index = $text('inner') === 'cols' ? $y * $columns + $x : $x * $rows + $y;
                $content = $index < count($cells) ? $this->php->text($cells[$index] ?? '') : $text('trailpad');
                $html .= "<td{$this->nth($attributes['td_attr'], $column)}>$content</td>\n";
            }
            $html .= "</tr>\n";
        }
        return "$html</tbody>\n</table>\n";
    }

    /** A list of attributes takes turns, and goes on in the next table where it stopped. */
    private function inTurn(string $name, array $attributes): string
    {
        $choices = $attributes[$name];
        if (!is_array($choices)) {
            return $this->php->text($choices);
        }
        $turn = &RequestState::$tableTurns[$name];
        $turn = $turn === null || $turn === count($choices) - 1 ? 0 : $turn + 1;
        return $this->php->text($choices[$turn] ?? '');
    }

    private function nth(mixed $choices, int $position): string
    {
        $choice = is_array($choices) ? $choices[$position % max(1, count($choices))] ?? '' : $choices;
        return $choice ? " {$this->php->text($choice)}" : '';
    }
}
