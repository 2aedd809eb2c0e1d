<?php

declare(strict_types=1);

namespace TplMigrate\Modifier;

use TplMigrate\Php\Php;

final class Counts
{
    /** @param bool $newer Smarty 3 and later, which know words by their letters, and `?` and `!` as ends of sentences. */
    public function __construct(private readonly Php $php, private readonly bool $newer = false) {}

    public function countCharacters(mixed $text, mixed $withSpaces = false): int|false
    {
        $withSpaces = $this->newer ? $withSpaces === true : $withSpaces;
        return $withSpaces ? $this->php->length($this->php->text($text)) : $this->count('/\S/', $text);
    }

    public function countWords(mixed $text): int|false
    {
        return $this->count($this->newer ? '/\p{L}[\p{L}\p{Mn}\p{Pd}\'\x{2019}]*/' : '/[a-zA-Z\d\x80-\xff]\S*/', $text);
    }

    public function countSentences(mixed $text): int|false
    {
        return $this->count($this->newer ? '/\w[.?!](?:\W|$)/' : '/\S\.(?!\w)/', $text);
    }

    public function countParagraphs(mixed $text): int
    {
        return preg_match_all('/[\r\n]+/', $this->php->text($text)) + 1;
    }

    private function count(string $pattern, mixed $text): int|false
    {
        return preg_match_all($this->php->textPattern($pattern), $this->php->text($text));
    }
}
