<?php

declare(strict_types=1);

namespace TplMigrate\Application;

use LogicException;
use TplMigrate\Context;

/** `{insert name=x}`, which calls `insert_x()` or the plugin in `insert.x.php`. */
final class Insert
{
    public function __construct(private readonly Application $application) {}

    public function __invoke(array $attributes, Context $context): string
    {
        $engine = $this->application->engine();
        $plugins = $this->application->plugins;
        $text = $this->application->support->source->php->text(...);
        $name = $text($attributes['name'] ?? null);
        if (isset($attributes['script']) && in_array('script', $engine::INSERT_KEEPS_BACK, true)) {
            require_once IncludePhp::locate($text($attributes['script']), $engine);
        }
        $insert = function_exists("insert_$name") ? "insert_$name" : $plugins->find('insert', $name);
        if ($insert === null) {
            throw new LogicException("{insert} finds neither insert_$name() nor a plugin file insert.$name.php.");
        }
        $plugins->files->satisfyTypesOf($insert);
        $result = $plugins->call(
            $insert,
            array_diff_key($attributes, array_flip($engine::INSERT_KEEPS_BACK)),
            $context,
        );
        if (empty($attributes['assign'])) {
            return $text($result);
        }
        $context->assign($text($attributes['assign']), $result);
        return '';
    }
}
