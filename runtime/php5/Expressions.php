<?php

/** PHP's operators as modifiers, for the places where the engine has no expressions. */
final class TplMigrate_Expressions
{
    public function modifier_plus($left, $right)
    {
        return $left + $right;
    }

    public function modifier_minus($left, $right)
    {
        return $left - $right;
    }

    public function modifier_times($left, $right)
    {
        return $left * $right;
    }

    public function modifier_divided_by($left, $right)
    {
        return $left / $right;
    }

    public function modifier_modulo($left, $right)
    {
        return $left % $right;
    }

    public function modifier_bit_and($left, $right)
    {
        return $left & $right;
    }

    public function modifier_bit_or($left, $right)
    {
        return $left | $right;
    }

    public function modifier_bit_xor($left, $right)
    {
        return $left ^ $right;
    }

    public function modifier_shift_left($left, $right)
    {
        return $left << $right;
    }

    public function modifier_shift_right($left, $right)
    {
        return $left >> $right;
    }

    public function modifier_bit_not($value)
    {
        return ~$value;
    }

    /** `$container[$key]` */
    public function modifier_item($container, $key)
    {
        return $container[$key];
    }

    /** `$object->$name` */
    public function modifier_get_property($object, $name)
    {
        return $object->$name;
    }

    /** `$object->$name(...)` */
    public function modifier_call_method($object, $name)
    {
        $arguments = func_get_args();
        if (!is_object($object)) {
            // `call_user_func_array` would take text for the name of a class.
            trigger_error("Call to a member function $name() on a non-object", E_USER_ERROR);
            return null;
        }
        return call_user_func_array(array($object, $name), array_slice($arguments, 2));
    }

    /** `''|list_of:1:2` is `[1, 2]`. */
    public function modifier_list_of()
    {
        $arguments = func_get_args();
        return array_slice($arguments, 1);
    }

    /** `''|record_of:'a':1` is `['a' => 1]`. */
    public function modifier_record_of()
    {
        $arguments = func_get_args();
        $record = array();
        foreach (array_chunk(array_slice($arguments, 1), 2) as $pair) {
            $record[$pair[0]] = $pair[1];
        }
        return $record;
    }

    /** `$array|@with_item:'a':'b':1` is the array after `$array['a']['b'] = 1`. */
    public function modifier_with_item($array)
    {
        $arguments = func_get_args();
        return self::store($array, array_slice($arguments, 1, -1), end($arguments), false);
    }

    /** `$array|@with_next:'a':1` is the array after `$array['a'][] = 1`. */
    public function modifier_with_next($array)
    {
        $arguments = func_get_args();
        return self::store($array, array_slice($arguments, 1, -1), end($arguments), true);
    }

    private static function store($container, array $keys, $value, $appends)
    {
        if (!$keys && !$appends) {
            return $value;
        }
        $container = is_object($container) ? $container : (array) $container;
        if ($keys) {
            $key = array_shift($keys);
            $container[$key] = self::store(isset($container[$key]) ? $container[$key] : null, $keys, $value, $appends);
        } else {
            $container[] = $value;
        }
        return $container;
    }
}
