<?php

declare(strict_types=1);

namespace TplMigrate;

/** What the old engines keep in static variables: all engine objects of a request share it. */
final class RequestState
{
    public static array $counters = [];
    /** The attributes that stick to later `{counter}` tags in Template Lite. */
    public static array $counterAttributes = [];
    public static array $cycles = [];
    public static array $tableTurns = [];
    public static bool $configLoaded = false;

    /** A server that keeps PHP alive between requests calls this after each. */
    public static function reset(): void
    {
        self::$counters = self::$counterAttributes = self::$cycles = self::$tableTurns = [];
        self::$configLoaded = false;
    }
}
