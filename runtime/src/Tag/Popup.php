<?php

declare(strict_types=1);

namespace TplMigrate\Tag;

use TplMigrate\Php\Php;

/** `{popup}` and `{popup_init}`, which write calls of the overLIB script. */
final class Popup
{
    /** Each command's attribute and the form of its argument, in Template Lite's order. */
    private const COMMANDS = [
        'sticky' => 'none',
        'caption' => 'escaped',
        'fgcolor' => 'quoted',
        'bgcolor' => 'quoted',
        'textcolor' => 'quoted',
        'capcolor' => 'quoted',
        'closecolor' => 'quoted',
        'textfont' => 'quoted',
        'captionfont' => 'quoted',
        'closefont' => 'quoted',
        'textsize' => 'bare',
        'captionsize' => 'bare',
        'closesize' => 'bare',
        'width' => 'bare',
        'height' => 'bare',
        'left' => 'none',
        'right' => 'none',
        'center' => 'none',
        'above' => 'none',
        'below' => 'none',
        'border' => 'bare',
        'offsetx' => 'bare',
        'offsety' => 'bare',
        'fgbackground' => 'quoted',
        'bgbackground' => 'quoted',
        'closetext' => 'escaped',
        'noclose' => 'none',
        'status' => 'escaped',
        'autostatus' => 'none',
        'autostatuscap' => 'none',
        'inarray' => 'quoted',
        'caparray' => 'quoted',
        'capicon' => 'quoted',
        'snapx' => 'bare',
        'snapy' => 'bare',
        'fixx' => 'bare',
        'fixy' => 'bare',
        'background' => 'quoted',
        'padx' => 'bare',
        'pady' => 'bare',
        'fullhtml' => 'none',
        'frame' => 'quoted',
        'timeout' => 'bare',
        'function' => 'quoted',
        'delay' => 'bare',
        'hauto' => 'none',
        'vauto' => 'none',
    ];
    private const SMARTY_COMMANDS = ['mouseoff' => 'none', 'followmouse' => 'none', 'closeclick' => 'none'];
    private const MAY_BE_ZERO = [
        'border',
        'offsetx',
        'offsety',
        'inarray',
        'caparray',
        'fixx',
        'fixy',
        'timeout',
        'delay',
    ];

    /** @param bool $plain Template Lite: commands in a fixed order, empty ones left out, and `onmouseout` for every trigger. */
    public function __construct(private readonly Php $php, private readonly bool $plain = false) {}

    public function popup(array $attributes): string
    {
        $hasArray = $this->plain ? isset($attributes['inarray']) : array_key_exists('inarray', $attributes);
        if (empty($attributes['text']) && empty($attributes['function']) && !$hasArray) {
            throw Refusal::missing('popup', 'text');
        }
        $arguments =
            "'" . strtr($this->php->text($attributes['text'] ?? ''), ["'" => "\\'", "\r" => '\r', "\n" => '\r']) . "'";
        $commands = $this->plain ? self::COMMANDS : self::COMMANDS + self::SMARTY_COMMANDS;
        foreach (
            array_keys(
                $this->plain
                    ? array_intersect_key($commands, $attributes)
                    : array_intersect_key($attributes, $commands),
            )
            as $name
        ) {
            $arguments .= $this->command($name, $commands[$name], $attributes[$name]);
        }
        $trigger = $this->php->text($attributes['trigger'] ?? null ?: 'onmouseover');
        return "$trigger=\"return overlib($arguments);\"" .
            ($this->plain || $trigger === 'onmouseover' ? ' onmouseout="nd();"' : '');
    }

    public function popupInit(array $attributes): string
    {
        $source = $this->php->text($attributes['src'] ?? null ?: throw Refusal::missing('popup_init', 'src'));
        $zIndex = $this->php->text($attributes['zindex'] ?? null ?: 1000);
        return "<div id=\"overDiv\" style=\"position:absolute; visibility:hidden; z-index:$zIndex;\"></div>\n" .
            "<script type=\"text/javascript\" language=\"JavaScript\" src=\"$source\"></script>\n";
    }

    private function command(string $name, string $form, mixed $value): string
    {
        $isEmpty = in_array($name, self::MAY_BE_ZERO, true) ? $value === null : !$value;
        if ($isEmpty && ($this->plain || $form === 'none')) {
            return '';
        }
        $text = $this->php->text($value);
        return ',' .
            strtoupper($name) .
            match ($form) {
                'none' => '',
                'bare' => ",$text",
                'quoted' => ",'$text'",
                'escaped' => ",'" . str_replace("'", "\\'", $text) . "'",
            };
    }
}
