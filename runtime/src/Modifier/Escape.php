<?php

declare(strict_types=1);

namespace TplMigrate\Modifier;

use TplMigrate\Php\Php;
use TplMigrate\Php\Php5Html;

final class Escape
{
    private const SCRIPT = ['\\' => '\\\\', "'" => "\\'", '"' => '\\"', "\r" => '\\r', "\n" => '\\n', '</' => '<\\/'];
    private const NEWER_SCRIPT = [
        '<!--' => '<\\!--',
        '<s' => '<\\s',
        '<S' => '<\\S',
        '`' => '\\`',
        '${' => '\\$\\{',
    ];
    /** The older engines index the value byte by byte, which gives nothing for a number. */
    private const NO_BYTE = ['hex' => '%', 'hexentity' => '&#x;', 'decentity' => '&#0;'];

    /** @param bool $newer Smarty 3 and later: more is escaped in scripts, and entities can be spared. */
    public function __construct(private readonly Php $php, private readonly bool $newer = false) {}

    public function __invoke(mixed $value, mixed $type = 'html', mixed $charset = null, mixed $twice = true): mixed
    {
        $text = $this->php->text($value);
        $twice = $twice || !$this->newer;
        if (!$this->newer && !is_string($value) && is_string($type) && isset(self::NO_BYTE[$type])) {
            return str_repeat(self::NO_BYTE[$type], strlen($text));
        }
        // The engines choose with a loose `switch`, whose first case is `html`.
        return match ($this->php->equals($type, 'html') ? 'html' : $type) {
            'html' => htmlspecialchars($text, ENT_QUOTES, $this->php->charset($charset), $twice),
            'htmlall' => $this->entities($text, $this->php->charset($charset), $twice),
            'url' => $this->php->encodeUrl($text),
            'urlpathinfo' => str_replace('%2F', '/', $this->php->encodeUrl($text)),
            'quotes' => preg_replace("/(?<!\\\\)'/", "\\\\'", $text),
            'hex' => self::bytes('%%%02x', $text),
            'hexentity' => $this->characters(
                $text,
                fn(int $code): string => sprintf($this->newer ? '&#x%X;' : '&#x%02x;', $code),
            ),
            'decentity' => $this->characters($text, static fn(int $code): string => "&#$code;"),
            'nonstd' => $this->characters($text, static fn(int $code): string => $code < 126 ? chr($code) : "&#$code;"),
            'javascript' => strtr($text, $this->newer ? self::SCRIPT + self::NEWER_SCRIPT : self::SCRIPT),
            'mail' => preg_match($this->php->textPattern('//'), $text)
                ? strtr($text, ['@' => ' [AT] ', '.' => ' [DOT] '])
                : '',
            default => $this->newer ? $text : $value,
        };
    }

    /** Writes the code of each byte by a `sprintf` format. */
    public static function bytes(string $format, string $text): string
    {
        return vsprintf(str_repeat($format, strlen($text)), unpack('C*', $text));
    }

    private function characters(string $text, callable $write): string
    {
        return implode(array_map($write, $this->php->characterCodes($text)));
    }

    private function entities(string $text, string $charset, bool $twice): string
    {
        return $this->newer
            ? htmlentities(mb_convert_encoding($text, 'UTF-8', $charset), ENT_QUOTES, 'UTF-8', $twice)
            : (new Php5Html($this->php))->htmlentities($text, ENT_QUOTES, $charset);
    }
}
