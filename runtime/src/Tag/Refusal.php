<?php

declare(strict_types=1);

namespace TplMigrate\Tag;

use RuntimeException;

/** A tag cannot work with its attributes. The old engine decides whether that ends the page. */
final class Refusal extends RuntimeException
{
    public static function missing(string $tag, string $attribute): self
    {
        return new self("{{$tag}} needs the attribute '$attribute'.");
    }
}
