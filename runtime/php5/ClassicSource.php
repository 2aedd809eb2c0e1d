<?php

/** What Template Lite and every Smarty have in common, as the engine that the templates came from. */
abstract class TplMigrate_ClassicSource
{
    protected $target;
    private $counters = array();

    public function __construct(TplMigrate_Engine $target)
    {
        $this->target = $target;
    }

    /** What `{foreach}` walks. */
    public function modifier_as_array($value)
    {
        if (is_object($value)) {
            return $value instanceof Traversable ? iterator_to_array($value) : get_object_vars($value);
        }
        return (array) $value;
    }

    public function function_legacy_html_options($attributes)
    {
        $name = self::take($attributes, 'name');
        $choices = self::takeChoices($attributes);
        $selected = (array) self::take($attributes, 'selected');
        return $this->select($name, $choices, $selected, $attributes);
    }

    /** `$choices` is null if the tag has none. */
    abstract protected function select($name, $choices, array $selected, array $attributes);

    /** The start of an `<option>`, up to its value. */
    protected function optionTag($text)
    {
        return "<option label=\"$text\"";
    }

    protected function isSelected($value, array $selected)
    {
        return in_array("$value", array_map('strval', $selected));
    }

    /** Anything that is shaped like an entity stays as it is. */
    protected function escape($value)
    {
        return preg_replace('/&amp;(#?\w+;)/', '&$1', htmlspecialchars("$value"));
    }

    protected function options(array $choices, array $selected, $class = null, $id = null)
    {
        $html = '';
        foreach ($choices as $at => $choice) {
            list($value, $label) = $choice;
            $ownId = $id ? "$id-$at" : null;
            if (is_array($label)) {
                $options = $this->options(self::pairs($label), $selected, $class, $ownId);
                $html .= "<optgroup label=\"{$this->escape($value)}\">\n$options</optgroup>\n";
                continue;
            }
            $text = $this->escape($label);
            $html .= $this->optionTag($text) . " value=\"{$this->escape($value)}\"";
            $html .= $this->isSelected($value, $selected) ? ' selected="selected"' : '';
            $html .= ($class ? " class=\"$class option\"" : '') . ($ownId ? " id=\"$ownId\"" : '');
            $html .= ">$text</option>\n";
        }
        return $html;
    }

    protected function htmlAttributes(array $attributes)
    {
        $html = '';
        foreach ($attributes as $name => $value) {
            $html .= " $name=\"{$this->escape($value)}\"";
        }
        return $html;
    }

    protected function withoutBlanks(array $paragraphs)
    {
        return array_filter($paragraphs, 'strlen');
    }

    protected function squeeze($text)
    {
        return preg_replace('/\s+/', ' ', $text);
    }

    protected function wrap($text, $width, $break, $cuts)
    {
        return wordwrap($text, $width, $break, $cuts);
    }

    protected function paragraphBreak(array $attributes)
    {
        return str_repeat(self::take($attributes, 'wrap_char', "\n"), 2);
    }

    /** Lays out the paragraphs of a `{textformat}`. Empty ones stay as they are. */
    protected function formatParagraphs(array $paragraphs, array $attributes)
    {
        $filler = self::take($attributes, 'indent_char', ' ');
        $indent = (int) self::take($attributes, 'indent');
        $firstMargin = str_repeat($filler, max(0, (int) self::take($attributes, 'indent_first')));
        $width = self::take($attributes, 'style') === 'email' ? 72 : (int) self::take($attributes, 'wrap', 80);
        $break = self::take($attributes, 'wrap_char', "\n");
        $cuts = (bool) self::take($attributes, 'wrap_cut');
        foreach ($this->withoutBlanks($paragraphs) as $at => $paragraph) {
            $words = trim($this->squeeze($paragraph), ' ');
            $lines = $this->wrap($firstMargin . $words, $width - $indent, $break, $cuts);
            $paragraphs[$at] = preg_replace('/^/m', str_repeat($filler, max(0, $indent)), $lines);
        }
        return $paragraphs;
    }

    protected function counterNamed($name)
    {
        if (!isset($this->counters["$name"])) {
            $this->counters["$name"] = (object) array('count' => 1, 'skip' => 1, 'direction' => 'up', 'target' => null);
        }
        return $this->counters["$name"];
    }

    /** Gives the count, and moves it on. A `skip` or a `direction` holds for later calls too. */
    protected static function takeCount($counter, array $attributes)
    {
        $count = $counter->count;
        $counter->skip = self::take($attributes, 'skip', $counter->skip);
        $counter->direction = self::take($attributes, 'direction', $counter->direction);
        $counter->count = $counter->direction == 'down' ? $count - $counter->skip : $count + $counter->skip;
        return $count;
    }

    /** MySQL's old `YYYYMMDDHHMMSS`. */
    protected static function fromCompactDate($digits)
    {
        list($year, $month, $day, $hour, $minute, $second) = sscanf($digits, '%4d%2d%2d%2d%2d%2d');
        return mktime($hour, $minute, $second, $month, $day, $year);
    }

    /** `yes`, `off` and their kin as booleans; other text as it is. */
    protected static function configWord($text)
    {
        if (preg_match('/^(true|yes|on)$/iD', $text)) {
            return true;
        }
        return preg_match('/^(false|no|off)$/iD', $text) ? false : $text;
    }

    /** Removes an attribute, so that those which are left can be printed as HTML. */
    protected static function take(array &$attributes, $name, $fallback = null)
    {
        $value = isset($attributes[$name]) ? $attributes[$name] : $fallback;
        unset($attributes[$name]);
        return $value;
    }

    /** Each value with its label, from `options` or else from `values` and `output`. */
    protected static function takeChoices(array &$attributes)
    {
        $given = array_intersect_key($attributes, array('options' => true, 'values' => true));
        $labels = array_values((array) self::take($attributes, 'output'));
        unset($attributes['options'], $attributes['values']);
        if (array_key_exists('options', $given)) {
            return self::pairs((array) $given['options']);
        }
        $choices = $given ? array() : null;
        foreach (array_values($given ? (array) $given['values'] : array()) as $at => $value) {
            $choices[] = array($value, isset($labels[$at]) ? $labels[$at] : '');
        }
        return $choices;
    }

    private static function pairs(array $labels)
    {
        return array_map(null, array_keys($labels), array_values($labels));
    }
}
