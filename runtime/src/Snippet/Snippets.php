<?php

declare(strict_types=1);

namespace TplMigrate\Snippet;

use Closure;
use TplMigrate\Application\Application;
use TplMigrate\Context;

/**
 * `{eval}` and the `string:` resource. Their text is still in the old dialect, which the new engine would misread, so
 * the library renders it itself: the plain part of that dialect, and nothing else.
 */
final class Snippets
{
    /** @var array<string, Closure> */
    private array $parsed = [];

    public function __construct(private readonly Application $application, private readonly SnippetRules $rules) {}

    /** `with` holds the attributes of an `{include}`. */
    public function __invoke(array $attributes, Context $context): string
    {
        $php = $this->application->support->source->php;
        $source = $php->text($attributes['var'] ?? null);
        if ($source === '' && $this->rules->isClassic) {
            return '';
        }
        $render = $this->parsed[$source] ??= (new SnippetParser($this->application, $this->rules))->parse($source);
        $variables = &$context->variables();
        $before = $variables;
        $variables = ($attributes['with'] ?? []) + $variables;
        try {
            $output = $render(new SnippetScope($context, $variables));
        } finally {
            if (!$this->rules->isClassic) {
                $variables = $before;
            }
            $context->commit();
        }
        if (empty($attributes['assign'])) {
            return $output;
        }
        $context->assign($php->text($attributes['assign']), $output);
        return '';
    }
}
