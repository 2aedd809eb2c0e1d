<?php

/** Smarty 2's stock plugins, where Template Lite's differ or are missing. */
final class TplMigrate_FromSmarty2 extends TplMigrate_SmartyFamily
{
    /** Without `@`, a modifier works on each element of an array. */
    public function modifier_legacy_each($value, $name)
    {
        $arguments = func_get_args();
        $modifier = $this->target->findModifier($name);
        $results = array();
        foreach (is_array($value) ? $value : array($value) as $key => $element) {
            $results[$key] = call_user_func_array($modifier, array_merge(array($element), array_slice($arguments, 2)));
        }
        return is_array($value) ? $results : $results[0];
    }

    /** A word that follows an apostrophe stays as it is, and so by default does one with a digit. */
    public function modifier_legacy_capitalize($text, $withDigits = false)
    {
        $pieces = preg_split("/('?\\b\\w[\\w']*\\b)/", $text, -1, PREG_SPLIT_DELIM_CAPTURE);
        for ($at = 1; $at < count($pieces); $at += 2) {
            if ($withDigits || !preg_match('/\d/', $pieces[$at])) {
                $pieces[$at] = ucfirst($pieces[$at]);
            }
        }
        return implode('', $pieces);
    }

    public function modifier_legacy_date_format($date, $format = '%b %e, %Y', $fallback = '')
    {
        $date = $date != '' ? $date : $fallback;
        return $date != '' ? strftime($format, self::timestamp($date)) : null;
    }

    public function function_legacy_config_load($attributes)
    {
        $sections = self::readSections($this->target->readConfig($attributes['file']));
        $values = self::configValues($sections, self::take($attributes, 'section'));
        $this->target->addConfig($values, self::take($attributes, 'scope', 'global'));
    }

    protected function select($name, $choices, array $selected, array $attributes)
    {
        $options = $this->options((array) $choices, $selected);
        return $name && $choices !== null
            ? "<select name=\"$name\"{$this->htmlAttributes($attributes)}>\n$options</select>\n"
            : $options;
    }

    /** Lines that are neither a header nor a setting are passed over, and so is what starts with a dot. */
    private static function readSections($content)
    {
        $entry = '/^(?:\[([^\]\n]*)\]|[ \t\f]*(\.?\w+)[ \t\f]*=[ \t\f]*(?:"""((?s).*?)(?:"""|\z)|(.*)))/m';
        preg_match_all($entry, preg_replace('/\r\n?/', "\n", $content), $matches, PREG_SET_ORDER);
        $sections = array('' => array());
        $section = '';
        foreach ($matches as $match) {
            if (!isset($match[2])) {
                $section = $match[1];
            } elseif (strpos($section, '.') !== 0 && $match[2][0] !== '.') {
                $sections[$section][$match[2]] = isset($match[4])
                    ? self::configWord(preg_replace('/^(["\'])(.*)\1$/', '$2', rtrim($match[4])))
                    : self::take($match, 3, '');
            }
        }
        return $sections;
    }
}
