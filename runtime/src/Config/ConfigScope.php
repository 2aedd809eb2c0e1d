<?php

declare(strict_types=1);

namespace TplMigrate\Config;

/** Which templates see the values of a config file, besides those that the loading one includes. */
enum ConfigScope
{
    case Local;
    case Parent;
    /** Every running template. */
    case Page;
    /** Every running template, and the engine's later pages. */
    case Engine;
}
