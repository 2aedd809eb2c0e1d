<?php

declare(strict_types=1);

namespace TplMigrate\Application;

use Closure;
use TplMigrate\Context;
use TplMigrate\Engine\LegacyEngine;
use TplMigrate\Support;

/** Runs the code that was written for the old engine: plugins, PHP blocks, and calls on the engine object. */
final class Application
{
    public readonly Plugins $plugins;
    /** What runs `{php_block}`, if a template has one. */
    public ?object $phpBlocks = null;
    /** The template whose plugin or PHP block is running. */
    public ?Context $running = null;
    private ?LegacyEngine $engine = null;

    /**
     * @param class-string<LegacyEngine> $engineClass
     * @param array<string, array<string, string>> $renamed By kind, what the templates now call a plugin.
     */
    public function __construct(
        public readonly Support $support,
        public readonly Host $host,
        public readonly string $engineClass,
        array $renamed = [],
    ) {
        $this->plugins = new Plugins($this, $renamed);
        $support->application = $this;
    }

    /** The object that plugins are handed, and that is `$this` in a PHP block. */
    public function engine(): LegacyEngine
    {
        return $this->engine ?? $this->adopt(new $this->engineClass());
    }

    public function adopt(LegacyEngine $engine): LegacyEngine
    {
        $this->engine = $engine;
        $engine->attachTo($this);
        return $engine;
    }

    /** @param Closure(LegacyEngine): mixed $run Gets the engine object, which meanwhile holds the template's variables. */
    public function within(Context $context, Closure $run): mixed
    {
        $outer = $this->running;
        $this->running = $context;
        $scope = new Scope($this->engine(), $context->variables());
        try {
            return $this->asBefore(fn(): mixed => $run($this->engine()));
        } finally {
            $context->commit();
            unset($scope);
            $this->running = $outer;
        }
    }

    /** Runs old code without the warnings that its own PHP did not give. */
    public function asBefore(Closure $run): mixed
    {
        return $this->engineClass::RAN_ON_PHP_5 ? Notices::ignoring($run) : $run();
    }

    /** One of the library's tags, by the old engine's name for it. */
    public function stockTag(string $name): ?Closure
    {
        return $this->support->functions["legacy_$name"] ?? ($this->support->functions[$name] ?? null);
    }
}
