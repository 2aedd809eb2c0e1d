<?php

declare(strict_types=1);

namespace TplMigrate\Snippet;

use RuntimeException;

final class SnippetError extends RuntimeException
{
    public function __construct(string $tag)
    {
        parent::__construct(
            "{legacy_eval} cannot render `$tag`. It takes variables, config values, modifiers, {if}, {foreach}, {assign}, " .
                '{literal} and function tags. Move this text into a template, and convert that.',
        );
    }
}
