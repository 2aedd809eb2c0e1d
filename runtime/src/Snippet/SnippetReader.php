<?php

declare(strict_types=1);

namespace TplMigrate\Snippet;

use Closure;
use TplMigrate\Application\Application;
use TplMigrate\WeakCall;

/** Reads what stands in one tag of a snippet. Each value is a closure that takes a SnippetScope. */
final class SnippetReader
{
    private const MAX_LENGTH = 4000;
    /** Loosest first. */
    private const OPERATORS = [
        '\|\||or\b',
        '&&|and\b',
        '[=!]==?|<>|(?:eq|neq?)\b',
        '[<>]=?|(?:gte?|ge|lte?|le)\b',
        '[+-]',
        '[*/%]',
    ];
    private const WORDS = [
        'or' => '||',
        'and' => '&&',
        'eq' => '==',
        'ne' => '!=',
        'neq' => '!=',
        'gt' => '>',
        'gte' => '>=',
        'ge' => '>=',
        'lt' => '<',
        'lte' => '<=',
        'le' => '<=',
    ];
    /** A snippet may come from a visitor, so it cannot call just any function. */
    private const PHP_FUNCTIONS = 'abs|ceil|count|floor|htmlspecialchars|intval|md5|nl2br|number_format|rawurlencode|round|strip_tags|strlen|strtolower|strtoupper|substr|trim|ucfirst|ucwords|urlencode';

    private int $at = 0;

    public function __construct(
        private readonly Application $application,
        private readonly SnippetRules $rules,
        private readonly string $tag,
        private readonly string $code,
    ) {
        if (strlen($code) > self::MAX_LENGTH) {
            throw new SnippetError(substr($tag, 0, 40));
        }
    }

    public function condition(): Closure
    {
        return $this->whole($this->operation(0));
    }

    public function printed(): Closure
    {
        return $this->whole($this->rules->isClassic ? $this->modified() : $this->operation(0));
    }

    /** @return array<string, Closure> */
    public function attributes(): array
    {
        $attributes = [];
        while ($name = $this->take('\s*(\w+)\s*=')) {
            $attributes[$name[1]] = $this->modified();
        }
        return $this->whole($attributes);
    }

    private function whole(mixed $read): mixed
    {
        return $this->take('\s*$') ? $read : throw new SnippetError($this->tag);
    }

    private function operation(int $level): Closure
    {
        if (!isset(self::OPERATORS[$level])) {
            return $this->negation();
        }
        $left = $this->operation($level + 1);
        while ($match = $this->take('\s*((?i)' . self::OPERATORS[$level] . ')')) {
            $left = $this->combine(
                self::WORDS[strtolower($match[1])] ?? $match[1],
                $left,
                $this->operation($level + 1),
            );
        }
        return $left;
    }

    private function combine(string $operator, Closure $left, Closure $right): Closure
    {
        $php = $this->application->support->source->php;
        $compare = $this->application->support->modifiers['legacy_compare'];
        return static fn(SnippetScope $scope): mixed => match ($operator) {
            '||' => $left($scope) || $right($scope),
            '&&' => $left($scope) && $right($scope),
            '===' => $left($scope) === $right($scope),
            '!==' => $left($scope) !== $right($scope),
            '+' => $php->number($left($scope)) + $php->number($right($scope)),
            '-' => $php->number($left($scope)) - $php->number($right($scope)),
            '*' => $php->number($left($scope)) * $php->number($right($scope)),
            '/' => $php->divide($left($scope), $right($scope)),
            '%' => $php->modulo($left($scope), $right($scope)),
            default => $compare($left($scope), $operator, $right($scope)),
        };
    }

    private function negation(): Closure
    {
        if ($this->take('\s*(?:!|not\b)')) {
            $operand = $this->negation();
            return static fn(SnippetScope $scope): bool => !$operand($scope);
        }
        if (!($opening = $this->take('\s*(isset|empty)?\('))) {
            return $this->modified();
        }
        $inner = $this->operation(0);
        $this->take('\s*\)') ?? throw new SnippetError($this->tag);
        return match ($opening[1] ?? null) {
            'isset' => static fn(SnippetScope $scope): bool => $inner($scope) !== null,
            'empty' => static fn(SnippetScope $scope): bool => !$inner($scope),
            null => $inner,
        };
    }

    private function modified(): Closure
    {
        $source = $this->application->support->source;
        $value = $this->term();
        while ($match = $this->take('\|(@?)(\w+)')) {
            $modifier = $this->modifier($match[2]);
            for ($terms = []; $this->take(':'); ) {
                $terms[] = $this->term();
            }
            $value = static function (SnippetScope $scope) use ($source, $match, $modifier, $value, $terms): mixed {
                $arguments = array_map(static fn(Closure $term): mixed => $term($scope), $terms);
                return $match[1]
                    ? WeakCall::to($modifier, $value($scope), ...$arguments)
                    : $source->applyWithoutAt($modifier, $value($scope), $arguments);
            };
        }
        return $value;
    }

    private function modifier(string $name): callable
    {
        $source = $this->application->support->source;
        $isAllowed = in_array($name, explode('|', self::PHP_FUNCTIONS), true);
        return $source->modifiers()[$name] ??
            ($this->application->plugins->find('modifier', $name) ??
                ($isAllowed ? $source->phpFunctions()[$name] ?? $name : throw new SnippetError($this->tag)));
    }

    private function term(): Closure
    {
        if ($match = $this->take('\s*#(\w+)#')) {
            return static fn(SnippetScope $scope): mixed => $scope->context->config()[$match[1]] ?? null;
        }
        if ($match = $this->take('\s*\$(?!(?:smarty|templatelite)\b)(\w+)')) {
            return $this->path(static fn(SnippetScope $scope): mixed => $scope->variables[$match[1]] ?? null);
        }
        $constant = match (true) {
            (bool) ($match = $this->take('\s*(-?(?:0|[1-9]\d*)(?:\.\d+)?)\b')) => $match[1] + 0,
            // Quotes with an escape or a variable in them are past what the engines agree on.
            (bool) ($match = $this->take('\s*(?|\'([^\'\\\\]*)\'|"([^"\\\\$`{]*)")')) => $match[1],
            (bool) ($match = $this->take('\s*(true|false|null)\b')) => json_decode($match[1]),
            (bool) ($match = $this->take('\s*(?!(?:yes|no|on|off)\b)([a-z_]\w*+)(?!\()')) => $match[1],
            default => throw new SnippetError($this->tag),
        };
        return static fn(): mixed => $constant;
    }

    private function path(Closure $value): Closure
    {
        $php = $this->application->support->source->php;
        while ($step = $this->take('(?|(\.)(\$?\w+)|(\[)(\d+|\$\w+)\]|(->)([a-zA-Z]\w*))')) {
            [, $sign, $key] = $step;
            $value = static fn(SnippetScope $scope): mixed => match (true) {
                $sign === '->' => $value($scope)->$key ?? null,
                $key[0] === '$' => $php->index($value($scope), $scope->variables[substr($key, 1)] ?? null),
                default => $php->index($value($scope), $key),
            };
        }
        return $value;
    }

    /** Moves past `$pattern`, if that comes next. */
    private function take(string $pattern): ?array
    {
        if (!preg_match("~\\G(?:$pattern)~D", $this->code, $match, 0, $this->at)) {
            return null;
        }
        $this->at += strlen($match[0]);
        return $match;
    }
}
