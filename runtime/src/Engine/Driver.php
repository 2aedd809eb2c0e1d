<?php

declare(strict_types=1);

namespace TplMigrate\Engine;

/** Makes the new engine for the drop-in class, and keeps it in step with that object's settings. */
interface Driver
{
    public function engine(): object;

    public function configure(Folders $folders, string $compileDir, bool $forceCompile, bool $checksSources): void;

    public function clearCompiled(): void;

    /** The new engine's name for a template that the application names. */
    public function nameOf(string $name): string;
}
