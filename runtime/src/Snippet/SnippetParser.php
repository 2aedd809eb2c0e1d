<?php

declare(strict_types=1);

namespace TplMigrate\Snippet;

use Closure;
use TplMigrate\Application\Application;

/** Turns a snippet into a closure that takes a SnippetScope and gives its output. No PHP is generated. */
final class SnippetParser
{
    private const MAX_DEPTH = 100;

    /** @var list<array{'text'|'tag', string}> Last piece first. */
    private array $pieces = [];
    /** The tag that ended the last body. */
    private string $end = '';
    private int $depth = 0;

    public function __construct(private readonly Application $application, private readonly SnippetRules $rules) {}

    public function parse(string $source): Closure
    {
        $this->pieces = array_reverse($this->split($this->rules->normalize($source)));
        return $this->body([]);
    }

    private function split(string $source): array
    {
        [$left, $right] = [preg_quote($this->rules->left, '~'), preg_quote($this->rules->right, '~')];
        $tag = $this->rules->isClassic ? '.*?' : "(?!\\s|$right)(?:'[^']*+'|\"[^\"]*+\"|.)+?";
        $pattern = "~$left(?:(\\*).*?\\*|\\s*literal\\s*$right(.*?)$left\\s*/literal\\s*|($tag))$right(\\r\\n|\\r|\\n)?~s";
        if (
            preg_match_all(
                $pattern,
                $source,
                $matches,
                PREG_SET_ORDER | PREG_OFFSET_CAPTURE | PREG_UNMATCHED_AS_NULL,
            ) === false
        ) {
            throw new SnippetError(substr($source, 0, 40));
        }
        $pieces = [];
        $at = 0;
        foreach ($matches as [[$whole, $start], [$comment], [$literal], [$code], [$lineBreak]]) {
            $pieces[] = ['text', substr($source, $at, $start - $at)];
            $pieces[] = $code === null ? ['text', $literal ?? ''] : ['tag', trim($code)];
            $kind = $comment ? 'comment' : self::kindOf(trim($code ?? ''));
            $at =
                $start + strlen($whole) - ($this->rules->swallowsLineBreakAfter($kind) ? 0 : strlen($lineBreak ?? ''));
        }
        return [...$pieces, ['text', substr($source, $at)]];
    }

    private static function kindOf(string $tag): string
    {
        return match (true) {
            (bool) preg_match('~^(/|(if|else|elseif|foreach|foreachelse|assign)\b)~', $tag) => 'syntax',
            (bool) preg_match('/^(?![lr]delim$)[a-z_]\w*(\s|$)/i', $tag) => 'plugin',
            default => 'value',
        };
    }

    /** @param string[] $ends The tags that may end it. With none, it runs to the end of the snippet. */
    private function body(array $ends): Closure
    {
        if (++$this->depth > self::MAX_DEPTH) {
            throw new SnippetError('more than ' . self::MAX_DEPTH . ' nested tags');
        }
        $steps = [];
        while (true) {
            [$type, $text] =
                array_pop($this->pieces) ?? ($ends ? throw new SnippetError('no ' . end($ends)) : [null, '']);
            if ($type === null || ($type === 'tag' && in_array(strtok($text, " \t\r\n"), $ends, true))) {
                break;
            }
            $steps[] = $type === 'text' ? static fn(): string => $text : $this->tag($text);
        }
        $this->end = $text;
        $this->depth--;
        return static fn(
            SnippetScope $scope,
        ): string => implode(array_map(static fn(Closure $step): string => $step($scope), $steps));
    }

    private function tag(string $tag): Closure
    {
        if (self::kindOf($tag) === 'value') {
            return match ($tag) {
                'ldelim' => fn(): string => $this->rules->left,
                'rdelim' => fn(): string => $this->rules->right,
                default => $this->value($tag),
            };
        }
        [$name, $rest] = preg_split('/\s+/', "$tag ", 2);
        return match ($name) {
            'if' => $this->condition($tag, $rest),
            'foreach' => $this->loop($tag, $this->reader($tag, $rest)->attributes()),
            'assign' => $this->assignment($tag, $this->reader($tag, $rest)->attributes()),
            default => $this->plugin($tag, $name, $this->reader($tag, $rest)->attributes()),
        };
    }

    private function value(string $tag): Closure
    {
        $support = $this->application->support;
        $code = $this->rules->isClassic ? $tag : preg_replace('/\s+nofilter$/', '', $tag);
        $value = $this->reader($tag, $code)->printed();
        $print =
            $this->rules->autoEscape && $code === $tag
                ? $support->modifiers['html_escape']
                : $support->source->php->text(...);
        return static fn(SnippetScope $scope): string => $print($value($scope));
    }

    private function condition(string $tag, string $code): Closure
    {
        $test = $this->reader($tag, $code)->condition();
        $then = $this->body(['elseif', 'else', '/if']);
        $otherwise = match ($this->end) {
            '/if' => static fn(): string => '',
            'else' => $this->body(['/if']),
            default => $this->condition($this->end, preg_replace('/^elseif/', '', $this->end)),
        };
        return static fn(SnippetScope $scope): string => $test($scope) ? $then($scope) : $otherwise($scope);
    }

    private function loop(string $tag, array $attributes): Closure
    {
        if (!isset($attributes['from'], $attributes['item'])) {
            throw new SnippetError($tag);
        }
        $body = $this->body(['foreachelse', '/foreach']);
        $otherwise = $this->end === 'foreachelse' ? $this->body(['/foreach']) : static fn(): string => '';
        $asArray = $this->application->support->modifiers['as_array'];
        return static function (SnippetScope $scope) use ($attributes, $body, $otherwise, $asArray): string {
            $given = self::evaluate($attributes, $scope);
            $items = $asArray($given['from']);
            $output = '';
            foreach ($items as $key => $item) {
                $scope->variables[$given['item']] = $item;
                if (isset($given['key'])) {
                    $scope->variables[$given['key']] = $key;
                }
                $output .= $body($scope);
            }
            return $items ? $output : $otherwise($scope);
        };
    }

    private function assignment(string $tag, array $attributes): Closure
    {
        if (!isset($attributes['var'], $attributes['value']) || count($attributes) > 2) {
            throw new SnippetError($tag);
        }
        return static function (SnippetScope $scope) use ($attributes): string {
            $scope->variables[$attributes['var']($scope)] = $attributes['value']($scope);
            return '';
        };
    }

    private function plugin(string $tag, string $name, array $attributes): Closure
    {
        $plugins = $this->application->plugins;
        // A snippet may come from a visitor, who is not to read files.
        $stock = preg_match('/config_load/', $name) ? null : $this->application->stockTag($name);
        $own = $stock ? null : $plugins->find('function', $name) ?? throw new SnippetError($tag);
        $text = $this->application->support->source->php->text(...);
        return static function (SnippetScope $scope) use ($plugins, $stock, $own, $attributes, $text): string {
            $given = self::evaluate($attributes, $scope);
            ob_start();
            try {
                $result = $stock ? $stock($given, $scope->context) : $plugins->call($own, $given, $scope->context);
            } finally {
                $echoed = ob_get_clean();
            }
            // Brings in what the tag has assigned.
            $scope->context->variables();
            return $echoed . $text($result);
        };
    }

    private function reader(string $tag, string $code): SnippetReader
    {
        return new SnippetReader($this->application, $this->rules, $tag, $code);
    }

    private static function evaluate(array $attributes, SnippetScope $scope): array
    {
        return array_map(static fn(Closure $value): mixed => $value($scope), $attributes);
    }
}
