<?php

declare(strict_types=1);

namespace TplMigrate\Engine;

use TplMigrate\Application\Plugins;

/** Stands in for the `Smarty` of versions 3 to 5, and for the template object that their plugins get. */
class Smarty3Engine extends LegacyEngine
{
    public const OLD_CLASSES = ['Smarty', 'Smarty_Internal_Template', 'Smarty\Smarty', 'Smarty\Template'];
    public const RAN_ON_PHP_5 = false;
    public const PRINTS_BLOCK_OPENING = true;
    public const REREADS_BLOCK_ATTRIBUTES = true;
    public const INSERT_KEEPS_BACK = ['name', 'assign', 'script'];
    protected const KEEPS_ASSIGNMENTS = false;
    protected const UNSUPPORTED_SETTINGS = ['caching' => 'output caching'];

    public const PLUGIN_MODIFIER = 'modifier';
    public const PLUGIN_FUNCTION = 'function';
    public const PLUGIN_BLOCK = 'block';
    public const FILTER_OUTPUT = 'output';
    public const CACHING_OFF = 0;
    public const CACHING_LIFETIME_CURRENT = 1;
    public const COMPILECHECK_OFF = 0;
    public const COMPILECHECK_ON = 1;

    public $caching = 0;
    // The converted templates have these written out, so they change nothing.
    public $escape_html = false;
    public $auto_literal = true;
    public $error_reporting = null;
    public $use_sub_dirs = false;
    public $compile_id = null;
    public $_tpl_vars = [];

    /** `setCompileDir()`, `addPluginsDir()`, `getTemplateDir()` and their kin. */
    public function __call(string $method, array $arguments)
    {
        $property = strtolower(preg_replace('/\B[A-Z]/', '_$0', substr($method, 3)));
        $verb = property_exists($this, $property) ? substr($method, 0, 3) : null;
        $isList = in_array($property, ['template_dir', 'config_dir', 'plugins_dir'], true);
        if ($verb === 'get') {
            return $isList
                ? (isset($arguments[0])
                    ? ((array) $this->$property)[$arguments[0]] ?? null
                    : (array) $this->$property)
                : $this->$property;
        }
        $this->$property = match ($verb) {
            'set' => $arguments[0],
            'add' => array_merge((array) $this->$property, (array) $arguments[0]),
            default => parent::__call($method, $arguments),
        };
        return $this;
    }

    public function __get(string $property)
    {
        return match ($property) {
            'smarty' => $this,
            'tpl_vars' => array_map(static fn(mixed $value): object => (object) ['value' => $value], $this->_tpl_vars),
            'config_vars' => $this->configValueOrAll(null),
            '_cache' => ['_tag_stack' => $this->_tag_stack],
            default => null,
        };
    }

    public function __isset(string $property)
    {
        return $this->__get($property) !== null;
    }

    public function getSmarty()
    {
        return $this;
    }

    public function assignByRef(mixed $name, mixed &$value)
    {
        $this->_tpl_vars[$name] = &$value;
        return $this;
    }

    public function getTemplateVars(mixed $name = null)
    {
        return $this->variableOrAll($name);
    }

    public function getVariable(mixed $name)
    {
        return (object) ['value' => $this->_tpl_vars[$name] ?? null];
    }

    public function clearAssign(mixed $name)
    {
        $this->removeFrom($this->_tpl_vars, $name);
        return $this;
    }

    public function clearAllAssign()
    {
        return $this->clearAssign(null);
    }

    public function configLoad(mixed $file, mixed $sections = null)
    {
        $this->loadConfigFile(['file' => $file, 'section' => $sections, 'scope' => 'global']);
        return $this;
    }

    public function getConfigVars(mixed $name = null)
    {
        return $this->configValueOrAll($name);
    }

    public function clearConfig(mixed $name = null)
    {
        $this->removeFrom($this->_confs, $name);
        return $this;
    }

    public function fetch(mixed $name = null, mixed $cacheId = null, mixed $compileId = null, mixed $parent = null)
    {
        // An array in place of the cache id or the parent holds further variables.
        $further = is_array($cacheId) ? $cacheId : (is_array($parent) ? $parent : []);
        $variables = $this->_tpl_vars;
        $this->_tpl_vars = $further + $variables;
        try {
            return $this->renderTemplate($name, false);
        } finally {
            $this->_tpl_vars = $variables;
        }
    }

    public function display(mixed $name = null, mixed $cacheId = null, mixed $compileId = null, mixed $parent = null)
    {
        echo $this->fetch($name, $cacheId, $compileId, $parent);
    }

    public function templateExists(mixed $name)
    {
        return $this->hasTemplate($name);
    }

    public function registerPlugin(mixed $kind, mixed $name, mixed $plugin)
    {
        if (!in_array($kind, Plugins::KINDS, true)) {
            throw new Unsupported("$kind plugins", "Rewrite '$name' as a function or a modifier.");
        }
        $this->setPlugin($kind, $name, $plugin);
        return $this;
    }

    public function unregisterPlugin(mixed $kind, mixed $name)
    {
        return $this->registerPlugin($kind, $name, null);
    }

    public function registerFilter(mixed $type, mixed $filter)
    {
        $this->setFilter($type, $filter);
        return $this;
    }

    public function loadFilter(mixed $type, mixed $name)
    {
        $this->loadFilterFile($type, $name);
        return true;
    }

    public function clearCompiledTemplate()
    {
        $this->clearCompiledTemplates();
    }

    // The bootstrap does the first, and with caching off the others did nothing on the old engine either.

    public function muteUndefinedOrNullWarnings() {}

    public function isCached()
    {
        return false;
    }

    public function clearCache()
    {
        return 0;
    }

    public function clearAllCache()
    {
        return 0;
    }
}
