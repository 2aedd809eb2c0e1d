<?php

declare(strict_types=1);

namespace TplMigrate;

use Closure;

/** Plugins whose class is loaded when a template first calls them. */
final class Lazy
{
    /** @param Closure(): object $create */
    public static function plugin(Closure $create, string $method = '__invoke'): Closure
    {
        $object = null;
        return static function (mixed ...$arguments) use ($create, $method, &$object): mixed {
            return ($object ??= $create())->$method(...$arguments);
        };
    }

    /**
     * @param string[] $names `count_words` stands for the method `countWords`; `'a' => 'b'` gives `b` the name `a`.
     * @return array<string, Closure>
     */
    public static function methods(Closure $create, array $names): array
    {
        $plugins = [];
        foreach ($names as $alias => $name) {
            $plugins[is_string($alias) ? $alias : $name] = self::plugin($create, str_replace('_', '', $name));
        }
        return $plugins;
    }
}
