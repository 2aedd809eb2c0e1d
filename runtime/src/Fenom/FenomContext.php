<?php

declare(strict_types=1);

namespace TplMigrate\Fenom;

use Closure;
use TplMigrate\Config\ConfigScope;
use TplMigrate\Context;
use TplMigrate\Support;

final class FenomContext implements Context
{
    private array $variables;

    public function __construct(private readonly Support $support, array &$variables)
    {
        $this->variables = &$variables;
    }

    public function assign(string $name, mixed $value): void
    {
        $this->variables[$name] = $value;
    }

    public function &variables(): array
    {
        return $this->variables;
    }

    public function commit(): void {}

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
