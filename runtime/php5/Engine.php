<?php

/** The engine that runs the converted templates. Like all in this folder, it is written for PHP 5.2. */
abstract class TplMigrate_Engine
{
    const VERSION = 1;

    protected $engine;

    public function __construct($engine, $version)
    {
        if ($version !== self::VERSION) {
            throw new RuntimeException('tpl-migrate: the bootstrap and the library are of different versions.');
        }
        $this->engine = $engine;
        $engine->tplMigrate = $this;
    }

    /** Registers each method `modifier_NAME`, `function_NAME` and `block_NAME` of the object as that plugin. */
    public function register($plugins)
    {
        foreach (get_class_methods($plugins) as $method) {
            if (preg_match('/^(modifier|function|block)_(\w+)$/', $method, $parts)) {
                $this->registerPlugin($parts[1], $parts[2], array($plugins, $method));
            }
        }
    }

    /** Registers a plugin that was written for the old engine. */
    public function loadPlugin($kind, $name, $function, $file)
    {
        require_once $file;
        $this->registerPlugin($kind, $name, $function);
    }

    /** The callback behind a modifier's name: a registered one, a plugin file's, or else PHP's function. */
    public function findModifier($name)
    {
        $registered = $this->registeredModifier($name);
        if ($registered !== null) {
            return $registered;
        }
        list($file, $function) = $this->modifierFile($name);
        if (!is_file($file)) {
            return $name;
        }
        require_once $file;
        return $function;
    }

    /** What `{foreach}` walks, by the old engine's rule. Compiled templates call this. */
    public function items($value)
    {
        return is_array($value) ? $value : call_user_func($this->findModifier('as_array'), $value);
    }

    public function assign($name, $value)
    {
        $this->engine->assign($name, $value);
    }

    /** The content of a file in the engine's `config_dir`. */
    public function readConfig($name)
    {
        $name = preg_replace('/^file:/', '', $name);
        $isAbsolute = preg_match('~^([/\\\\]|[a-z]:[/\\\\])~i', $name);
        foreach ((array) $this->engine->config_dir as $folder) {
            $path = $isAbsolute ? $name : "$folder/$name";
            if (is_file($path)) {
                return file_get_contents($path);
            }
        }
        trigger_error("config_load: unable to read '$name'", E_USER_WARNING);
        return '';
    }

    /** Lays values over the config of the running file, and with the scope `parent` or `global` of its callers. */
    public function addConfig(array $values, $scope, $replacesAll = false)
    {
        $depth = $scope === 'local' ? 1 : ($scope === 'parent' ? 2 : null);
        $levels = $this->configLevels();
        for ($at = 0; $at < count($levels) && $at !== $depth; $at++) {
            $levels[$at] = $replacesAll ? $values : array_merge($levels[$at], $values);
        }
    }

    protected function registerPlugin($kind, $name, $callback)
    {
        call_user_func(array($this->engine, "register_$kind"), $name, $callback);
    }

    abstract protected function registeredModifier($name);

    /** Where the plugin would be, and the function that it would define. */
    abstract protected function modifierFile($name);

    /** References to the config values of the running file, of its caller, and so on. */
    abstract protected function configLevels();
}

// Neither engine can leave a loop, but both compile their loops to PHP's.

function tplmigrate_compile_break()
{
    return 'break;';
}

function tplmigrate_compile_continue()
{
    return 'continue;';
}
