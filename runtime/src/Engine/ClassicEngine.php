<?php

declare(strict_types=1);

namespace TplMigrate\Engine;

/** The calls that Template Lite and Smarty 2 have in common. */
abstract class ClassicEngine extends LegacyEngine
{
    public function append_by_ref(mixed $name, mixed &$value, mixed $merge = false)
    {
        if ($merge && is_array($value)) {
            $this->append($name, $value, true);
        } elseif (isset($value)) {
            settype($this->{static::VARIABLES}[$name], 'array');
            $this->{static::VARIABLES}[$name][] = &$value;
        }
    }

    public function clear_assign(mixed $name = null)
    {
        $this->removeFrom($this->{static::VARIABLES}, $name);
    }

    public function clear_all_assign()
    {
        $this->{static::VARIABLES} = [];
    }

    public function clear_config(mixed $name = null)
    {
        $this->removeFrom($this->_confs, $name);
    }

    public function &get_template_vars(mixed $name = null)
    {
        return $this->variableOrAll($name);
    }

    public function &get_config_vars(mixed $name = null)
    {
        $value = $this->configValueOrAll($name);
        return $value;
    }

    public function template_exists(mixed $name)
    {
        return $this->hasTemplate($name);
    }

    public function register_modifier(mixed $name, mixed $plugin)
    {
        $this->setPlugin('modifier', $name, $plugin);
    }

    public function register_function(mixed $name, mixed $plugin)
    {
        $this->setPlugin('function', $name, $plugin);
    }

    public function register_block(mixed $name, mixed $plugin)
    {
        $this->setPlugin('block', $name, $plugin);
    }

    public function unregister_modifier(mixed $name)
    {
        $this->setPlugin('modifier', $name, null);
    }

    public function unregister_function(mixed $name)
    {
        $this->setPlugin('function', $name, null);
    }

    public function unregister_block(mixed $name)
    {
        $this->setPlugin('block', $name, null);
    }

    public function register_outputfilter(mixed $filter)
    {
        $this->setFilter('output', $filter);
    }

    public function unregister_outputfilter(mixed $filter)
    {
        $this->setFilter('output', $filter, isOn: false);
    }

    public function register_prefilter(mixed $filter)
    {
        $this->setFilter('pre', $filter);
    }

    public function register_postfilter(mixed $filter)
    {
        $this->setFilter('post', $filter);
    }

    public function load_filter(mixed $type, mixed $name)
    {
        $this->loadFilterFile($type, $name);
    }

    // With caching off, these did nothing on the old engines either.

    public function is_cached(mixed $name)
    {
        return false;
    }

    public function clear_cache()
    {
        return true;
    }

    public function clear_all_cache()
    {
        return true;
    }

    public function clear_compiled_tpl()
    {
        $this->clearCompiledTemplates();
        return true;
    }
}
