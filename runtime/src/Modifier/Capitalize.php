<?php

declare(strict_types=1);

namespace TplMigrate\Modifier;

use TplMigrate\Php\Php;

/** Each engine has its own idea of where a word starts. */
final class Capitalize
{
    public function __construct(private readonly Php $php) {}

    /** Template Lite. */
    public function afterSpaces(mixed $text): string
    {
        return ucwords($this->php->text($text));
    }

    /** Smarty 2 passes over a word that holds a digit or starts with an apostrophe. */
    public function asciiWords(mixed $text, mixed $withDigits = false): string
    {
        $raise = static fn(array $word): string => $withDigits || !preg_match("/^'|\d/", $word[0])
            ? ucfirst($word[0])
            : $word[0];
        return preg_replace_callback("/'?\b\w[\w']*\b/", $raise, $this->php->text($text));
    }

    /** Smarty 3 and later. A backslash before a raised letter is lost. */
    public function unicodeWords(mixed $value, mixed $withDigits = false, mixed $lowerRest = false): string
    {
        $text = $this->php->text($value);
        $raise = static fn(array $match): string => stripslashes($match[1]) . mb_strtoupper($match[2], 'UTF-8');
        $result = $lowerRest
            ? mb_convert_case($text, MB_CASE_TITLE, 'UTF-8')
            : preg_replace_callback("/(^|[^\p{L}'])(\p{Ll})/u", $raise, $text) ?? '';
        if (!$withDigits && preg_match_all('/\b\p{L}*\p{N}+\p{L}*\b/u', $text, $words, PREG_OFFSET_CAPTURE)) {
            foreach ($words[0] as [$word, $offset]) {
                $result = substr_replace($result, mb_strtolower($word, 'UTF-8'), $offset, strlen($word));
            }
        }
        return preg_replace_callback('/((?:^|\s)[\'"])(\w)/u', $raise, $result) ?? '';
    }
}
