<?php

declare(strict_types=1);

namespace TplMigrate\Application;

use LogicException;
use ReflectionFunction;
use ReflectionNamedType;
use TplMigrate\Engine\LegacyEngine;

/** The files `KIND.NAME.php` of the plugin folders. Each is loaded when it is first needed. */
final class PluginFiles
{
    /** Forks of Template Lite use each of these, and its filters the last. */
    private const PREFIXES = ['tpl', 'smarty', 'templatelite', 'template'];

    /** @var array<string, array<string, string>> Paths, by kind and name. The first folder that has one wins. */
    private array $paths = [];
    private array $folders = [];
    private array $loaded = [];

    public function __construct(private readonly Application $application) {}

    /** @return list<array{string, string}> The kind and the name of each plugin that is new. */
    public function addFolder(string $folder): array
    {
        $folder = realpath($folder) ?: throw new LogicException("The plugin folder $folder does not exist.");
        $added = [];
        foreach (isset($this->folders[$folder]) ? [] : scandir($folder) as $file) {
            if (preg_match('/^(\w+)\.(\w+)\.php$/D', $file, $match) && !$this->path($match[1], $match[2])) {
                $this->paths[$match[1]][$match[2]] = "$folder/$file";
                $added[] = [$match[1], $match[2]];
            }
        }
        $this->folders[$folder] = true;
        return $added;
    }

    public function path(string $kind, string $name): ?string
    {
        return $this->paths[$kind][$name] ?? null;
    }

    /** The name of the plugin's function, or null if it has no file. */
    public function load(string $kind, string $name): ?string
    {
        $path = $this->path($kind, $name);
        return $path === null ? null : ($this->loaded[$path] ??= $this->functionIn($path, "{$kind}_$name"));
    }

    /** Lets a plugin that asks for the old engine's class take the object that stands in for it. */
    public function satisfyTypesOf(callable $plugin): void
    {
        $engineClass = $this->application->engineClass;
        foreach ((new ReflectionFunction($plugin(...)))->getParameters() as $parameter) {
            $type = $parameter->getType();
            $class = $type instanceof ReflectionNamedType ? $type->getName() : '';
            if (in_array($class, $engineClass::OLD_CLASSES, true) && !class_exists($class)) {
                class_alias($engineClass, $class);
            }
        }
    }

    private function functionIn(string $path, string $suffix): string
    {
        // Plugin files expect a variable of this name, to find the files that they share.
        (static function (LegacyEngine $smarty) use ($path): void {
            require_once $path;
        })($this->application->engine());
        foreach (self::PREFIXES as $prefix) {
            if (function_exists("{$prefix}_$suffix")) {
                return "{$prefix}_$suffix";
            }
        }
        throw new LogicException("$path defines neither tpl_$suffix() nor smarty_$suffix().");
    }
}
