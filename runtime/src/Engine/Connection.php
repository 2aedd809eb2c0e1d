<?php

declare(strict_types=1);

namespace TplMigrate\Engine;

use TplMigrate\Application\Application;

/** The new engine behind one object of the drop-in class. */
final class Connection
{
    public readonly Application $application;
    /** @var string[] Those that the migration knew. */
    private readonly array $configDirs;

    public function __construct(public readonly Driver $driver, private readonly Folders $folders)
    {
        $bootstrap = require "$folders->root/tpl-migrate/bootstrap.php";
        $support = $bootstrap($driver->engine());
        $this->application = $support->application;
        $this->configDirs = $support->source->configDirs;
    }

    /** The settings are plain properties, which the application may change between any two calls. */
    public function applyFolders(LegacyEngine $settings): void
    {
        $this->folders->useTemplateDirs((array) $settings->template_dir);
        $this->driver->configure(
            $this->folders,
            (string) $settings->compile_dir,
            (bool) $settings->force_compile,
            (bool) $settings->compile_check,
        );
        $configDirs = array_map($this->folders->converted(...), array_values((array) $settings->config_dir));
        $this->application->support->setConfigDirs(...$configDirs, ...$this->configDirs);
        // The entry `plugins` is the old engine's own folder.
        foreach (array_filter(array_diff((array) $settings->plugins_dir, ['plugins']), is_dir(...)) as $folder) {
            $this->application->plugins->addFolder($folder);
        }
    }
}
