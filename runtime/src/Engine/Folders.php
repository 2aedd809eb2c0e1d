<?php

declare(strict_types=1);

namespace TplMigrate\Engine;

/** Finds the converted template for one that the application still names by its old place. */
final class Folders
{
    /** @var string[] Where templates are looked for, in order. */
    public array $templateDirs = [];
    /** @var string[] The same as the application names them, from where `../` may lead into another old folder. */
    private array $givenDirs = [];
    /** @var array<string, string> */
    private array $moved = [];

    /**
     * @param string $root The folder of the converted templates that holds the support folder.
     * @param array<string, string> $moved Each old template folder and its new one, both from `$root`.
     */
    public function __construct(public readonly string $root, array $moved = [])
    {
        foreach ($moved as $old => $new) {
            $this->moved[self::absolute("$root/$old") . '/'] = self::absolute("$root/$new") . '/';
        }
    }

    public function useTemplateDirs(array $folders): void
    {
        $this->givenDirs = [...array_values($folders), $this->root];
        $this->templateDirs = array_values(array_unique(array_map($this->converted(...), $this->givenDirs)));
    }

    /** As on the old engines, a name that no template folder has is tried as a path. */
    public function find(string $name): ?string
    {
        $inFolders = array_map(static fn(string $folder): string => ($folder ?: '.') . "/$name", $this->givenDirs);
        foreach (str_contains($name, "\0") ? [] : [...$inFolders, $name] as $path) {
            if (is_file($path = $this->converted($path))) {
                return $path;
            }
        }
        return null;
    }

    public function converted(string $path): string
    {
        $path = self::absolute($path);
        foreach ($this->moved as $old => $new) {
            if (str_starts_with("$path/", $old) && !str_starts_with("$path/", $new)) {
                return rtrim($new . substr($path, strlen($old)), '/');
            }
        }
        return $path;
    }

    /** The old folder may be gone by now, so `realpath()` alone will not do. */
    private static function absolute(string $path): string
    {
        $path = strtr(
            realpath($path) ?: (preg_match('~^([a-z]:)?[/\\\\]~i', $path) ? $path : getcwd() . "/$path"),
            '\\',
            '/',
        );
        $segments = [];
        foreach (explode('/', $path) as $at => $segment) {
            if ($segment === '..' && count($segments) > 1) {
                array_pop($segments);
            } elseif ($at === 0 || !in_array($segment, ['', '.', '..'], true)) {
                $segments[] = $segment;
            }
        }
        return implode('/', $segments);
    }
}
