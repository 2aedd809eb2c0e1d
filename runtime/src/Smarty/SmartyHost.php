<?php

declare(strict_types=1);

namespace TplMigrate\Smarty;

use Closure;
use TplMigrate\Application\Host;
use TplMigrate\Context;
use TplMigrate\Support;

/** The application's plugins are registered, or Smarty 4 would find their functions itself and hand them its own object. */
final class SmartyHost implements Host
{
    private ?array $lastVariables = null;

    public function __construct(private readonly object $smarty, private readonly Support $support) {}

    public function has(string $kind, string $name): bool
    {
        return isset($this->smarty->registered_plugins[$kind][$name]);
    }

    public function addModifier(string $name, Closure $modifier): void
    {
        $this->register('modifier', $name, $modifier);
    }

    public function addFunction(string $name, Closure $function): void
    {
        $this->register(
            'function',
            $name,
            fn(array $attributes, object $template): string => $function(
                $attributes,
                new SmartyContext($this->support, $template),
            ),
        );
    }

    public function addBlock(string $name, Closure $block): void
    {
        $this->register(
            'block',
            $name,
            fn(array $attributes, ?string $content, object $template, bool &$repeat): string => $block(
                $attributes,
                $content,
                new SmartyContext($this->support, $template),
                $repeat,
            ),
        );
    }

    public function templateExists(string $name): bool
    {
        return $this->smarty->templateExists($name);
    }

    public function fetch(string $name, array &$variables): string
    {
        if ($this->lastVariables === null) {
            $this->lastVariables = [];
            $this->smarty->registerFilter('output', [$this, 'noteVariables']);
        }
        $template = $this->smarty->createTemplate($name, null, null, $this->smarty);
        $template->assign($variables);
        $output = $template->fetch();
        $variables = array_diff_key($this->lastVariables, array_diff_key(SmartyContext::OWN_VARIABLES, $variables));
        return $output;
    }

    /** An output filter, which is the last to see a template's variables before Smarty 4 resets them. */
    public function noteVariables(string $output, object $template): string
    {
        $this->lastVariables = $template->getTemplateVars();
        return $output;
    }

    public function &config(): array
    {
        return $this->smarty->config_vars;
    }

    public function idleContext(): Context
    {
        return new SmartyContext($this->support, $this->smarty->createTemplate('string:', null, null, $this->smarty));
    }

    private function register(string $kind, string $name, Closure $plugin): void
    {
        $this->smarty->unregisterPlugin($kind, $name);
        $this->smarty->registerPlugin($kind, $name, $plugin);
    }
}
