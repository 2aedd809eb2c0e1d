<?php

declare(strict_types=1);

namespace TplMigrate\Smarty;

use Closure;
use TplMigrate\Config\ConfigScope;
use TplMigrate\Context;
use TplMigrate\Support;

final class SmartyContext implements Context
{
    /** What Smarty itself keeps among a template's variables. */
    public const OWN_VARIABLES = ['smarty' => true, 'SCRIPT_NAME' => true];

    /** Smarty wraps each value in an object, so the old code works on a copy. */
    private array $copy = [];
    private array $committed = [];

    public function __construct(private readonly Support $support, private readonly object $template) {}

    public function assign(string $name, mixed $value): void
    {
        $this->template->assign($name, $value);
    }

    public function &variables(): array
    {
        $this->commit();
        $current = $this->template->getTemplateVars();
        // Entry by entry, since a local of a PHP block may be a reference to one.
        foreach ($current as $name => $value) {
            $this->copy[$name] = $value;
        }
        $this->copy = array_intersect_key($this->copy, $current);
        $this->committed = $current;
        return $this->copy;
    }

    public function commit(): void
    {
        foreach (array_diff_key($this->committed, $this->copy) as $name => $value) {
            $this->template->clearAssign($name);
            unset($this->committed[$name]);
        }
        foreach ($this->copy as $name => $value) {
            if (!array_key_exists($name, $this->committed) || $this->committed[$name] !== $value) {
                $this->assign((string) $name, $this->committed[$name] = $value);
            }
        }
    }

    public function config(): array
    {
        return $this->template->getConfigVars();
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
