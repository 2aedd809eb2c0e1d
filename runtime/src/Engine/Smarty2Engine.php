<?php

declare(strict_types=1);

namespace TplMigrate\Engine;

/** Stands in for the `Smarty` of version 2. */
class Smarty2Engine extends ClassicEngine
{
    public const OLD_CLASSES = ['Smarty'];
    public const INSERT_KEEPS_BACK = ['script'];
    protected const UNSUPPORTED_SETTINGS = ['caching' => 'output caching', 'security' => 'the secure mode'];

    public $caching = 0;
    public $security = false;
    public $trusted_dir = [];
    public $compile_id = null;
    public $_tpl_vars = [];
    public $_version = '2.6';

    /** A subclass from the days of PHP 4 calls the constructor by this name. */
    public function Smarty() {}

    public function __get(string $property)
    {
        return $property === '_config' ? [['vars' => $this->configValueOrAll(null), 'files' => []]] : null;
    }

    public function __isset(string $property)
    {
        return $property === '_config';
    }

    public function assign_by_ref(mixed $name, mixed &$value)
    {
        $this->_tpl_vars[$name] = &$value;
    }

    public function config_load(mixed $file, mixed $section = null, mixed $scope = 'global')
    {
        $this->loadConfigFile(['file' => $file, 'section' => $section, 'scope' => $scope]);
    }

    public function fetch(mixed $name, mixed $cacheId = null, mixed $compileId = null, mixed $display = false)
    {
        return $this->renderTemplate($name, $display);
    }

    public function display(mixed $name, mixed $cacheId = null, mixed $compileId = null)
    {
        $this->fetch($name, $cacheId, $compileId, true);
    }

    public function trigger_error(mixed $message, mixed $level = E_USER_WARNING)
    {
        trigger_error("Smarty error: $message", $level);
    }

    public function _get_plugin_filepath(mixed $kind, mixed $name)
    {
        return $this->pluginPath($kind, $name);
    }
}
