<?php

declare(strict_types=1);

namespace TplMigrate\Engine;

/** Stands in for `Template_Lite`. */
class TemplateLite extends ClassicEngine
{
    public const VARIABLES = '_vars';
    public const OLD_CLASSES = ['Template_Lite'];
    public const BLOCKS_REPEAT = false;
    protected const PAGE_START = "\n";
    protected const UNSUPPORTED_SETTINGS = ['cache' => 'output caching'];

    public $compile_dir = 'compiled';
    public $config_dir = 'templates';
    public $cache = false;
    public $_vars = [];
    public $_version = 'V2.10 Template Lite';
    // Its gzip filter reads these.
    public $enable_gzip = 1;
    public $send_now = 1;
    public $force_compression = 0;
    public $compression_level = 9;

    /** A subclass from the days of PHP 4 calls the constructor by this name. */
    public function Template_Lite() {}

    /** Template Lite takes a copy, despite the name. */
    public function assign_by_ref(mixed $name, mixed $value = null)
    {
        $this->assign($name, $value);
    }

    public function assign_config(mixed $name, mixed $value = null)
    {
        $this->_confs = array_replace($this->_confs, is_array($name) ? $name : [$name => $value]);
    }

    public function config_load(mixed $file, mixed $section = null, mixed $name = null)
    {
        $this->loadConfigFile(['file' => $file, 'section' => $section, 'var' => $name]);
    }

    public function fetch(mixed $name, mixed $cacheId = null, mixed $display = false)
    {
        return $this->renderTemplate($name, $display);
    }

    public function display(mixed $name, mixed $cacheId = null)
    {
        $this->fetch($name, $cacheId, true);
    }

    public function trigger_error(mixed $message, mixed $level = E_USER_ERROR)
    {
        trigger_error("TPL: $message", $level);
    }

    public function _get_plugin_dir(mixed $file)
    {
        [$kind, $name] = explode('.', "$file.");
        return ($path = $this->pluginPath($kind, $name)) ? dirname($path) . DIRECTORY_SEPARATOR : '';
    }
}
