<?php

// Calls the library as an adapter would, with no engine behind it.

declare(strict_types=1);

use TplMigrate\Config\ConfigScope;
use TplMigrate\Context;
use TplMigrate\Support;

/** Takes the little that the Fenom bootstrap asks of its engine. */
final class Fenom
{
    public function __call(string $method, array $arguments): mixed
    {
        return null;
    }
}

final class RecordingContext implements Context
{
    public array $assigned = [];

    public function __construct(private readonly Support $support)
    {
    }

    public function assign(string $name, mixed $value): void
    {
        $this->assigned[$name] = $value;
    }

    public function &variables(): array
    {
        return $this->assigned;
    }

    public function commit(): void
    {
    }

    public function config(): array
    {
        return $this->support->config->values;
    }

    public function updateConfig(ConfigScope $scope, Closure $update): void
    {
        $this->support->config->update($scope, $update);
    }

    public function configDirs(): array
    {
        return [];
    }
}

function run_call(string $kind, string $name, array $values, string $content): string
{
    $support = $GLOBALS['support'];
    if ($kind === 'modifier') {
        return show($support->modifiers[$name](...$values));
    }
    $context = new RecordingContext($support);
    $printed = $kind === 'block' ? $support->blocks[$name]($values, $content, $context) : $support->functions[$name]($values, $context);
    return $printed . show($context->assigned) . (str_contains($name, 'config_load') ? show($support->config->values) : '');
}
