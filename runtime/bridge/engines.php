<?php

/** Sets one engine up as a site would. `$kind` is `modifier`, `function` or `block`. */
abstract class TplMigrateAdapter
{
    public $engine;

    abstract public function has($kind, $name);

    abstract public function register($kind, $name, $function);

    /** `$support` is what the migration's bootstrap returned, if there is one. */
    abstract public function setConfig(array $values, $support);

    public function fetch($template, array $data)
    {
        $this->engine->assign($data);
        return $this->engine->fetch($template);
    }

    /** Makes the class that a file declares. A fork may have renamed it. */
    protected static function instantiate($file)
    {
        $known = get_declared_classes();
        require_once $file;
        foreach (array_diff(get_declared_classes(), $known) as $class) {
            if (method_exists($class, 'fetch') && method_exists($class, 'assign')) {
                return new $class();
            }
        }
        throw new Exception("$file declares no template engine.");
    }

    protected static function below($root, array $folders)
    {
        $paths = array();
        foreach ($folders as $folder) {
            $paths[] = "$root/$folder";
        }
        return $paths;
    }
}

/** Template Lite copied its settings and most of its methods from Smarty 2. */
abstract class TplMigrateClassicAdapter extends TplMigrateAdapter
{
    public function __construct($file, $root, $compiled, array $options)
    {
        $engine = $this->engine = self::instantiate($file);
        $engine->template_dir = $root;
        $engine->compile_dir = $compiled;
        $engine->config_dir = "$root/{$options['configDirs'][0]}";
        $engine->plugins_dir = array_merge((array) $engine->plugins_dir, self::below($root, $options['plugins']));
        $engine->default_modifiers = $options['defaultModifiers'];
        list($engine->left_delimiter, $engine->right_delimiter) = $options['delimiters'];
    }

    public function has($kind, $name)
    {
        return isset($this->engine->_plugins[$kind][$name]);
    }

    public function register($kind, $name, $function)
    {
        call_user_func(array($this->engine, "register_$kind"), $name, $function);
    }
}

final class TplMigrateTemplateLite extends TplMigrateClassicAdapter
{
    public function __construct($file, $root, $compiled, array $options)
    {
        parent::__construct($file, $root, $compiled, $options);
        // A compiled file loads only the plugins that no other file had loaded when it was compiled.
        $this->engine->force_compile = true;
        $this->engine->php_extract_vars = $options['phpExtractVars'];
        if ($options['reservedName'] !== null) {
            $this->engine->reserved_template_varname = $options['reservedName'];
        }
    }

    public function setConfig(array $values, $support)
    {
        $this->engine->_confs = $values + $this->engine->_confs;
    }
}

final class TplMigrateSmarty2 extends TplMigrateClassicAdapter
{
    public function setConfig(array $values, $support)
    {
        $this->engine->_config[0]['vars'] = $values + $this->engine->_config[0]['vars'];
    }
}

/** Smarty 3, 4 and 5. */
final class TplMigrateSmarty extends TplMigrateAdapter
{
    public function __construct($file, $root, $compiled, array $options)
    {
        require_once $file;
        $class = class_exists('Smarty\\Smarty') ? 'Smarty\\Smarty' : 'Smarty';
        $engine = $this->engine = new $class();
        $engine->setTemplateDir($root);
        $engine->setCompileDir($compiled);
        $engine->setConfigDir(self::below($root, $options['configDirs']));
        foreach (self::below($root, $options['plugins']) as $folder) {
            $engine->addPluginsDir($folder);
        }
        $engine->setLeftDelimiter($options['delimiters'][0]);
        $engine->setRightDelimiter($options['delimiters'][1]);
        $engine->setEscapeHtml($options['autoEscape']);
        $engine->setDefaultModifiers($options['defaultModifiers']);
    }

    public function has($kind, $name)
    {
        if (method_exists($this->engine, 'getRegisteredPlugin')) {
            return $this->engine->getRegisteredPlugin($kind, $name) !== null;
        }
        return isset($this->engine->registered_plugins[$kind][$name]);
    }

    public function register($kind, $name, $function)
    {
        $this->engine->registerPlugin($kind, $name, $function);
    }

    public function setConfig(array $values, $support)
    {
        $this->engine->config_vars = $values + $this->engine->config_vars;
    }
}

final class TplMigrateFenom extends TplMigrateAdapter
{
    private $sources;

    public function __construct($file, $root, $compiled, array $options)
    {
        $this->sources = dirname($file);
        spl_autoload_register(array($this, 'loadClass'));
        $this->engine = call_user_func(array('Fenom', 'factory'), $root, $compiled, array(
            'auto_escape' => $options['autoEscape'],
            'force_verify' => $options['forceVerify'],
            'strip' => $options['strip'],
        ));
    }

    public function loadClass($class)
    {
        $file = "$this->sources/" . strtr($class, '\\', '/') . '.php';
        if (is_file($file)) {
            require_once $file;
        }
    }

    public function has($kind, $name)
    {
        try {
            return (bool) ($kind === 'modifier' ? $this->engine->getModifier($name) : $this->engine->getTag($name));
        } catch (TypeError $error) {
            // Asked for a name that it lacks, Fenom 3 trips over its own parameter types.
            return false;
        }
    }

    public function register($kind, $name, $function)
    {
        $methods = array('modifier' => 'addModifier', 'function' => 'addFunction', 'block' => 'addBlockFunction');
        call_user_func(array($this->engine, $methods[$kind]), $name, $function);
    }

    public function setConfig(array $values, $support)
    {
        if (isset($support->config)) {
            $support->config->values = $values + $support->config->values;
        }
    }

    public function fetch($template, array $data)
    {
        return $this->engine->fetch($template, $data);
    }
}
