<?php

/**
 * Stands in for plugins and functions that nothing defines. Each gives the very text that the built-in renderer
 * gives (src/render/opaque.ts), so that a sample's `calls` mean the same here.
 */
final class TplMigrateStandIns
{
    const MAX_SHOWN_BYTES = 60;

    /** An engine calls a plugin by a function's name, and tells it nothing of the tag. So each gets a function. */
    private static $sources = array(
        'call' => '() { $arguments = func_get_args(); return TplMigrateStandIns::result(%s, $arguments); }',
        'modifier' => '() { $arguments = func_get_args(); return TplMigrateStandIns::result(%s, $arguments); }',
        'insert' => '($attributes) { return TplMigrateStandIns::tag("insert", array("name" => substr(%s, 7)) + $attributes); }',
        'function' => '($attributes, $page, &$variables = null) { return TplMigrateStandIns::tag(%s, $attributes, $page, $variables); }',
        'block' => '($attributes, $content, $page, &$variables = null) { return TplMigrateStandIns::block(%s, $attributes, $content, $page, $variables); }',
    );

    private static $results = array();

    /** The hash of a text, in halves: PHP 5's integers may have only 32 bits, one of them the sign. */
    private $high = 0x811c;
    private $low = 0x9dc5;
    private $shown = '';

    /** Each of `$standIns` is a kind, a name, and the name to show. */
    public static function install(TplMigrateAdapter $adapter, array $standIns, array $results)
    {
        self::$results = $results;
        foreach ($standIns as $number => $standIn) {
            list($kind, $name, $shownName) = $standIn;
            $isPlugin = $kind !== 'call' && $kind !== 'insert';
            $function = $isPlugin ? "tpl_migrate_stand_in_$number" : $name;
            $isDefined = ($isPlugin && $adapter->has($kind, $name)) || ($kind !== 'function' && $kind !== 'block' && function_exists($name));
            if ($isDefined || !preg_match('/^[a-z_]\w*\z/i', $function)) {
                continue;
            }
            eval("function $function" . sprintf(self::$sources[$kind], var_export($shownName, true)));
            if ($isPlugin) {
                $adapter->register($kind, $name, $function);
            }
        }
    }

    public static function placeholder($name, array $arguments)
    {
        $digest = new self();
        $digest->add("$name(");
        $digest->addEntries($arguments);
        $shown = preg_replace('/[^ -~]/', '?', substr($digest->shown, 0, self::MAX_SHOWN_BYTES));
        return sprintf('[%04x%04x %s)<b>&\'"]', $digest->high, $digest->low, $shown);
    }

    public static function result($name, array $arguments)
    {
        $text = self::placeholder($name, $arguments);
        return array_key_exists($text, self::$results) ? self::$results[$text] : $text;
    }

    /** Fenom passes the variables by reference; the other engines pass an object that assigns them. */
    public static function tag($name, array $attributes, $page = null, &$variables = null)
    {
        ksort($attributes, SORT_STRING);
        if (isset($attributes['assign']) && is_array($variables)) {
            $variables[$attributes['assign']] = self::result($name, $attributes);
        } elseif (isset($attributes['assign']) && $page !== null) {
            $page->assign($attributes['assign'], self::result($name, $attributes));
        }
        return self::placeholder($name, $attributes);
    }

    /** Most engines also call a block when it opens, with no content. */
    public static function block($name, array $attributes, $content, $page, &$variables)
    {
        $text = self::tag($name, $attributes, $page, $variables);
        return $content === null ? '' : $text . $content . $text;
    }

    private function addEntries(array $entries)
    {
        $position = 0;
        foreach ($entries as $key => $value) {
            if ($position > 0) {
                $this->add(',');
            }
            if ($key !== $position++) {
                $this->add("$key=");
            }
            if (is_array($value) || is_object($value)) {
                $this->add('[');
                $this->addEntries(is_array($value) ? $value : get_object_vars($value));
                $this->add(']');
            } else {
                $this->add((string) $value);
            }
        }
    }

    private function add($bytes)
    {
        for ($index = 0, $length = strlen($bytes); $index < $length; $index++) {
            $this->mix(ord($bytes[$index]));
        }
        $this->mix(0x100);
        if (strlen($this->shown) < self::MAX_SHOWN_BYTES) {
            $this->shown .= substr($bytes, 0, self::MAX_SHOWN_BYTES);
        }
    }

    /** One step of FNV-1a, whose prime is 0x01000193. */
    private function mix($unit)
    {
        $low = $this->low ^ $unit;
        $product = $low * 0x193;
        $this->high = ($this->high * 0x193 + $low * 0x100 + ($product >> 16)) & 0xffff;
        $this->low = $product & 0xffff;
    }
}
