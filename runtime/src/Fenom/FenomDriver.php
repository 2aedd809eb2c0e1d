<?php

declare(strict_types=1);

namespace TplMigrate\Fenom;

use Fenom;
use Fenom\ProviderInterface;
use RuntimeException;
use TplMigrate\Engine\Driver;
use TplMigrate\Engine\Folders;

/** It is the engine's provider too, as Fenom's own is tied to one folder for good. */
final class FenomDriver implements Driver, ProviderInterface
{
    private const COMPILED_PREFIX = 'fenom-';

    private readonly ReloadingFenom $engine;
    private Folders $folders;
    private ?array $settings = null;

    public function __construct()
    {
        $this->engine = (new ReloadingFenom($this))->addProvider('file', $this);
    }

    public function engine(): Fenom
    {
        return $this->engine;
    }

    public function configure(Folders $folders, string $compileDir, bool $forceCompile, bool $checksSources): void
    {
        $this->folders = $folders;
        $places = [...$folders->templateDirs, getcwd()];
        if ($this->settings !== ($settings = [$places, $compileDir, $forceCompile, $checksSources])) {
            $this->settings = $settings;
            $this->engine->compileInto($compileDir);
            // Fenom knows a compiled template by its name alone, which means another file in another folder.
            $this->engine->setCompileId(self::COMPILED_PREFIX . hash('crc32b', implode("\0", $places)) . '.');
            $this->engine->setOptions(['force_compile' => $forceCompile, 'auto_reload' => $checksSources]);
        }
    }

    /** Fenom's own method would empty the folder, whatever else the site keeps in it. */
    public function clearCompiled(): void
    {
        $folder = $this->engine->getCompileDir();
        foreach (
            preg_grep('/^' . self::COMPILED_PREFIX . '.*\.php$/', is_dir($folder) ? scandir($folder) : [])
            as $file
        ) {
            unlink("$folder/$file");
        }
        $this->engine->flush();
    }

    public function nameOf(string $name): string
    {
        // Fenom would take a drive letter for a provider.
        return preg_match('/^[a-z]:/i', $name) ? "file:$name" : $name;
    }

    public function templateExists(string $tpl): bool
    {
        return $this->folders->find($tpl) !== null;
    }

    public function getSource(string $tpl, ?float &$time): string
    {
        $time = $this->getLastModified($tpl);
        return (string) file_get_contents($this->path($tpl));
    }

    public function getLastModified(string $tpl): float
    {
        return (float) filemtime($this->path($tpl));
    }

    public function verify(array $templates): bool
    {
        foreach ($templates as $name => $time) {
            if (!$this->templateExists((string) $name) || $this->getLastModified((string) $name) !== (float) $time) {
                return false;
            }
        }
        return true;
    }

    public function getList(): iterable
    {
        return (new SeveralRoots(...array_filter($this->folders->templateDirs, is_dir(...))))->getList();
    }

    private function path(string $name): string
    {
        return $this->folders->find($name) ??
            throw new RuntimeException(
                "There is no template '$name' in " . implode(' or ', $this->folders->templateDirs) . '.',
            );
    }
}
