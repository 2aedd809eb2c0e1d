<?php

declare(strict_types=1);

namespace TplMigrate\Modifier;

use TplMigrate\Php\Php;

/** Template Lite's `bbcode2html`. Like the original, it escapes nothing. */
final class BbCode
{
    /** By opening tag, where `=` takes an argument. `$1` is the argument or else the content, and `$2` the content. */
    private const PAIRS = [
        'email' => '<a href="mailto:$1">$2</a>',
        'email=' => '<a href="mailto:$1">$2</a>',
        'url' => '<a href="$1" target="_blank">$2</a>',
        'url=' => '<a href="$1" target="_blank">$2</a>',
        'img' => '<img src="$1" border="0">',
        'code' =>
            '<p><blockquote><font size="1">code:</font><hr noshade size="1"><pre>$1</pre><br><hr noshade size="1"></blockquote></p>',
        'pre' => '<pre>$1<br></pre>',
        'list' => '<ul>$1</ul>',
    ];

    public function __construct(private readonly Php $php) {}

    public function __invoke(mixed $text): string
    {
        $html = str_replace(["\n", "\r"], '', nl2br($this->php->text($text)));
        $html = preg_replace('~\[(/?[biu])\]~', '<$1>', $html);
        foreach (self::PAIRS as $opening => $replacement) {
            $tag = rtrim($opening, '=');
            $inside = $tag === $opening ? '\]((.*?))' : '=(.*?)\](.*?)';
            $html = preg_replace("~\[$tag$inside\[/$tag\]~si", $replacement, $html);
        }
        return str_replace('[*]', '<li></li>', $html);
    }
}
