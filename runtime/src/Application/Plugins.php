<?php

declare(strict_types=1);

namespace TplMigrate\Application;

use Closure;
use LogicException;
use TplMigrate\Context;
use TplMigrate\Engine\LegacyEngine;
use TplMigrate\WeakCall;

/** Hands the application's plugins to the new engine, and calls them as the old one did. */
final class Plugins
{
    public const KINDS = ['modifier', 'function', 'block'];

    public readonly PluginFiles $files;
    /** By kind and old name. A function that is registered need not exist yet. */
    private array $registered = [];
    private array $resolved = [];
    private ?array $stock = null;

    /** @param array<string, array<string, string>> $renamed */
    public function __construct(private readonly Application $application, private readonly array $renamed)
    {
        $this->files = new PluginFiles($application);
    }

    /** As on the old engines, a stock plugin or a registered one wins over a file. */
    public function addFolder(string $folder): void
    {
        foreach ($this->files->addFolder($folder) as [$kind, $name]) {
            if (!in_array($kind, self::KINDS, true)) {
                continue;
            }
            $newName = $this->renamed[$kind][$name] ?? ($this->isStock($kind, $name) ? null : $name);
            if ($newName !== null && !$this->application->host->has($kind, $newName)) {
                $this->expose($kind, $name, $newName);
            }
        }
    }

    /** Null takes the plugin away. One that has a stock plugin's name replaces the library's. */
    public function register(string $kind, string $name, mixed $plugin): void
    {
        $this->registered[$kind][$name] = $plugin;
        unset($this->resolved[$kind][$name]);
        if ($plugin === null) {
            return;
        }
        $this->expose($kind, $name, $this->renamed[$kind][$name] ?? $this->libraryName($kind, $name));
    }

    /** A plugin by its old name. */
    public function find(string $kind, string $name): ?callable
    {
        if (!isset($this->resolved[$kind][$name])) {
            $plugin = $this->registered[$kind][$name] ?? $this->files->load($kind, $name);
            if ($plugin === null) {
                return null;
            }
            if (!is_callable($plugin)) {
                throw new LogicException("What is registered as the $kind '$name' cannot be called.");
            }
            $this->files->satisfyTypesOf($plugin);
            $this->resolved[$kind][$name] = $plugin;
        }
        return $this->resolved[$kind][$name];
    }

    /** Calls a tag's plugin, whose parameters may be references. */
    public function call(callable $plugin, array $attributes, Context $context): mixed
    {
        return $this->application->within(
            $context,
            static fn(LegacyEngine $engine): mixed => WeakCall::to($plugin, $attributes, $engine),
        );
    }

    private function expose(string $kind, string $name, string $newName): void
    {
        $host = $this->application->host;
        $text = $this->application->support->source->php->text(...);
        $plugin = fn(): callable => $this->find($kind, $name) ?? throw new LogicException("There is no $kind '$name'.");
        match ($kind) {
            'modifier' => $host->addModifier(
                $newName,
                fn(mixed ...$arguments): mixed => $this->application->asBefore(
                    static fn(): mixed => WeakCall::to($plugin(), ...$arguments),
                ),
            ),
            'function' => $host->addFunction(
                $newName,
                fn(array $attributes, Context $context): string => $text($this->call($plugin(), $attributes, $context)),
            ),
            'block' => $host->addBlock(
                $newName,
                fn(array $attributes, ?string $content, Context $context, bool &$repeat): string => $text(
                    $this->callBlock($name, $plugin(), $attributes, $content, $context, $repeat),
                ),
            ),
        };
    }

    private function callBlock(
        string $name,
        callable $plugin,
        array $attributes,
        ?string $content,
        Context $context,
        bool &$repeat,
    ): mixed {
        $engine = $this->application->engine();
        if ($content === null) {
            $engine->_tag_stack[] = [$name, $attributes];
        } elseif (!$engine::REREADS_BLOCK_ATTRIBUTES) {
            [, $attributes] = end($engine->_tag_stack);
        }
        // The plugin may leave any value in it.
        $again = $repeat;
        $result = $this->application->within($context, static function (LegacyEngine $engine) use (
            $plugin,
            $attributes,
            $content,
            &$again,
        ): mixed {
            return $plugin($attributes, $content, $engine, $again);
        });
        $repeat = $engine::BLOCKS_REPEAT ? (bool) $again : $content === null;
        if (!$repeat) {
            array_pop($engine->_tag_stack);
        }
        return $content === null && !$engine::PRINTS_BLOCK_OPENING ? null : $result;
    }

    private function isStock(string $kind, string $name): bool
    {
        $source = $this->application->support->source;
        $this->stock ??= [
            'modifier' => $source->modifiers(),
            'function' => $source->functions(),
            'block' => $source->blocks(),
        ];
        return isset($this->stock[$kind][$name]);
    }

    private function libraryName(string $kind, string $name): string
    {
        return isset($this->application->support->{"{$kind}s"}["legacy_$name"]) ? "legacy_$name" : $name;
    }
}
