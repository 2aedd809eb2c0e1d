<?php

declare(strict_types=1);

namespace TplMigrate\Modifier;

use TplMigrate\Php\Php;

/** The modifiers that Smarty 3 and later added, or moved from bytes to UTF-8. */
final class SmartyModifiers
{
    public function __construct(private readonly Php $php) {}

    public function upper(mixed $text): string
    {
        return mb_strtoupper($this->php->text($text), 'UTF-8');
    }

    public function lower(mixed $text): string
    {
        return mb_strtolower($this->php->text($text), 'UTF-8');
    }

    /** Text that is not UTF-8 is lost. */
    public function replace(mixed $text, mixed $search, mixed $replacement): string|array|false
    {
        if (!is_array($search) && is_array($replacement)) {
            return false;
        }
        if (is_array($text)) {
            return array_map(fn(mixed $item): string|array => $this->replace($item, $search, $replacement), $text);
        }
        $text = $this->php->text($text);
        return mb_check_encoding($text, 'UTF-8')
            ? str_replace($this->php->texts($search), $this->php->texts($replacement), $text)
            : '';
    }

    public function stripTags(mixed $text, mixed $leaveSpace = true): string|array|null
    {
        $leaveSpace = $leaveSpace === true || $leaveSpace === 'true';
        return (new Text($this->php))->stripTags($leaveSpace ? ($text ?: '') : $text, $leaveSpace);
    }

    public function wordwrap(mixed $text, mixed $width = 80, mixed $break = "\n", mixed $cut = false): string
    {
        $cut = $cut && is_numeric($width);
        $width = $this->php->int($width);
        preg_match_all(
            $cut && $width >= 0 ? '/\s|\S{1,' . max(1, $width) . '}/u' : '/\s|\S+/u',
            $this->php->text($text),
            $pieces,
        );
        $result = '';
        $column = 0;
        $afterSpace = false;
        foreach ($pieces[0] ?? [] as $piece) {
            $isSpace = preg_match('/^\s/u', $piece) === 1;
            $column += $this->php->length($piece);
            if ($column > $width) {
                $result = $afterSpace ? $this->php->slice($result, 0, -1) : $result;
                if (!$isSpace) {
                    $result .= $result ? $this->php->text($break) : '';
                    $column = $this->php->length($piece);
                }
            } elseif ($piece === "\n") {
                $column = 0;
            }
            $result .= $piece;
            $afterSpace = $isSpace;
        }
        return $result;
    }

    public function unescape(mixed $value, mixed $type = 'html', mixed $charset = 'UTF-8'): mixed
    {
        $text = $this->php->text($value);
        return match ($type) {
            'entity', 'htmlall' => html_entity_decode(
                $this->toCharset($text, $charset),
                ENT_QUOTES | ENT_SUBSTITUTE,
                $charset,
            ),
            'html' => htmlspecialchars_decode($text, ENT_QUOTES),
            'url' => rawurldecode($text),
            default => $value,
        };
    }

    public function fromCharset(mixed $text, mixed $charset = 'ISO-8859-1'): string|array|false
    {
        return mb_convert_encoding($this->php->texts($text), 'UTF-8', $charset);
    }

    public function toCharset(mixed $text, mixed $charset = 'ISO-8859-1'): string|array|false
    {
        return mb_convert_encoding($this->php->texts($text), $charset, 'UTF-8');
    }

    public function noprint(): string
    {
        return '';
    }

    public function nl2br(mixed $text, mixed $xhtml = true): string
    {
        return nl2br($this->php->text($text), (bool) $xhtml);
    }

    public function numberFormat(mixed $number, mixed $places = 0, mixed $point = '.', mixed $thousands = ','): string
    {
        return number_format(
            (float) $number,
            (int) $places,
            $this->php->text($point ?? '.'),
            $this->php->text($thousands ?? ','),
        );
    }

    public function round(mixed $number, mixed $places = 0, mixed $mode = PHP_ROUND_HALF_UP): float
    {
        return round((float) $number, (int) $places, (int) $mode);
    }

    public function strRepeat(mixed $text, mixed $times): string
    {
        return str_repeat($this->php->text($text), (int) $times);
    }

    public function strlen(mixed $text): int
    {
        return strlen($this->php->text($text));
    }

    public function explode(mixed $separator, mixed $text, mixed $limit = null): array
    {
        return explode($this->php->text($separator), $this->php->text($text), (int) ($limit ?? PHP_INT_MAX));
    }

    public function split(mixed $text, mixed $separator, mixed $limit = null): array
    {
        return $this->explode($separator, $text, $limit);
    }

    /** The array may come first or second. */
    public function join(mixed $first, mixed $second = ''): string
    {
        [$values, $glue] = is_array($second) ? [$second, $first] : [(array) $first, $second];
        return implode($this->php->text($glue), $this->php->texts($values));
    }
}
