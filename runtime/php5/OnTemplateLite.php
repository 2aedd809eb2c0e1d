<?php

final class TplMigrate_OnTemplateLite extends TplMigrate_Engine
{
    /** The library's block plugins, by name. */
    public $blocks = array();

    /** The config values of the files that wait for an include to end, innermost first. */
    private $callers = array();

    public function __construct($engine, $version)
    {
        parent::__construct($engine, $version);
        // For the plugins and the PHP blocks that were written for Smarty 2.
        $engine->_tpl_vars = &$engine->_vars;
        $engine->_templatelite_vars['request'] = &$_REQUEST;
        $engine->register_postfilter('tplmigrate_filter_templatelite');
        $engine->register_compiler('break', 'tplmigrate_compile_break');
        $engine->register_compiler('continue', 'tplmigrate_compile_continue');
    }

    /** An include as the other engines have it: no line break comes first, and the caller keeps its config. */
    public function includeFile($file, $variables)
    {
        array_unshift($this->callers, $this->engine->_confs);
        $output = $this->engine->_fetch_compile_include($file, $variables);
        $this->engine->_confs = array_shift($this->callers);
        return preg_replace('/^\n/', '', $output);
    }

    protected function registerPlugin($kind, $name, $callback)
    {
        if ($kind === 'block' && is_array($callback)) {
            $this->blocks[$name] = $callback;
            $callback = "tplmigrate_block_$name";
        }
        parent::registerPlugin($kind, $name, $callback);
    }

    protected function registeredModifier($name)
    {
        $modifiers = $this->engine->_plugins['modifier'];
        return isset($modifiers[$name]) ? $modifiers[$name] : null;
    }

    protected function modifierFile($name)
    {
        $file = "modifier.$name.php";
        return array($this->engine->_get_plugin_dir($file) . $file, "tpl_modifier_$name");
    }

    protected function configLevels()
    {
        $levels = array(&$this->engine->_confs);
        foreach (array_keys($this->callers) as $at) {
            $levels[] = &$this->callers[$at];
        }
        return $levels;
    }
}

// The engine takes nothing but a plain function as a filter or as a block.

/** Hands each include and each loop's source of a compiled template to the class above. */
function tplmigrate_filter_templatelite($compiled)
{
    $include = "\$_templatelite_tpl_vars = \$this->_vars;\necho \$this->";
    return preg_replace(
        '/ if \(count\(\(array\)(.+?)\)\): foreach \(\(array\)\1 as /s',
        ' if ($_items = $this->tplMigrate->items($1)): foreach ($_items as ',
        str_replace($include . '_fetch_compile_include(', $include . 'tplMigrate->includeFile(', $compiled)
    );
}

function tplmigrate_block_legacy_textformat($attributes, $content, $engine)
{
    return call_user_func($engine->tplMigrate->blocks['legacy_textformat'], $attributes, $content);
}
