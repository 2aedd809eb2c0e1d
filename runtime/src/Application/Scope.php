<?php

declare(strict_types=1);

namespace TplMigrate\Application;

use TplMigrate\Engine\LegacyEngine;

/** For as long as this object lives, the engine object's variables are those of a running template. */
final class Scope
{
    private mixed $outer;

    public function __construct(private readonly LegacyEngine $engine, array &$variables)
    {
        $this->outer = &$engine->{$engine::VARIABLES};
        $engine->{$engine::VARIABLES} = &$variables;
    }

    public function __destruct()
    {
        $this->engine->{$this->engine::VARIABLES} = &$this->outer;
    }
}
