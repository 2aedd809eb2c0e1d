<?php

declare(strict_types=1);

namespace TplMigrate\Snippet;

/** How the old engine read a template. */
final class SnippetRules
{
    /** Template Lite and Smarty 2 have no expressions outside `{if}`, and apply a modifier without `@` to elements. */
    public readonly bool $isClassic;

    /** @param 'templatelite'|'smarty2'|'smarty' $dialect */
    public function __construct(
        public readonly string $dialect,
        public readonly string $left = '{',
        public readonly string $right = '}',
        public readonly bool $autoEscape = false,
    ) {
        $this->isClassic = $dialect !== 'smarty';
    }

    /** The source without the line breaks that the engine adds, drops or changes at its ends. */
    public function normalize(string $source): string
    {
        return match ($this->dialect) {
            'templatelite' => "\n$source",
            'smarty2' => preg_replace('/\n$/D', '', $source),
            'smarty' => preg_replace('/^\n/', '', strtr($source, ["\r\n" => "\n", "\r" => "\n"])),
        };
    }

    /** @param 'value'|'comment'|'plugin'|'syntax' $tag */
    public function swallowsLineBreakAfter(string $tag): bool
    {
        return match ($tag) {
            'value' => false,
            'comment' => $this->dialect !== 'templatelite',
            'plugin' => $this->dialect === 'templatelite',
            'syntax' => true,
        };
    }
}
