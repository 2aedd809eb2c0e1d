<?php

declare(strict_types=1);

namespace TplMigrate\Tag;

use Closure;
use TplMigrate\Context;
use TplMigrate\Php\Php;

final class Textformat
{
    private const DEFAULTS = [
        'style' => null,
        'indent' => 0,
        'indent_first' => 0,
        'indent_char' => ' ',
        'wrap' => 80,
        'wrap_char' => "\n",
        'wrap_cut' => false,
        'assign' => null,
    ];

    /**
     * @param Closure $wordwrap The engine's own.
     * @param bool $plain Template Lite: a gap follows every paragraph, empty ones are dropped, and an empty block prints 1.
     * @param bool $newer Smarty 3 and later, which take the paragraph `0` for an empty one.
     */
    public function __construct(
        private readonly Php $php,
        private readonly Closure $wordwrap,
        private readonly bool $plain = false,
        private readonly bool $newer = false,
    ) {}

    public function __invoke(array $attributes, string $content, Context $context): ?string
    {
        if ($this->plain && $content === '') {
            return '1';
        }
        $attributes += self::DEFAULTS;
        $indent = fn(string $name): string => str_repeat(
            $this->php->text($attributes['indent_char']),
            max(0, $this->php->int($attributes[$name])),
        );
        $width =
            ($attributes['style'] === 'email' ? 72 : $this->php->int($attributes['wrap'])) -
            $this->php->int($attributes['indent']);
        $break = $this->php->text($attributes['wrap_char']);

        $paragraphs = [];
        foreach (preg_split('/[\r\n]{2}/', $content) as $paragraph) {
            if ($this->newer ? $paragraph : $paragraph !== '') {
                $line =
                    $indent('indent_first') .
                    trim(preg_replace($this->php->textPattern('/\s+/'), ' ', $paragraph) ?? '', ' ');
                $wrapped = (string) ($this->wordwrap)($line, $width, $break, $attributes['wrap_cut']);
                $paragraphs[] = preg_replace('/^/m', $indent('indent'), $wrapped);
            } elseif (!$this->plain) {
                $paragraphs[] = $paragraph;
            }
        }
        $text = implode($break . $break, $this->plain ? [...$paragraphs, ''] : $paragraphs);
        if (!$attributes['assign']) {
            return $text;
        }
        $context->assign($this->php->text($attributes['assign']), $text);
        return null;
    }
}
