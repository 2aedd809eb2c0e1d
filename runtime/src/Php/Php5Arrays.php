<?php

declare(strict_types=1);

namespace TplMigrate\Php;

use Countable;

/** The array functions that PHP 8 has changed, as PHP 5.2 runs them. */
final class Php5Arrays
{
    public function __construct(private readonly Php $php) {}

    public function count(mixed $value, mixed $mode = COUNT_NORMAL): int
    {
        if (is_array($value) || $value instanceof Countable) {
            return count($value, $this->php->int($mode) === COUNT_RECURSIVE ? COUNT_RECURSIVE : COUNT_NORMAL);
        }
        return $value === null ? 0 : 1;
    }

    /** The array may come first or second. */
    public function implode(mixed $first, mixed $second = ''): ?string
    {
        [$values, $glue] = is_array($first) ? [$first, $second] : [$second, $first];
        return is_array($values) ? implode($this->php->text($glue), $this->php->texts($values)) : null;
    }

    public function inArray(mixed $needle, mixed $values, mixed $strict = false): bool
    {
        return $this->arraySearch($needle, $values, $strict) !== false;
    }

    public function arraySearch(mixed $needle, mixed $values, mixed $strict = false): int|string|false
    {
        if (!is_array($values)) {
            return false;
        }
        return $strict ? array_search($needle, $values, true) : $this->php->search($needle, $values);
    }

    public function arrayKeyExists(mixed $key, mixed $values): bool
    {
        $isKey = is_string($key) || is_int($key) || $key === null;
        return $isKey && (is_array($values) || is_object($values)) && array_key_exists($key ?? '', (array) $values);
    }

    public function jsonEncode(mixed $value): string
    {
        if (is_float($value)) {
            return is_finite($value) ? strtolower((string) $value) : '0';
        }
        if (is_array($value) && array_is_list($value)) {
            return '[' . implode(',', array_map($this->jsonEncode(...), $value)) . ']';
        }
        if (!is_array($value) && !is_object($value)) {
            $json = json_encode($value);
            return $json === false ? 'null' : $json;
        }
        $members = [];
        foreach (is_object($value) ? get_object_vars($value) : $value as $key => $member) {
            $members[] = $this->jsonEncode((string) $key) . ':' . $this->jsonEncode($member);
        }
        return '{' . implode(',', $members) . '}';
    }
}
