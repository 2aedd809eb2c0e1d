<?php

// Calls the library for PHP 5 as Smarty 2 or Template Lite would, with no compiler behind it.

final class RecordingEngine
{
    public $config_dir;
    public $registered = array('modifier' => array(), 'function' => array(), 'block' => array());
    public $_plugins = array('modifier' => array());
    public $_vars = array();
    public $_tpl_vars = array();
    public $_confs = array();
    public $_config = array(array('vars' => array()));

    public function __construct($root)
    {
        $this->config_dir = $root;
        call_user_func(require "$root/tpl-migrate/bootstrap.php", $this);
    }

    public function __call($method, $arguments)
    {
        $kind = substr($method, strlen('register_'));
        if (isset($this->registered[$kind])) {
            $this->registered[$kind][$arguments[0]] = $arguments[1];
        }
    }

    public function assign($name, $value)
    {
        $this->_vars[$name] = $value;
    }
}

function run_call($kind, $name, $values, $content)
{
    $engine = $GLOBALS['engine'];
    $plugin = $engine->registered[$kind][$name];
    if ($kind === 'modifier') {
        return show(call_user_func_array($plugin, $values));
    }
    $engine->_vars = array();
    $printed = $kind === 'block' ? call_user_func($plugin, $values, $content, $engine) : call_user_func($plugin, $values);
    $config = $name === 'legacy_config_load' ? show($engine->_confs + $engine->_config[0]['vars']) : '';
    return $printed . show($engine->_vars) . $config;
}
