<?php

declare(strict_types=1);

namespace TplMigrate\Php;

use PhpToken;
use ReflectionFunction;
use TplMigrate\Application\CompiledPhp;

/**
 * A filter on compiled templates, so that `$user.name` needs no helper to act as on PHP 5 when `$user` is text.
 * It turns `$user['name']` into `Php5Text::keyed($user ?? null)['name']` wherever that is only read.
 */
final class Php5KeyReads
{
    private const CALL = '\\' . Php5Text::class . '::keyed';

    /** How Fenom, Smarty 4 and Smarty 5 reach a template's variable, and a value of the request. */
    private const DATA = '/^\$(var\[|_[A-Z]+\[|_smarty_tpl->(tpl_vars\[\'(?!__smarty)\w+\'\]->value|getValue\(\'(?!__smarty)))/';

    private const WRITING = '/^(\+\+|--|([-+*\/%.&|^]|<<|>>|\?\?)?=)$/D';

    private int $position = 0;

    public static function filter(string $code): string
    {
        return (new self(PhpToken::tokenize($code)))->copyUntil(null);
    }

    /** @param PhpToken[] $tokens */
    private function __construct(private readonly array $tokens) {}

    /** Copies tokens up to and with the closing bracket, or to the end. */
    private function copyUntil(?string $closer, bool $isWritten = false): string
    {
        $code = '';
        while ($token = $this->tokens[$this->position] ?? null) {
            $isWritten = $isWritten || ($closer !== null && $token->is(T_AS));
            $code .= $token->is(T_VARIABLE) ? $this->path($isWritten) : $this->group();
            if ($token->text === $closer && !$token->is([T_INLINE_HTML, T_ENCAPSED_AND_WHITESPACE])) {
                break;
            }
        }
        return $code;
    }

    /** The next token, and if that opens a bracket, all that the bracket holds. */
    private function group(): string
    {
        $token = $this->tokens[$this->position++];
        if ($token->text === CompiledPhp::START && $token->is(T_COMMENT)) {
            return $token->text . $this->phpBlock();
        }
        return $token->text .
            match ($token->id) {
                ord('[') => $this->copyUntil(']'),
                ord('(') => $this->copyUntil(')', $this->takesVariables($this->neighbour($this->position - 1, -1))),
                default => '',
            };
    }

    /** The application's own PHP stays as it is. */
    private function phpBlock(): string
    {
        $code = '';
        while (($token = $this->tokens[$this->position] ?? null) && $token->text !== CompiledPhp::END) {
            $code .= $token->text;
            $this->position++;
        }
        return $code;
    }

    /** A variable with its keys, properties and calls. */
    private function path(bool $isWritten): string
    {
        $before = $this->neighbour($this->position, -1);
        [$holder, $last] = ['', $this->group()];
        while (in_array($id = ($this->tokens[$this->position] ?? null)?->id, [ord('['), ord('('), T_OBJECT_OPERATOR])) {
            $holder .= $last;
            $last = $this->group() . ($id === T_OBJECT_OPERATOR ? $this->group() : '');
        }
        $isWritten =
            $isWritten ||
            $before?->is([T_INC, T_DEC]) ||
            preg_match(self::WRITING, $this->neighbour($this->position - 1, 1)?->text ?? '');
        return $last[0] === '[' && !$isWritten && preg_match(self::DATA, $holder)
            ? self::CALL . "($holder ?? null)$last"
            : $holder . $last;
    }

    /** Fenom filters a pasted template twice, so this filter's own call counts too. */
    private function takesVariables(?PhpToken $name): bool
    {
        if (!$name?->is([T_UNSET, T_STRING])) {
            return false;
        }
        return $name->is([T_UNSET, 'keyed']) ||
            (function_exists($name->text) &&
                ((new ReflectionFunction($name->text))->getParameters()[0] ?? null)?->isPassedByReference());
    }

    private function neighbour(int $position, int $direction): ?PhpToken
    {
        do {
            $token = $this->tokens[($position += $direction)] ?? null;
        } while ($token?->isIgnorable());
        return $token;
    }
}
