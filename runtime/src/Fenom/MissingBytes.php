<?php

declare(strict_types=1);

namespace TplMigrate\Fenom;

/** Past the end of text, `$text.4` is `""` on the other engines. `force_verify` would make it null. */
final class MissingBytes
{
    private const PAGE_TEXT = '(?:\A|\?>).*?(?:<\?php|\z)(*SKIP)(*FAIL)';
    private const KEY = '\[(?:"\w*"|\'\w*\'|\d+)\]';

    /** Not where `!:` asks whether it is set. */
    private const GUARDED_READ =
        '(\(isset\(((\$var(?:' . self::KEY . ')+)' . self::KEY . ')\) \? \2 : )null\)(?! !== null)';

    public static function filter(string $code): string
    {
        $pattern = '/' . self::PAGE_TEXT . '|' . self::GUARDED_READ . '/s';
        return preg_replace($pattern, '$1(\is_string($3 ?? null) ? "" : null))', $code) ?? $code;
    }
}
