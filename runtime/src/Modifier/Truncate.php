<?php

declare(strict_types=1);

namespace TplMigrate\Modifier;

use TplMigrate\Php\Php;

final class Truncate
{
    /**
     * @param bool $hasMiddle The text can lose its middle, and the suffix never takes more than the whole length.
     * @param bool $strict Only the integer 0 means "nothing", and a middle cut keeps no more than the length.
     */
    public function __construct(
        private readonly Php $php,
        private readonly bool $hasMiddle = false,
        private readonly bool $strict = false,
    ) {}

    public function __invoke(
        mixed $value,
        mixed $length = 80,
        mixed $suffix = '...',
        mixed $breakWords = false,
        mixed $middle = false,
    ): mixed {
        if ($this->strict ? $length === 0 : $this->php->equals($length, 0)) {
            return '';
        }
        [$text, $suffix] = [$this->php->text($value), $this->php->text($suffix)];
        if (!$this->php->less($length, $this->php->length($text))) {
            return $value;
        }
        $room = $this->php->number($length) - $this->php->length($suffix);
        $room = $this->hasMiddle ? max(0, $room) : $room;
        if ($middle && $this->hasMiddle) {
            $half = (int) ($room / 2);
            return $this->php->slice($text, 0, $half) .
                $suffix .
                $this->php->slice($text, -$half, $this->strict ? (int) $room : null);
        }
        if (!$breakWords) {
            $text =
                preg_replace(
                    $this->php->textPattern('/\s+?\S*$/'),
                    '',
                    $this->php->slice($text, 0, (int) ($room + 1)),
                ) ?? '';
        }
        return $this->php->slice($text, 0, (int) $room) . $suffix;
    }
}
