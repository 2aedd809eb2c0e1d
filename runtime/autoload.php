<?php

declare(strict_types=1);

spl_autoload_register(static function (string $class): void {
    if (preg_match('/^TplMigrate((?:\\\\\w+)+)$/D', $class, $match)) {
        $file = __DIR__ . '/src' . strtr($match[1], '\\', '/') . '.php';
        if (is_file($file)) {
            require $file;
        }
    }
});
