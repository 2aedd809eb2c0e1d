<?php

/** Fenom's modifiers and loops. The modifiers take null for "", where Fenom's own are fatal. */
final class TplMigrate_FromFenom
{
    /** Fenom knows these `strftime` codes, and hands the rest of a format to `date` as it is. */
    private static $dateLetters = array(
        'd' => 'd',
        'e' => 'j',
        'O' => 'S',
        'a' => 'D',
        'A' => 'l',
        'u' => 'N',
        'w' => 'w',
        'j' => 'z',
        'V' => 'W',
        'B' => 'F',
        'b' => 'M',
        'm' => 'm',
        '-m' => 'n',
        'G' => 'o',
        'Y' => 'Y',
        'y' => 'y',
        'P' => 'a',
        'p' => 'A',
        'l' => 'g',
        'I' => 'h',
        'H' => 'H',
        'M' => 'i',
        'S' => 's',
        'z' => 'O',
        'Z' => 'T',
        's' => 'U',
    );

    /** What `{foreach}` walks. */
    public function modifier_as_array($value)
    {
        return $value instanceof Traversable ? iterator_to_array($value) : (is_array($value) ? $value : array());
    }

    /** `$from..$to`, which is empty if `$from` is the greater. On a range, the argument is its step. */
    public function modifier_legacy_range($from, $to, $step = 1)
    {
        if (is_array($from)) {
            return $from ? $this->modifier_legacy_range(min($from), max($from), $to) : $from;
        }
        list($from, $to, $step) = array((int) $from, (int) $to, (int) $step);
        $step = $step ? $step : max(1, $to - $from);
        $values = array();
        for ($value = $step > 0 ? $from : $to; $value >= $from && $value <= $to; $value += $step) {
            $values[] = $value;
        }
        return $values;
    }

    public function modifier_legacy_date($date, $format = 'Y m d')
    {
        if (is_numeric($date)) {
            return date($format, (int) $date);
        }
        $time = $date instanceof DateTime ? (int) $date->format('U') : strtotime($date);
        return date($format, $time ? $time : time());
    }

    public function modifier_legacy_date_format($date, $format = '%b %e, %Y')
    {
        $letters = preg_replace_callback('/(?<![\\\\%])%(-m|\w)/', array($this, 'dateLetter'), $format);
        return $this->modifier_legacy_date($date, $letters);
    }

    /** Any other type leaves the text unescaped. */
    public function modifier_legacy_escape($text, $type = 'html', $charset = null)
    {
        switch (strtolower($type)) {
            case 'html':
                return @htmlspecialchars("$text", ENT_COMPAT, $charset ? $charset : 'UTF-8');
            case 'url':
                return urlencode($text);
            case 'js':
                // As JSON, with slashes and all but the two line separators of Unicode left as they are.
                $special = '/[\x00-\x1f"\\\\\x{2028}\x{2029}]/u';
                $escaped = preg_replace_callback($special, array($this, 'jsonEscape'), "$text");
                return $escaped === null ? '' : "\"$escaped\"";
            default:
                return "$text";
        }
    }

    /** Fenom knows no four-byte characters, and counts each as three. */
    public function modifier_length($value)
    {
        if (is_string($value)) {
            return preg_match_all('/[\x80-\xdf][\x00-\xbf]|[\xe0-\xef][\x00-\xbf]{2}|./s', $value, $found);
        }
        return is_array($value) || $value instanceof Countable ? count($value) : 0;
    }

    public function modifier_unescape($text, $type = 'html')
    {
        if (strtolower($type) === 'html') {
            return TplMigrate_Php8::decodeSpecialCharacters($text);
        }
        return strtolower($type) === 'url' ? urldecode($text) : "$text";
    }

    public function modifier_legacy_truncate($text, $length = 80, $suffix = '...', $byWords = false, $inMiddle = false)
    {
        $pattern = sprintf($inMiddle ? '/^(.{%1$d}).*?(.{%1$d})$/su' : '/^(.{%d})()/su', $length);
        if ($length < 0 || !preg_match($pattern, $text, $kept)) {
            return "$text";
        }
        return $byWords
            ? preg_replace('/\s\S*$/u', '', $kept[1]) . $suffix . preg_replace('/\S*\s/u', '', $kept[2])
            : $kept[1] . $suffix . $kept[2];
    }

    public function modifier_legacy_strip($text, $lineBreaksToo = false)
    {
        return preg_replace($lineBreaksToo ? '/[\s\x0b]+/' : '/[ \t]{2,}/', ' ', trim($text));
    }

    /** Among an array's values or keys, or within a text. */
    public function modifier_in($needle, $haystack)
    {
        if (!is_scalar($needle)) {
            return false;
        }
        if (is_array($haystack)) {
            $key = is_string($needle) ? $needle : (int) $needle;
            return TplMigrate_Php8::contains($haystack, $needle) || array_key_exists($key, $haystack);
        }
        return is_string($haystack) && ("$needle" === '' || strpos($haystack, "$needle") !== false);
    }

    public function modifier_iterable($value)
    {
        return is_array($value) || $value instanceof Iterator;
    }

    /** A shell pattern. Not every PHP 5.2 has `fnmatch`. */
    public function modifier_match($text, $pattern)
    {
        $regex = preg_replace_callback('/\\\\(.)|\[([!^]?)(\]?[^\]]*)\]|./s', array($this, 'patternPiece'), $pattern);
        return (bool) preg_match("/^$regex\\z/s", $text);
    }

    public function modifier_ematch($text, $pattern)
    {
        return (int) preg_match($pattern, $text);
    }

    public function modifier_legacy_split($value, $separator = ',')
    {
        return is_string($value) ? explode($separator, $value) : (is_array($value) ? $value : array());
    }

    public function modifier_esplit($value, $pattern = '/,\s*/')
    {
        return is_string($value) ? preg_split($pattern, $value) : $this->modifier_legacy_split($value);
    }

    public function modifier_legacy_join($value, $glue = ',')
    {
        return is_array($value) ? implode($glue, $value) : (is_string($value) ? $value : '');
    }

    public function dateLetter(array $match)
    {
        return isset(self::$dateLetters[$match[1]]) ? self::$dateLetters[$match[1]] : $match[0];
    }

    public function patternPiece(array $match)
    {
        if (isset($match[3])) {
            return '[' . ($match[2] ? '^' : '') . addcslashes($match[3], '/[]') . ']';
        }
        $wildcards = array('*' => '.*', '?' => '.');
        return isset($wildcards[$match[0]]) ? $wildcards[$match[0]] : preg_quote(end($match), '/');
    }

    public function jsonEscape(array $match)
    {
        return substr(json_encode($match[0]), 1, -1);
    }
}
