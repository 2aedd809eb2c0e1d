<?php

/** The stock plugins that all versions of Smarty have. Where the versions differ, this is Smarty 2's way. */
abstract class TplMigrate_SmartyFamily extends TplMigrate_ClassicSource
{
    public function modifier_legacy_string_format($value, $format)
    {
        return sprintf($format, $value);
    }

    public function modifier_legacy_strip_tags($text, $leavesSpaces = true)
    {
        return $leavesSpaces ? preg_replace('/<[^>]*>/', ' ', $text) : strip_tags($text);
    }

    public function modifier_legacy_truncate(
        $text,
        $length = 80,
        $suffix = '...',
        $breaksWords = false,
        $inMiddle = false
    ) {
        if ($this->isZero($length) || !($this->length($text) > $length)) {
            return $this->isZero($length) ? '' : $text;
        }
        $room = $length - min($length, $this->length($suffix));
        if ($inMiddle) {
            $half = (int) ($room / 2);
            return $this->slice($text, 0, $half) . $suffix . $this->tail($text, $half, $room);
        }
        $kept = $breaksWords
            ? $text
            : $this->withoutLastWord(preg_replace('/\n$/D', '', $this->slice($text, 0, $room + 1)));
        return $this->slice($kept, 0, $room) . $suffix;
    }

    public function modifier_legacy_wordwrap($text, $width = 80, $break = "\n", $cuts = false)
    {
        return $this->wrap($text, $width, $break, $cuts);
    }

    public function function_legacy_counter($attributes)
    {
        $counter = $this->counterNamed(self::take($attributes, 'name', 'default'));
        $counter->count = isset($attributes['start']) ? $this->integer($attributes['start']) : $counter->count;
        $counter->target = empty($attributes['assign']) ? $counter->target : $attributes['assign'];
        $count = self::takeCount($counter, $attributes);
        if ($counter->target !== null) {
            $this->target->assign($counter->target, $count);
        }
        return self::take($attributes, 'print', $counter->target === null) ? $count : null;
    }

    public function function_legacy_html_checkboxes($attributes)
    {
        return $this->inputs('checkbox', $attributes);
    }

    public function function_legacy_html_radios($attributes)
    {
        return $this->inputs('radio', $attributes);
    }

    public function block_legacy_textformat($attributes, $content)
    {
        if ($content === null) {
            return null;
        }
        $break = $this->paragraphBreak($attributes);
        $text = implode($break, $this->formatParagraphs(preg_split('/[\r\n]{2}/', $content), $attributes));
        return empty($attributes['assign']) ? $text : $this->target->assign($attributes['assign'], $text);
    }

    protected function isZero($length)
    {
        return $length == 0;
    }

    protected function integer($value)
    {
        return (int) $value;
    }

    protected function length($text)
    {
        return strlen($text);
    }

    protected function slice($text, $start, $length)
    {
        return substr($text, $start, $length);
    }

    protected function tail($text, $count, $most)
    {
        return substr($text, -$count);
    }

    protected function withoutLastWord($text)
    {
        return preg_replace('/\s+\S*$/', '', $text);
    }

    /** With nothing selected, the radio button whose value is empty is checked. */
    protected function isChecked($type, $value, $checked)
    {
        return $this->isSelected($value, $type === 'radio' ? array("$checked") : (array) $checked);
    }

    /** Takes the attributes that say how inputs are labelled: whether by ids, and whether the text is escaped. */
    protected function takeLabelRules($type, array &$attributes)
    {
        return array($type === 'radio' && self::take($attributes, 'label_ids'), false);
    }

    /** Of attributes that mean the same, the last counts, even if it is null. */
    protected static function takeLast(array &$attributes, array $names, $fallback = null)
    {
        $given = array_intersect_key($attributes, array_flip($names));
        $attributes = array_diff_key($attributes, $given);
        return $given ? end($given) : $fallback;
    }

    /** The global values of a config file, with those of the sections laid over them. */
    protected static function configValues(array $sections, $wanted)
    {
        $values = $sections[''];
        foreach ($wanted ? (array) $wanted : array() as $name) {
            $values = array_merge($values, self::take($sections, $name, array()));
        }
        return $values;
    }

    /** Numbers are tried first, and what cannot be read is now. */
    protected static function timestamp($date)
    {
        if ($date instanceof DateTime) {
            return (int) $date->format('U');
        }
        if (preg_match('/^\d{14}$/', $date)) {
            return self::fromCompactDate($date);
        }
        if ($date && is_numeric($date)) {
            return (int) $date;
        }
        $time = $date ? strtotime($date) : false;
        return $time === false || $time === -1 ? time() : $time;
    }

    private function inputs($type, array $attributes)
    {
        $name = self::take($attributes, 'name', $type);
        $separator = self::take($attributes, 'separator');
        $hasLabels = self::takeLast($attributes, array('labels'), true);
        list($hasIds, $escapesLabels) = $this->takeLabelRules($type, $attributes);
        $choices = self::takeChoices($attributes);
        $checked = self::takeLast($attributes, array('checked', 'selected'));
        $variable = self::take($attributes, 'assign');
        if ($choices === null) {
            return '';
        }
        $inputs = array();
        foreach ($choices as $choice) {
            list($value, $label) = $choice;
            $id = $hasIds && $hasLabels ? preg_replace('/[^\w.-]/', '_', "{$name}_$value") : null;
            $input = "<input type=\"$type\" name=\"{$this->escape($name)}" . ($type === 'checkbox' ? '[]' : '');
            $input .= "\" value=\"{$this->escape($value)}\"" . ($id ? " id=\"$id\"" : '');
            $input .= $this->isChecked($type, $value, $checked) ? ' checked="checked"' : '';
            $input .= $this->htmlAttributes($attributes) . ' />' . ($escapesLabels ? $this->escape($label) : $label);
            $inputs[] = ($hasLabels ? '<label' . ($id ? " for=\"$id\"" : '') . ">$input</label>" : $input) . $separator;
        }
        return $variable ? $this->target->assign($variable, $inputs) : implode("\n", $inputs);
    }
}
