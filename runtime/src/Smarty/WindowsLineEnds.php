<?php

declare(strict_types=1);

namespace TplMigrate\Smarty;

/** Smarty turns CRLF into LF as it compiles, where the other engines keep it. Two filters carry it past that step. */
final class WindowsLineEnds
{
    /** White space, so that it may stand within a tag too. */
    private const MARK = "\f\t\f\t\f";

    public static function mark(string $source): string
    {
        return str_replace("\r\n", "\n" . self::MARK, $source);
    }

    /** A mark stands alone where Smarty has swallowed its line break. */
    public static function restore(string $compiled): string
    {
        return strtr($compiled, ["\n" . self::MARK => "\r\n", self::MARK => '']);
    }
}
