<?php

/** Carries variables from the end of an included file to its caller, past the engine's undoing of them. */
final class TplMigrate_HandBacks
{
    private $variables = array();

    public function function_hand_back($attributes)
    {
        $this->variables = $attributes;
    }

    public function modifier_handed_back($name)
    {
        return isset($this->variables[$name]) ? $this->variables[$name] : null;
    }
}
