<?php

final class TplMigrate_OnSmarty2 extends TplMigrate_Engine
{
    public function __construct($engine, $version)
    {
        parent::__construct($engine, $version);
        // For the plugins and the PHP blocks that were written for Template Lite.
        $engine->_vars = &$engine->_tpl_vars;
        $engine->register_postfilter('tplmigrate_filter_smarty2');
        $engine->register_compiler_function('break', 'tplmigrate_compile_break');
        $engine->register_compiler_function('continue', 'tplmigrate_compile_continue');
    }

    protected function registeredModifier($name)
    {
        $modifiers = $this->engine->_plugins['modifier'];
        return isset($modifiers[$name]) ? $modifiers[$name][0] : null;
    }

    protected function modifierFile($name)
    {
        return array((string) $this->engine->_get_plugin_filepath('modifier', $name), "smarty_modifier_$name");
    }

    protected function configLevels()
    {
        $levels = array();
        foreach (array_keys($this->engine->_config) as $at) {
            $levels[] = &$this->engine->_config[$at]['vars'];
        }
        return $levels;
    }
}

/** Hands each loop's source of a compiled template to the class above. */
function tplmigrate_filter_smarty2($compiled)
{
    $cast = '/(?<=; )(?=if \((?:\(\$_from instanceof StdClass|!is_array\(\$_from\)))/';
    return preg_replace($cast, '$_from = $this->tplMigrate->items($_from); ', $compiled);
}
