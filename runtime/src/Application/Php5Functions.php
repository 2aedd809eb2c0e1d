<?php

declare(strict_types=1);

namespace TplMigrate\Application;

use Closure;

/** In a PHP block, `count($rows)` compiles to `Php5Functions::count($rows)`, as PHP 8's would stop at a missing list. */
final class Php5Functions
{
    /** The library's versions of these lack arguments that PHP code, unlike a template, may well pass. */
    private const LEFT_TO_PHP = ['ereg' => true, 'eregi' => true, 'json_encode' => true];

    /** @var array<string, Closure> */
    private static array $functions = [];

    /** @param array<string, Closure> $functions */
    public static function offer(array $functions): void
    {
        self::$functions = array_diff_key($functions, self::LEFT_TO_PHP);
    }

    public static function has(string $name): bool
    {
        return isset(self::$functions[strtolower($name)]);
    }

    public static function __callStatic(string $name, array $arguments): mixed
    {
        return self::$functions[strtolower($name)](...$arguments);
    }
}
