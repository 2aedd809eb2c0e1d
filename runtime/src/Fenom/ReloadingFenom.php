<?php

declare(strict_types=1);

namespace TplMigrate\Fenom;

use Fenom;
use Fenom\Error\CompileException;
use Fenom\Render;
use Fenom\Template;

/** Compiles a template again once its source has changed, as the old engines did. */
final class ReloadingFenom extends Fenom
{
    /** Unlike `setCompileDir()`, this lets a site that only reads config files do without the folder. */
    public function compileInto(string $folder): void
    {
        $this->_compile_dir = $folder;
    }

    public function compile(array|string $tpl, bool $store = true, int $options = 0): Template
    {
        is_dir($this->_compile_dir) || @mkdir($this->_compile_dir, 0777, true);
        // This says so if the folder cannot be written to.
        $this->setCompileDir($this->_compile_dir);
        return parent::compile($tpl, $store, $options);
    }

    /** With `auto_reload`, Fenom 3.1 throws where an earlier request compiled an older source. */
    protected function _load(mixed $template, mixed $opts, mixed $compiled = null): Render
    {
        try {
            return parent::_load($template, $opts, $compiled);
        } catch (CompileException) {
            return parent::_load($template, $opts, $this->compile($template, true, $opts));
        }
    }
}
