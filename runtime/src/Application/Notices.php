<?php

declare(strict_types=1);

namespace TplMigrate\Application;

use Closure;

/** What PHP 8 warns of, and PHP 5 passed over or gave one of the notices for that the old engines hide. */
final class Notices
{
    private const FORMERLY_QUIET = '/^(Undefined (global variable|variable|array key|property)|Trying to access array offset on|Attempt to read property|Uninitialized string offset|Array to string conversion|Automatic conversion of false to array|\w+\(\): Passing null to parameter)/';

    public static function ignoring(Closure $run): mixed
    {
        $previous = set_error_handler(static function (int $level, string $message, mixed ...$place) use (
            &$previous,
        ): mixed {
            if ($level & (E_WARNING | E_DEPRECATED) && preg_match(self::FORMERLY_QUIET, $message)) {
                return true;
            }
            return $previous ? $previous($level, $message, ...$place) : false;
        });
        try {
            return $run();
        } finally {
            restore_error_handler();
        }
    }
}
