<?php

declare(strict_types=1);

namespace TplMigrate;

use Closure;
use TplMigrate\Config\ConfigScope;

/** What a tag may ask of the template that runs it, whatever the engine. */
interface Context
{
    public function assign(string $name, mixed $value): void;

    /** The template's variables, up to date. What is changed in them reaches the template with `commit()`. */
    public function &variables(): array;

    public function commit(): void;

    /** The config values that the template sees. */
    public function config(): array;

    /** @param Closure(array): array $update Takes the config values of one template, and gives its new ones. */
    public function updateConfig(ConfigScope $scope, Closure $update): void;

    /** @return string[] The engine's own config folders. */
    public function configDirs(): array;
}
