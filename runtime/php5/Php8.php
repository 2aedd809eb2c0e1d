<?php

/** The functions and comparisons of PHP 8 that PHP 5.2 lacks, or answers in another way. */
final class TplMigrate_Php8
{
    public function modifier_legacy_equals($left, $right)
    {
        return self::compare($left, '==', $right);
    }

    public function modifier_legacy_compare($left, $operator, $right)
    {
        return self::compare($left, $operator, $right);
    }

    /** `$container[-1]`, which of a text is the last byte. */
    public function modifier_item_from_end($container, $key)
    {
        if (is_string($container)) {
            return -$key > strlen($container) ? '' : substr($container, $key, 1);
        }
        return $container[$key];
    }

    public function modifier_legacy_in_array($needle, $haystack, $isStrict = false)
    {
        return self::contains($haystack, $needle, $isStrict);
    }

    public function modifier_legacy_round($number, $places = 0)
    {
        return self::round((float) $number, (int) $places);
    }

    /** PHP 5.2 takes one byte of each separator, and can print "-0". */
    public function modifier_legacy_number_format($number, $places = 0, $point = '.', $thousands = ',')
    {
        $places = max(0, (int) $places);
        $rounded = self::round((float) $number, $places);
        $separators = array('.' => $point === null ? '.' : $point, ',' => $thousands === null ? ',' : $thousands);
        return ($rounded < 0 ? '-' : '') . strtr(number_format(abs($rounded), $places), $separators);
    }

    public function modifier_legacy_rawurlencode($text)
    {
        return self::rawUrlEncode($text);
    }

    public function modifier_array_column(array $rows, $column, $indexColumn = null)
    {
        $values = array();
        foreach ($rows as $row) {
            $fields = is_object($row) ? get_object_vars($row) : $row;
            if ($column !== null && !(is_array($fields) && array_key_exists($column, $fields))) {
                continue;
            }
            $value = $column === null ? $row : $fields[$column];
            if ($indexColumn !== null && is_array($fields) && array_key_exists($indexColumn, $fields)) {
                $values[$fields[$indexColumn]] = $value;
            } else {
                $values[] = $value;
            }
        }
        return $values;
    }

    public function modifier_array_key_first(array $array)
    {
        reset($array);
        return key($array);
    }

    public function modifier_array_key_last(array $array)
    {
        end($array);
        return key($array);
    }

    public function modifier_boolval($value)
    {
        return (bool) $value;
    }

    public function modifier_intdiv($dividend, $divisor)
    {
        return (int) ((int) $dividend / (int) $divisor);
    }

    public function modifier_is_iterable($value)
    {
        return is_array($value) || $value instanceof Traversable;
    }

    public function modifier_lcfirst($text)
    {
        return strtolower(substr($text, 0, 1)) . substr($text, 1);
    }

    public function modifier_str_contains($text, $part)
    {
        return "$part" === '' || strpos("$text", "$part") !== false;
    }

    public function modifier_str_starts_with($text, $part)
    {
        return strncmp($text, $part, strlen($part)) === 0;
    }

    public function modifier_str_ends_with($text, $part)
    {
        return "$part" === '' || substr($text, -strlen($part)) === "$part";
    }

    public static function rawUrlEncode($text)
    {
        return str_replace('%7E', '~', rawurlencode($text));
    }

    /** PHP 8 also decodes the five characters where they are written by number. */
    public static function decodeSpecialCharacters($text)
    {
        $numbered = array(
            '/&#(0*34|x0*22);/i',
            '/&#(0*38|x0*26);/i',
            '/&#(0*39|x0*27);/i',
            '/&#(0*60|x0*3c);/i',
            '/&#(0*62|x0*3e);/i',
        );
        $named = array('&quot;' => '"', '&amp;' => '&', '&#039;' => "'", '&lt;' => '<', '&gt;' => '>');
        return strtr(preg_replace($numbered, array_keys($named), $text), $named);
    }

    public static function contains(array $haystack, $needle, $isStrict = false)
    {
        foreach ($haystack as $value) {
            if ($isStrict ? $value === $needle : self::compare($needle, '==', $value)) {
                return true;
            }
        }
        return false;
    }

    private static function compare($left, $operator, $right)
    {
        // Beside text that is not numeric, a number is compared as text.
        if ((self::isNumber($left) && self::isWords($right)) || (self::isWords($left) && self::isNumber($right))) {
            list($left, $right) = array(strcmp("$left", "$right"), 0);
        } elseif (is_string($left) && is_string($right) && !self::isWords($left) && !self::isWords($right)) {
            // Blanks may follow a number.
            list($left, $right) = array(rtrim($left), rtrim($right));
        }
        switch ($operator) {
            case '<':
                return $left < $right;
            case '<=':
                return $left <= $right;
            case '>':
                return $left > $right;
            case '>=':
                return $left >= $right;
            default:
                return ($left == $right) === ($operator === '==');
        }
    }

    private static function isNumber($value)
    {
        return is_int($value) || is_float($value);
    }

    private static function isWords($value)
    {
        return is_string($value) && !preg_match('/^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i', $value);
    }

    /** Rounding to 15 digits first makes 1.005 come out as 1.01. */
    private static function round($number, $places)
    {
        $factor = pow(10.0, abs($places));
        $scaled = abs($places < 0 ? $number / $factor : $number * $factor);
        if ($scaled >= 1e15) {
            return $number;
        }
        $whole = floor((float) sprintf('%.14e', $scaled) + 0.5) * ($number < 0 ? -1 : 1);
        return $places < 0 ? $whole * $factor : $whole / $factor;
    }
}
