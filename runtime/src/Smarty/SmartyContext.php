<?php

declare(strict_types=1);

namespace TplMigrate\Smarty;

use Closure;
use TplMigrate\Config\ConfigScope;
use TplMigrate\Context;
use TplMigrate\Support;

final class SmartyContext implements Context
{
    public function __construct(private readonly Support $support, private readonly object $template) {}

    public function assign(string $name, mixed $value): void
    {
        $this->template->assign($name, $value);
    }

    public function updateConfig(ConfigScope $scope, Closure $update): void
    {
        $running = [];
        for ($template = $this->template; $template instanceof $this->template; $template = $template->parent) {
            $running[] = $template;
        }
        $holders = array_slice(
            $running,
            0,
            match ($scope) {
                ConfigScope::Local => 1,
                ConfigScope::Parent => 2,
                ConfigScope::Page, ConfigScope::Engine => null,
            },
        );
        if (
            $scope === ConfigScope::Engine ||
            (count($holders) === count($running) && $this->support->source->configOutlivesPage())
        ) {
            $holders[] = $this->smarty();
        }
        foreach ($holders as $holder) {
            $holder->config_vars = $update($holder->config_vars);
        }
    }

    public function configDirs(): array
    {
        return array_values((array) $this->smarty()->getConfigDir());
    }

    private function smarty(): object
    {
        return method_exists($this->template, 'getSmarty') ? $this->template->getSmarty() : $this->template->smarty;
    }
}
