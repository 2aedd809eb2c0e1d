<?php

declare(strict_types=1);

namespace TplMigrate\Config;

use TplMigrate\Context;
use TplMigrate\Source\Source;
use TplMigrate\Tag\Refusal;

/** Finds config files, and reads each once. */
final class ConfigFiles
{
    /** @var array<string, array> By path. */
    private array $parsed = [];

    public function __construct(private readonly Source $source) {}

    /** @param callable(string): array $parse */
    public function read(mixed $name, Context $context, callable $parse): array
    {
        $name = $this->source->php->text($name);
        $inFolder = static fn(string $directory): string => rtrim($directory ?: '.', '/\\') . "/$name";
        $paths = array_map($inFolder, [...$this->source->configDirs, ...$context->configDirs()]);
        $isAbsolute = preg_match('~^([a-z]:)?[/\\\\]~i', $name);
        foreach ($isAbsolute ? [...$paths, $name] : $paths as $path) {
            if (is_file($path)) {
                return $this->parsed[$path] ??= $parse((string) file_get_contents($path));
            }
        }
        throw new Refusal(
            "{config_load} cannot find '$name'. Name its folder with setConfigDirs() on what the bootstrap's function returns.",
        );
    }
}
