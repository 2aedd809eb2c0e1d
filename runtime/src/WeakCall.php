<?php

// No strict types here: that is this file's purpose.

namespace TplMigrate;

final class WeakCall
{
    /** Calls as a compiled template does: numbers pass for text, and copies pass for references. */
    public static function to(callable $function, mixed ...$arguments): mixed
    {
        return $function(...$arguments);
    }
}
