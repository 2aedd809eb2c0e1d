<?php

declare(strict_types=1);

namespace TplMigrate\Application;

use Closure;
use TplMigrate\Context;

/** What the application's code needs of the new engine. */
interface Host
{
    /** Whether the engine has a `modifier`, a `function` or a `block` of this name. */
    public function has(string $kind, string $name): bool;

    public function addModifier(string $name, Closure $modifier): void;

    /** @param Closure(array, Context): string $function */
    public function addFunction(string $name, Closure $function): void;

    /** @param Closure(array, ?string, Context, bool): string $block Gets null on opening, and a reference to repeat by. */
    public function addBlock(string $name, Closure $block): void;

    public function templateExists(string $name): bool;

    /** Renders a template, and leaves in `$variables` what it ends with. */
    public function fetch(string $name, array &$variables): string;

    /** The config values that outlast a page. */
    public function &config(): array;

    /** For a tag that is called from PHP, while no template runs. */
    public function idleContext(): Context;
}
