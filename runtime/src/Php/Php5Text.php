<?php

declare(strict_types=1);

namespace TplMigrate\Php;

use ArrayAccess;
use LogicException;

/** Text where an array is expected. PHP 5 reads any key of it as a position; PHP 8 stops the page, even for `""`. */
final class Php5Text implements ArrayAccess
{
    /** What to read a key of, in place of the value itself. */
    public static function keyed(mixed $value): mixed
    {
        return is_scalar($value) ? new self(is_string($value) ? $value : null) : $value;
    }

    private function __construct(private readonly ?string $text) {}

    public function offsetExists(mixed $offset): bool
    {
        return (string) $this->offsetGet($offset) !== '';
    }

    public function offsetGet(mixed $offset): ?string
    {
        return (new Php5())->index($this->text, $offset);
    }

    public function offsetSet(mixed $offset, mixed $value): never
    {
        throw new LogicException('Text has no keys to assign.');
    }

    public function offsetUnset(mixed $offset): never
    {
        throw new LogicException('Text has no keys to remove.');
    }
}
