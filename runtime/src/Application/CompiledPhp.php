<?php

declare(strict_types=1);

namespace TplMigrate\Application;

use PhpToken;

/** A compiled template that holds the application's PHP between marks, which is left to act as it used to. */
final class CompiledPhp
{
    public const START = '/*<php_block>*/';
    public const END = '/*</php_block>*/';
    /** Nothing may stand between these and the part before, not even a closing tag. */
    private const CONTINUATIONS = [T_ELSE, T_ELSEIF, T_CATCH, T_FINALLY, T_CASE, T_DEFAULT];

    /** @var PhpToken[] */
    private readonly array $tokens;

    public function __construct(string $compiled)
    {
        $this->tokens = PhpToken::tokenize($compiled);
    }

    public static function mark(string $code): string
    {
        return self::START . "$code\n" . self::END;
    }

    public static function hasMark(string $compiled): bool
    {
        return str_contains($compiled, self::START);
    }

    /**
     * @param array<string, string> $hidden New names for variables outside the marks.
     * @param string $resume Runs before each part, and `$pause` after it.
     * @return array{string, string} The functions that PHP declares before a file runs, and all the rest.
     */
    public function rewrite(array $hidden, string $resume, string $pause): array
    {
        $functions = $body = '';
        $isInside = false;
        $depth = 0;
        for ($at = 0; ($token = $this->tokens[$at] ?? null); $at++) {
            if ($token->text === self::START && $token->is(T_COMMENT)) {
                $isInside = true;
                $body .= "$resume $token->text";
            } elseif ($token->text === self::END && $token->is(T_COMMENT)) {
                $continuation = $this->continuationAfter($at);
                $isInside = $continuation !== null;
                $body .= $isInside ? '' : "$token->text; $pause";
                $at = $continuation ?? $at;
            } elseif ($isInside && $depth === 0 && ($name = $this->functionDeclaredAt($at))) {
                $functions .= "if (!function_exists('$name')) { {$this->takeDeclaration($at)} }\n";
            } else {
                $depth += self::nesting($token);
                $body .= $isInside
                    ? $this->oldCodeAt($at)
                    : ($token->is(T_VARIABLE)
                        ? $hidden[$token->text] ?? $token->text
                        : $token->text);
            }
        }
        return [$functions, $body];
    }

    /** Where the next part starts, if it follows at once and goes on with the same statement. */
    private function continuationAfter(int $end): ?int
    {
        $start = null;
        for (
            $at = $end + 1;
            ($token = $this->tokens[$at] ?? null)?->is([T_WHITESPACE, T_COMMENT, T_OPEN_TAG, T_CLOSE_TAG]);
            $at++
        ) {
            $start = $token->text === self::START ? $at : $start;
        }
        return $token?->is(self::CONTINUATIONS) ? $start : null;
    }

    private function functionDeclaredAt(int $at): ?string
    {
        $name = $this->tokens[$at]->is(T_FUNCTION) ? $this->neighbour($at, 1) : null;
        return $name?->is(T_STRING) ? $name->text : null;
    }

    private function oldCodeAt(int $at): string
    {
        $token = $this->tokens[$at];
        $isChangedCall =
            $token->is(T_STRING) &&
            Php5Functions::has($token->text) &&
            $this->neighbour($at, 1)?->is(ord('(')) &&
            !$this->neighbour($at, -1)?->is([
                T_OBJECT_OPERATOR,
                T_NULLSAFE_OBJECT_OPERATOR,
                T_DOUBLE_COLON,
                T_FUNCTION,
                T_NEW,
            ]);
        return $isChangedCall ? '\\' . Php5Functions::class . "::$token->text" : $token->text;
    }

    /** Passes over white space, comments and the `&` of a function that returns a reference. */
    private function neighbour(int $at, int $direction): ?PhpToken
    {
        do {
            $token = $this->tokens[($at += $direction)] ?? null;
        } while ($token?->isIgnorable() || $token?->text === '&');
        return $token;
    }

    /** Moves `$at` to the declaration's last token. */
    private function takeDeclaration(int &$at): string
    {
        $code = '';
        for ($depth = 0; ($token = $this->tokens[$at] ?? null); $at++) {
            $code .= $this->oldCodeAt($at);
            $depth += self::nesting($token);
            if ($depth === 0 && self::nesting($token) < 0) {
                break;
            }
        }
        return $code;
    }

    private static function nesting(PhpToken $token): int
    {
        return $token->is([ord('{'), T_CURLY_OPEN, T_DOLLAR_OPEN_CURLY_BRACES]) ? 1 : -(int) $token->is(ord('}'));
    }
}
