<?php

declare(strict_types=1);

namespace TplMigrate;

use Closure;
use LogicException;
use TplMigrate\Config\ConfigStack;
use TplMigrate\Source\Source;
use TplMigrate\Tag\Refusal;

/** What converted templates may call, by the names that they use. An adapter hands it to the engine. */
final class Support
{
    public const VERSION = 1;

    /** @var array<string, Closure> `fn (mixed $value, mixed ...$arguments): mixed` */
    public array $modifiers;
    /** @var array<string, Closure> `fn (array $attributes, Context $context): mixed` */
    public array $functions;
    /** @var array<string, Closure> `fn (array $attributes, string $content, Context $context): mixed` */
    public array $blocks;
    /** @var string[] The PHP functions that the templates use, for an engine that must be told. */
    public array $allowedFunctions = [];
    /** @var array<string, mixed> Named captures, for an engine that has none. */
    public array $captures = [];
    /** What runs the application's own code, unless the templates came from Fenom. */
    public ?object $application = null;
    /** Config values, for an engine that has none. */
    public readonly ConfigStack $config;

    /** @param array<string, string[]> $prefixed By kind, the plugins whose own name the new engine has taken. */
    public function __construct(int $version, public readonly Source $source, array $prefixed)
    {
        if ($version !== self::VERSION) {
            throw new LogicException(
                "This bootstrap needs version $version of the tpl-migrate library, but version " .
                    self::VERSION .
                    ' is loaded.',
            );
        }
        $this->config = new ConfigStack($source->configOutlivesPage());
        $this->modifiers = self::rename($source->modifiers(), $prefixed['modifier']) + $source->operators();
        foreach ($source->phpFunctions() as $name => $function) {
            $this->modifiers[isset($this->modifiers["legacy_$name"]) ? "legacy_php_$name" : "legacy_$name"] = $function;
        }
        $this->functions = array_map($this->refusable(...), self::rename($source->functions(), $prefixed['function']));
        $this->blocks = self::rename($source->blocks(), $prefixed['block']);
    }

    /** Says where `{config_load}` looks, in place of the folders that the migration knew. */
    public function setConfigDirs(string ...$directories): self
    {
        $this->source->configDirs = $directories;
        return $this;
    }

    public function allowFunctions(string ...$names): self
    {
        array_push($this->allowedFunctions, ...$names);
        return $this;
    }

    /** @param Closure(string): callable $find Gives a modifier by its name on the engine. */
    public function findModifiersWith(Closure $find): void
    {
        $this->modifiers['legacy_each'] = fn(
            mixed $value,
            string $name,
            mixed ...$arguments,
        ): mixed => $this->source->applyWithoutAt($find($name), $value, $arguments);
    }

    private function refusable(Closure $function): Closure
    {
        return function (array $attributes, Context $context) use ($function): mixed {
            try {
                return $function($attributes, $context);
            } catch (Refusal $refusal) {
                $this->source->refuse($refusal);
                return null;
            }
        };
    }

    private static function rename(array $plugins, array $prefixed): array
    {
        $renamed = [];
        foreach ($plugins as $name => $plugin) {
            $renamed[in_array($name, $prefixed, true) ? "legacy_$name" : $name] = $plugin;
        }
        return $renamed;
    }
}
