<?php

declare(strict_types=1);

namespace TplMigrate\Engine;

use LogicException;

/** The application asks for something that the old engine could do, and the class that stands in for it cannot. */
final class Unsupported extends LogicException
{
    public function __construct(string $what, string $remedy)
    {
        parent::__construct(
            "The class that tpl-migrate wrote in place of the old engine does not support $what. $remedy",
        );
    }
}
