<?php

/** The stock plugins of Smarty 3 to 5. They read UTF-8, and so need the mbstring extension. */
final class TplMigrate_FromSmarty extends TplMigrate_SmartyFamily
{
    /** In UTF-8 mode PHP 8's `\s` is all of this, and PHP 5.2's only ASCII. */
    const SPACE = '\s\x0b\x{85}\p{Z}';

    /** `{for $i = $from to $to step $step max=$max}` */
    public function modifier_for_range($from, $to, $step = null, $max = null)
    {
        $step = $step === null ? 1 : $step;
        $total = ceil(($step > 0 ? $to + 1 - $from : $from - $to + 1) / abs($step));
        $total = $max === null ? $total : min($total, (int) $max);
        $values = array();
        for ($value = $from + 0; count($values) < $total; $value += $step) {
            $values[] = $value;
        }
        return $values;
    }

    public function modifier_legacy_upper($text)
    {
        return mb_strtoupper(str_replace('ß', 'SS', $text), 'UTF-8');
    }

    public function modifier_legacy_lower($text)
    {
        return mb_strtolower($text, 'UTF-8');
    }

    public function modifier_legacy_capitalize($text, $withDigits = false, $lowersRest = false)
    {
        $raise = array($this, 'raiseLetter');
        $result = $lowersRest
            ? mb_convert_case($text, MB_CASE_TITLE, 'UTF-8')
            : preg_replace_callback("/(^|[^\\p{L}'])(\\p{Ll})/u", $raise, $text);
        if (!$withDigits) {
            $withDigit = '/(?<![\p{L}\p{N}_])\p{L}*\p{N}+\p{L}*(?![\p{L}\p{N}_])/u';
            $result = preg_replace_callback($withDigit, array($this, 'lowerWord'), $result);
        }
        return preg_replace_callback('/((?:^|[' . self::SPACE . '])[\'"])([\p{L}\p{N}_])/u', $raise, $result);
    }

    public function modifier_legacy_count_characters($text, $withSpaces = false)
    {
        return $withSpaces === true ? $this->length($text) : preg_match_all('/[^' . self::SPACE . ']/u', $text, $found);
    }

    public function modifier_legacy_count_sentences($text)
    {
        return preg_match_all('/[\p{L}\p{N}_][.?!](?:[^\p{L}\p{N}_]|$)/u', $text, $found);
    }

    public function modifier_legacy_count_words($text)
    {
        return preg_match_all('/\p{L}[\p{L}\p{Mn}\p{Pd}\'\x{2019}]*/u', $text, $found);
    }

    /** A format without `%` is `date`'s. */
    public function modifier_legacy_date_format($date, $format = null, $fallback = '', $formatter = 'auto')
    {
        $isDate = $date && $date !== '0000-00-00' && $date !== '0000-00-00 00:00:00';
        if (!$isDate && !$fallback) {
            return null;
        }
        $format = $format === null ? '%b %e, %Y' : $format;
        $time = self::timestamp($isDate ? $date : $fallback);
        $usesPercent = $formatter === 'strftime' || ($formatter === 'auto' && strpos($format, '%') !== false);
        return $usesPercent ? strftime($format, $time) : date($format, $time);
    }

    /** A type that is not named here is the engine's own, unless it knows none of that name. */
    public function modifier_legacy_escape($text, $type = 'html', $charset = null, $encodesTwice = true)
    {
        $text = "$text";
        $charset = $charset ? $charset : 'UTF-8';
        switch ($type) {
            case 'html':
            case 'force':
                return @htmlspecialchars($text, ENT_QUOTES, $charset, $encodesTwice);
            case 'htmlall':
                return htmlentities(mb_convert_encoding($text, 'UTF-8', $charset), ENT_QUOTES, 'UTF-8', $encodesTwice);
            case 'url':
                return TplMigrate_Php8::rawUrlEncode($text);
            case 'urlpathinfo':
                return str_replace('%2F', '/', TplMigrate_Php8::rawUrlEncode($text));
            case 'hexentity':
                return self::entities($text, '&#x%X;', 0);
            case 'decentity':
                return self::entities($text, '&#%d;', 0);
            case 'nonstd':
                return self::entities($text, '&#%d;', 126);
            case 'javascript':
                return strtr($text, array(
                    '\\' => '\\\\',
                    "'" => "\\'",
                    '"' => '\\"',
                    "\r" => '\\r',
                    "\n" => '\\n',
                    '</' => '<\\/',
                    '<!--' => '<\\!--',
                    '<s' => '<\\s',
                    '<S' => '<\\S',
                    '`' => '\\`',
                    '${' => '\\$\\{',
                ));
            default:
                return call_user_func($this->target->findModifier('escape'), $text, $type);
        }
    }

    public function modifier_unescape($text, $type = 'html', $charset = 'UTF-8')
    {
        if ($type === 'entity' || $type === 'htmlall') {
            return html_entity_decode(mb_convert_encoding($text, $charset, 'UTF-8'), ENT_QUOTES, $charset);
        }
        if ($type === 'html') {
            return TplMigrate_Php8::decodeSpecialCharacters($text);
        }
        return $type === 'url' ? rawurldecode($text) : $text;
    }

    /** With spaces for tags, a text of "0" counts as empty. */
    public function modifier_legacy_strip_tags($text, $leavesSpaces = true)
    {
        $hasSpaces = $leavesSpaces === true || $leavesSpaces === 'true';
        return parent::modifier_legacy_strip_tags($hasSpaces && !$text ? '' : $text, $hasSpaces);
    }

    public function modifier_legacy_spacify($text, $separator = ' ')
    {
        return implode($separator, self::characters($text));
    }

    public function modifier_legacy_strip($text, $replacement = ' ')
    {
        return preg_replace('/[' . self::SPACE . ']+/u', $replacement, $text);
    }

    public function function_legacy_config_load($attributes)
    {
        $sections = self::readSections($this->target->readConfig($attributes['file']));
        $values = self::configValues($sections, self::take($attributes, 'section'));
        $this->target->addConfig($values, self::take($attributes, 'scope', 'local'));
    }

    public function raiseLetter(array $match)
    {
        return str_replace('\\', '', $match[1]) . $this->modifier_legacy_upper($match[2]);
    }

    /** PHP 5.2 would keep anything that is shaped like an entity. */
    public function keepEntity(array $match)
    {
        $entity = "&$match[1]";
        return $entity[1] === '#' || html_entity_decode($entity, ENT_QUOTES, 'UTF-8') !== $entity ? $entity : $match[0];
    }

    public function lowerWord(array $match)
    {
        return $this->modifier_legacy_lower($match[0]);
    }

    /** The options take on the `class` and the `id` of the select. */
    protected function select($name, $choices, array $selected, array $attributes)
    {
        $class = self::take($attributes, 'class');
        $id = self::take($attributes, 'id');
        $options = $this->options((array) $choices, $selected, $class, $id);
        $own = ($class ? " class=\"$class\"" : '') . ($id ? " id=\"$id\"" : '');
        return $name && $choices !== null
            ? "<select name=\"$name\"$own{$this->htmlAttributes($attributes)}>\n$options</select>\n"
            : $options;
    }

    protected function optionTag($text)
    {
        return '<option';
    }

    protected function isSelected($value, array $selected)
    {
        return in_array($this->escape($value), array_map(array($this, 'escape'), $selected), true);
    }

    /** A radio button's value is escaped for this, but the checked one is not. */
    protected function isChecked($type, $value, $checked)
    {
        return $type === 'radio'
            ? $checked !== null && $this->escape($value) === "$checked"
            : $this->isSelected($value, (array) $checked);
    }

    protected function takeLabelRules($type, array &$attributes)
    {
        return array(self::take($attributes, 'label_ids'), self::takeLast($attributes, array('escape'), true));
    }

    protected function escape($value)
    {
        $html = @htmlspecialchars("$value", ENT_COMPAT, 'UTF-8');
        return preg_replace_callback('/&amp;(#\d+;|#x[\da-f]+;|\w+;)/i', array($this, 'keepEntity'), $html);
    }

    protected function wrap($text, $width, $break, $cuts)
    {
        $space = '/([' . self::SPACE . '])/u';
        $output = array();
        $column = 0;
        $followsSpace = false;
        foreach (preg_split($space, $text, -1, PREG_SPLIT_DELIM_CAPTURE | PREG_SPLIT_NO_EMPTY) as $token) {
            $isSpace = preg_match($space, $token);
            $characters = self::characters($token);
            foreach (
                $cuts && ctype_digit("$width") ? array_chunk($characters, max(1, $width)) : array($characters)
                as $piece
            ) {
                $column += count($piece);
                if ($column > $width) {
                    if ($followsSpace) {
                        array_pop($output);
                    }
                    if (!$isSpace) {
                        $output[] = implode('', $output) ? $break : '';
                        $column = count($piece);
                    }
                } elseif ($token === "\n") {
                    $column = 0;
                }
                $followsSpace = $isSpace;
                $output[] = implode('', $piece);
            }
        }
        return implode('', $output);
    }

    /** Under `strict`, only true or its own name switches `disabled` or `readonly` on. */
    protected function htmlAttributes(array $attributes)
    {
        foreach (self::take($attributes, 'strict') ? array('disabled', 'readonly') : array() as $name) {
            if (isset($attributes[$name]) && ($attributes[$name] === true || $attributes[$name] === $name)) {
                $attributes[$name] = $name;
            } else {
                unset($attributes[$name]);
            }
        }
        return parent::htmlAttributes($attributes);
    }

    /** A paragraph of "0" counts as empty. */
    protected function withoutBlanks(array $paragraphs)
    {
        return array_filter($paragraphs);
    }

    protected function squeeze($text)
    {
        return $this->modifier_legacy_strip($text);
    }

    protected function isZero($length)
    {
        return $length === 0;
    }

    protected function integer($value)
    {
        return (int) (float) $value;
    }

    protected function length($text)
    {
        return mb_strlen($text, 'UTF-8');
    }

    protected function slice($text, $start, $length)
    {
        return mb_substr($text, $start, $length, 'UTF-8');
    }

    protected function tail($text, $count, $most)
    {
        return $this->slice($text, -$count, $most);
    }

    protected function withoutLastWord($text)
    {
        return preg_replace('/[' . self::SPACE . ']+[^' . self::SPACE . ']*$/u', '', $text);
    }

    private static function characters($text)
    {
        return preg_match_all('/./su', $text, $found) ? $found[0] : array();
    }

    private static function entities($text, $format, $leastCode)
    {
        $html = '';
        foreach (unpack('N*', mb_convert_encoding($text, 'UTF-32BE', 'UTF-8')) as $code) {
            $html .= $code < $leastCode ? chr($code) : sprintf($format, $code);
        }
        return $html;
    }

    /** A value is a number, a string or a boolean only if the line ends, or a comment starts, after it. */
    private static function readSections($content)
    {
        $typed =
            '"""(?s:.*?)"""|\d+(?:\.\d+)?|\'(?:[^\'\\\\]++|\\\\.)*+\'|"(?:[^"\\\\]++|\\\\.)*+"|(?i:true|false|on|off|yes|no)';
        $entry = '/^[ \t]*(?:\[([^\]\n]+)\]|(\w+)[ \t]*=[ \t]*(?:(' . $typed . ')(?=[ \t]*(?:[#;]|$))|(.*)))/m';
        $content = preg_replace(array('/^\xef\xbb\xbf/', '/\r\n?/'), array('', "\n"), $content);
        preg_match_all($entry, $content, $matches, PREG_SET_ORDER);
        $sections = array('' => array());
        $section = '';
        foreach ($matches as $match) {
            if (!isset($match[2])) {
                $section = $match[1];
            } elseif (strpos($section, '.') !== 0) {
                $sections[$section][$match[2]] = isset($match[4]) ? rtrim($match[4], " \t") : self::typed($match[3]);
            }
        }
        return $sections;
    }

    private static function typed($written)
    {
        if ($written[0] === '"') {
            $quotes = strpos($written, '"""') === 0 ? 3 : 1;
            return stripcslashes(substr($written, $quotes, -$quotes));
        }
        if ($written[0] === "'") {
            return strtr(substr($written, 1, -1), array('\\\\' => '\\', "\\'" => "'"));
        }
        return is_numeric($written) ? $written + 0 : self::configWord($written);
    }
}
