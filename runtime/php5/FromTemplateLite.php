<?php

/** Template Lite's stock plugins and loops, where Smarty 2's differ. */
final class TplMigrate_FromTemplateLite extends TplMigrate_ClassicSource
{
    private $repaired;
    private $hasLoadedConfig = false;
    private $lastCounter = array('name' => 'default', 'assign' => '');

    /** `$repaired` says that the site ran a fork in which every `{config_load}` counts. */
    public function __construct(TplMigrate_Engine $target, $repaired)
    {
        parent::__construct($target);
        $this->repaired = $repaired;
    }

    /** Without `@`, each element of an array becomes the result for the whole array. */
    public function modifier_legacy_each($value, $name)
    {
        $arguments = func_get_args();
        array_splice($arguments, 1, 1);
        if ($value === array()) {
            return $value;
        }
        $result = call_user_func_array($this->target->findModifier($name), $arguments);
        return is_array($value) ? array_fill_keys(array_keys($value), $result) : $result;
    }

    /** `$a.$b` */
    public function modifier_index_or_join($left, $right)
    {
        return $left === null || $left === false || is_array($left) ? $left[$right] : $left . $right;
    }

    /** `{for}` stops short of its end, and counts in whichever direction that lies. */
    public function modifier_for_range($start, $stop, $step = null)
    {
        $step = ($step === null ? 1 : $step) * ($start < $stop ? 1 : -1);
        $values = array();
        for ($value = $start; $start < $stop ? $value < $stop : $value > $stop; $value += $step) {
            $values[] = $value;
        }
        return $values;
    }

    public function modifier_legacy_capitalize($text)
    {
        return ucwords($text);
    }

    public function modifier_legacy_string_format($format)
    {
        $arguments = func_get_args();
        return vsprintf($format, array_slice($arguments, 1));
    }

    public function modifier_legacy_date($date, $format = 'r', $fallback = null)
    {
        return self::formatDate('date', $format, $date != '' ? $date : $fallback);
    }

    public function modifier_legacy_date_format($date, $format = '%b %e, %Y', $fallback = null)
    {
        return self::formatDate('strftime', $format, $date != '' ? $date : $fallback);
    }

    /** A suffix that is longer than the length makes that negative, which counts from the end. */
    public function modifier_legacy_truncate($text, $length = 80, $suffix = '...', $breaksWords = false)
    {
        if ($length == 0 || strlen($text) <= $length) {
            return $length == 0 ? '' : $text;
        }
        $room = $length - strlen($suffix);
        $kept = $breaksWords
            ? $text
            : preg_replace('/\s+\S*$/', '', preg_replace('/\n$/D', '', substr($text, 0, $room + 1)));
        return substr($kept, 0, $room) . $suffix;
    }

    /** `name` and `assign` stick to later calls that leave them out. */
    public function function_legacy_counter($attributes)
    {
        $this->lastCounter = array_intersect_key($attributes, $this->lastCounter) + $this->lastCounter;
        $counter = $this->counterNamed(isset($this->lastCounter['name']) ? $this->lastCounter['name'] : 'default');
        $counter->count = self::take($attributes, 'start', $counter->count);
        $counter->skip = $counter->skip ? $counter->skip : 1;
        $count = self::takeCount($counter, $attributes);
        if (!$this->lastCounter['assign']) {
            return self::take($attributes, 'print', true) ? $count : null;
        }
        $this->target->assign($this->lastCounter['assign'], $count);
    }

    public function function_html_hidden($attributes)
    {
        return $this->input('hidden', $attributes);
    }

    public function function_html_input($attributes)
    {
        return $this->input(self::takeSwitch($attributes, 'password') ? 'password' : 'text', $attributes);
    }

    public function function_legacy_html_radios($attributes)
    {
        return $this->input('radio', $attributes);
    }

    public function function_legacy_html_checkboxes($attributes)
    {
        $checked = self::takeSwitch($attributes, 'checked') ? ' checked' : '';
        $hasValue = isset($attributes['value']);
        list($name, $value, $extra) = $this->control($attributes);
        return "<input type=\"checkbox\" name=\"$name\"$checked" .
            ($hasValue ? " value=\"$value\"" : '') .
            " $extra />";
    }

    public function function_html_textbox($attributes)
    {
        return vsprintf('<textarea name="%1$s" %3$s>%2$s</textarea>', $this->control($attributes));
    }

    public function function_in_array($attributes)
    {
        $array = self::take($attributes, 'array');
        $isFound = is_array($array) && in_array(self::take($attributes, 'match'), $array);
        return $isFound ? self::take($attributes, 'returnvalue') : null;
    }

    /** Only a request's first load counts. A section hides the global values; without one, all are merged. */
    public function function_legacy_config_load($attributes)
    {
        if ($this->hasLoadedConfig && !$this->repaired) {
            return;
        }
        $this->hasLoadedConfig = true;
        $sections = self::readSections($this->target->readConfig($attributes['file']));
        $section = self::take($attributes, 'section');
        $only = self::take($attributes, 'var');
        if (!$section && !$only) {
            $this->target->addConfig(call_user_func_array('array_merge', $sections), 'global', true);
            return;
        }
        $values = self::take($sections, $section ? $section : 'globals', array());
        $values = $only ? array_intersect_key($values, array($only => true)) : $values;
        $this->target->addConfig($values, 'global', count($values) > 0);
    }

    /** Template Lite strips what the block printed, not its source. */
    public function block_legacy_strip($attributes, $content)
    {
        return preg_replace('/^[ \t]+|[ \t]+$|[\r\n]+/m', '', $content);
    }

    /** The last paragraph is followed by a break too. */
    public function block_legacy_textformat($attributes, $content)
    {
        if ($content === null || $content === '') {
            return $content === '' ? '1' : null;
        }
        $paragraphs = $this->formatParagraphs($this->withoutBlanks(preg_split('/[\r\n]{2}/', $content)), $attributes);
        $text = $paragraphs ? implode($this->paragraphBreak($attributes), array_merge($paragraphs, array(''))) : null;
        return empty($attributes['assign']) ? $text : $this->target->assign($attributes['assign'], $text);
    }

    protected function select($name, $choices, array $selected, array $attributes)
    {
        $options = $this->options((array) $choices, $selected);
        return $name
            ? "<select name=\"{$this->escape($name)}\"{$this->htmlAttributes($attributes)}>\n$options</select>\n"
            : $options;
    }

    protected function isSelected($value, array $selected)
    {
        return in_array($value, $selected);
    }

    private function input($type, array $attributes)
    {
        return vsprintf("<input type=\"$type\" name=\"%s\" value=\"%s\" %s />", $this->control($attributes));
    }

    /** The name, the value and the other attributes of a form control, as HTML. */
    private function control(array $attributes)
    {
        $name = $this->escape(self::take($attributes, 'name'));
        $value = $this->escape(self::take($attributes, 'value'));
        return array($name, $value, $this->htmlAttributes($attributes));
    }

    /** A switch is on whatever its value. */
    private static function takeSwitch(array &$attributes, $name)
    {
        $isOn = array_key_exists($name, $attributes);
        unset($attributes[$name]);
        return $isOn;
    }

    /** `strtotime` comes first, so it misreads the few timestamps that look like a time and a year. */
    private static function formatDate($formatter, $format, $date)
    {
        if ($date == '') {
            return null;
        }
        $time = $date ? strtotime($date) : time();
        if ($time === false || $time === -1) {
            $isCompact = is_numeric($date) && strlen($date) === 14;
            $time = $isCompact ? self::fromCompactDate($date) : ((int) $date > 0 ? (int) $date : time());
        }
        return $formatter($format, $time);
    }

    /** A section starts where its header is first written, even in a comment or a value. */
    private static function readSections($content)
    {
        $content = "\n" . str_replace("\r\n", "\n", $content);
        preg_match_all('/(?<=\n)\[\.?([^\]\n]*)\]/', $content, $headers, PREG_SET_ORDER);
        $starts = array('globals' => 0);
        foreach ($headers as $header) {
            $starts[$header[1]] = strpos($content, $header[0]) + strlen($header[0]);
        }
        $sections = array();
        foreach ($starts as $name => $start) {
            $sections[$name] = self::readSettings(
                substr($content, $start, strpos("$content\n[", "\n[", $start) - $start)
            );
        }
        return $sections;
    }

    /** Only double-quoted values and lower-case booleans count. A key that stands twice makes a list. */
    private static function readSettings($body)
    {
        $setting = '/\n[ \t\f\r]*(\w+)\s*=\s*(?:"([^"\\\\]*(?:\\\\.[^"\\\\]*)*)"|(true|yes|on|false|no|off))/s';
        preg_match_all($setting, $body, $matches, PREG_SET_ORDER);
        $values = array();
        foreach ($matches as $match) {
            $value = isset($match[3]) ? self::configWord($match[3]) : str_replace("\n", '', stripslashes($match[2]));
            $earlier = isset($values[$match[1]]) ? (array) $values[$match[1]] : null;
            $values[$match[1]] = $earlier ? array_merge($earlier, array($value)) : $value;
        }
        return $values;
    }
}
