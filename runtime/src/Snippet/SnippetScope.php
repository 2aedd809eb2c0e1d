<?php

declare(strict_types=1);

namespace TplMigrate\Snippet;

use TplMigrate\Context;

/** What a snippet runs on. */
final class SnippetScope
{
    public array $variables;

    public function __construct(public readonly Context $context, array &$variables)
    {
        $this->variables = &$variables;
    }
}
