<?php

declare(strict_types=1);

namespace TplMigrate\Application;

use LogicException;
use TplMigrate\Context;
use TplMigrate\Engine\LegacyEngine;

/** Smarty's `{include_php}`. The script sees the engine as `$this`, and the other attributes as `$params`. */
final class IncludePhp
{
    public function __construct(private readonly Application $application) {}

    public static function locate(string $name, LegacyEngine $engine): string
    {
        $name = preg_replace('/^file:/', '', $name);
        $trusted = array_map(
            static fn(string $folder): string => "$folder/$name",
            (array) ($engine->trusted_dir ?? []),
        );
        foreach ([...$trusted, $name, stream_resolve_include_path($name)] as $path) {
            if ($path && is_file($path)) {
                return $path;
            }
        }
        throw new LogicException(
            "The script '$name' is not in the working folder, on the include path or in trusted_dir.",
        );
    }

    public function __invoke(array $attributes, Context $context): string
    {
        $include = function (string $__path, mixed $__once, array $params): void {
            $__once ? include_once $__path : include $__path;
        };
        ob_start();
        try {
            $this->application->within(
                $context,
                static fn(LegacyEngine $engine) => $include->call(
                    $engine,
                    self::locate((string) ($attributes['file'] ?? ''), $engine),
                    $attributes['once'] ?? false,
                    array_diff_key($attributes, ['file' => 0, 'once' => 0, 'assign' => 0]),
                ),
            );
        } finally {
            $output = ob_get_clean();
        }
        if (empty($attributes['assign'])) {
            return $output;
        }
        $context->assign((string) $attributes['assign'], $output);
        return '';
    }
}
