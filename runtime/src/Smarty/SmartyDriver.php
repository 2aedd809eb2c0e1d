<?php

declare(strict_types=1);

namespace TplMigrate\Smarty;

use TplMigrate\Engine\Driver;
use TplMigrate\Engine\Folders;

final class SmartyDriver implements Driver
{
    private readonly object $smarty;
    private Folders $folders;
    private ?array $settings = null;

    public function __construct()
    {
        $this->smarty = class_exists(\Smarty\Smarty::class) ? new \Smarty\Smarty() : new \Smarty();
    }

    public function engine(): object
    {
        return $this->smarty;
    }

    public function configure(Folders $folders, string $compileDir, bool $forceCompile, bool $checksSources): void
    {
        $this->folders = $folders;
        if ($this->settings !== ($settings = [$folders->templateDirs, $compileDir, $forceCompile, $checksSources])) {
            $this->settings = $settings;
            $this->smarty->setTemplateDir($folders->templateDirs)->setCompileDir($compileDir);
            $this->smarty->setForceCompile($forceCompile);
            $this->smarty->setCompileCheck((int) $checksSources);
        }
    }

    public function clearCompiled(): void
    {
        $this->smarty->clearCompiledTemplate();
    }

    /** A path from the working folder, or an absolute one, may lead into the old template folder. */
    public function nameOf(string $name): string
    {
        return $this->folders->find(preg_replace('/^file:/', '', $name)) ?? $name;
    }
}
