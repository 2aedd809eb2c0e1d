<?php

declare(strict_types=1);

namespace TplMigrate\Tag;

use TplMigrate\Modifier\Operators;
use TplMigrate\Php\Numbers;
use TplMigrate\Php\Php;

/** Works out the equation of a `{math}` tag, which the old engines hand to `eval`. */
final class Equation
{
    private const TOKEN = '/0x[\da-f]+|\d+\.?\d*|\.\d+|[a-z_\x7f-\xff][\w\x7f-\xff]*|\(\s*int\s*\)|[=!]==?|[<>]=|<>|<<|>>|&&|\|\||\+\+|--|\S/i';
    private const PRECEDENCE = [
        '?' => 1,
        '||' => 2,
        '&&' => 3,
        '|' => 4,
        '^' => 5,
        '&' => 6,
        '==' => 7,
        '!=' => 7,
        '<>' => 7,
        '===' => 7,
        '!==' => 7,
        '<' => 8,
        '<=' => 8,
        '>' => 8,
        '>=' => 8,
        '<<' => 9,
        '>>' => 9,
        '+' => 10,
        '-' => 10,
        '.' => 10,
        '*' => 11,
        '/' => 11,
        '%' => 11,
    ];
    private const NEWER_OPERATORS = ['+', '-', '*', '/', '%', '^'];
    private const LENIENT_FUNCTIONS = ['abs', 'ceil', 'floor', 'max', 'min', 'pow', 'round', 'sqrt'];
    private const FUNCTIONS = ['cos', 'exp', 'log', 'log10', 'pi', 'sin', 'tan'];
    private const NEWER_FUNCTIONS = [
        'acos',
        'acosh',
        'asin',
        'asinh',
        'atan',
        'atanh',
        'cosh',
        'deg2rad',
        'rad2deg',
        'sinh',
        'tanh',
    ];

    /** @var string[] */
    private readonly array $tokens;
    private int $position = 0;

    public function __construct(
        private readonly Php $php,
        private readonly string $equation,
        private readonly array $operands,
        private readonly bool $newer,
    ) {
        preg_match_all(self::TOKEN, $newer ? preg_replace('/\s+/', '', $equation) : $equation, $tokens);
        $this->tokens = $tokens[0];
    }

    /** A number as PHP's source code writes it. */
    public static function literal(string $text): int|float
    {
        return match (true) {
            $text[0] === '-' => 0 - self::literal(substr($text, 1)),
            stripos($text, '0x') === 0 => hexdec($text),
            preg_match('/^\+?(0[0-7]*)\d*$/D', $text, $octal) === 1 => octdec($octal[1]),
            default => $text + 0,
        };
    }

    public function solve(): mixed
    {
        $result = $this->expression();
        $this->expect('');
        return $result;
    }

    private function expression(int $lowest = 1): mixed
    {
        $value = $this->operand();
        while (($precedence = self::PRECEDENCE[($operator = $this->peek())] ?? 0) >= $lowest) {
            if ($this->newer && !in_array($operator, self::NEWER_OPERATORS, true)) {
                throw $this->unreadable();
            }
            $this->position++;
            if ($operator === '?') {
                $then = $this->expression();
                $this->expect(':');
                $otherwise = $this->expression($precedence + 1);
                $value = $value ? $then : $otherwise;
            } else {
                $value = $this->apply($value, $operator, $this->expression($precedence + 1));
            }
        }
        return $value;
    }

    private function operand(): mixed
    {
        $token = $this->peek();
        $this->position++;
        if ($token === '(') {
            $value = $this->expression();
            $this->expect(')');
            return $value;
        }
        return match (true) {
            preg_match('/^\.?\d/', $token) === 1 => self::literal($token),
            isset($this->operands[$token]) => $this->operands[$token],
            preg_match('/^\w/', $token) === 1 => $this->call($token, $this->arguments()),
            str_starts_with($token, '(') => $this->php->int($this->operand()),
            $this->newer => throw $this->unreadable(),
            $token === '-' => 0 - $this->php->number($this->operand()),
            $token === '+' => $this->php->number($this->operand()),
            $token === '!' => !$this->operand(),
            $token === '~' => ~$this->php->int($this->operand()),
            default => throw $this->unreadable(),
        };
    }

    private function arguments(): array
    {
        $this->expect('(');
        $arguments = [];
        while ($this->peek() !== ')') {
            if ($arguments) {
                $this->expect(',');
            }
            $arguments[] = $this->expression();
        }
        $this->position++;
        return $arguments;
    }

    private function call(string $name, array $arguments): mixed
    {
        $functions = $this->newer ? [...self::FUNCTIONS, ...self::NEWER_FUNCTIONS] : self::FUNCTIONS;
        return match (true) {
            in_array($name, self::LENIENT_FUNCTIONS, true) => (new Numbers($this->php))->$name(...$arguments),
            in_array($name, $functions, true) => $name(...array_map('floatval', $arguments)),
            $name === 'rand', $name === 'srand' => $name(...array_map($this->php->int(...), $arguments)),
            default => throw new Refusal("{math} has no function '$name'."),
        };
    }

    private function apply(mixed $a, string $operator, mixed $b): mixed
    {
        $php = $this->php;
        $bits = new Operators($php);
        return match ($operator) {
            '+' => $php->number($a) + $php->number($b),
            '-' => $php->number($a) - $php->number($b),
            '*' => $php->number($a) * $php->number($b),
            '/' => $php->divide($a, $b),
            '%' => $php->modulo($a, $b),
            '.' => $php->text($a) . $php->text($b),
            '&' => $bits->bitAnd($a, $b),
            '|' => $bits->bitOr($a, $b),
            '^' => $bits->bitXor($a, $b),
            '<<' => $bits->shiftLeft($a, $b),
            '>>' => $bits->shiftRight($a, $b),
            '&&' => $a && $b,
            '||' => $a || $b,
            '===' => $a === $b,
            '!==' => $a !== $b,
            default => $bits->compare($a, $operator, $b),
        };
    }

    private function peek(): string
    {
        return $this->tokens[$this->position] ?? '';
    }

    private function expect(string $token): void
    {
        if ($this->peek() !== $token) {
            throw $this->unreadable();
        }
        $this->position++;
    }

    private function unreadable(): Refusal
    {
        return new Refusal("{math} cannot work out '$this->equation' with the attributes given.");
    }
}
