<?php

declare(strict_types=1);

namespace TplMigrate\Fenom;

use Fenom\Provider;
use Fenom\ProviderInterface;

/** Templates from several folders, searched in order. Fenom's own provider takes one. */
final class SeveralRoots implements ProviderInterface
{
    /** @var Provider[] */
    private readonly array $roots;

    public function __construct(string $first, string ...$others)
    {
        $this->roots = array_map(static fn(string $folder): Provider => new Provider($folder), [$first, ...$others]);
    }

    public function templateExists(string $tpl): bool
    {
        return $this->rootOf($tpl)->templateExists($tpl);
    }

    public function getSource(string $tpl, ?float &$time): string
    {
        return $this->rootOf($tpl)->getSource($tpl, $time);
    }

    public function getLastModified(string $tpl): float
    {
        return $this->rootOf($tpl)->getLastModified($tpl);
    }

    public function verify(array $templates): bool
    {
        foreach ($templates as $name => $time) {
            if (!$this->rootOf((string) $name)->verify([$name => $time])) {
                return false;
            }
        }
        return true;
    }

    public function getList(): iterable
    {
        return array_unique(
            array_merge(...array_map(static fn(Provider $root): array => [...$root->getList()], $this->roots)),
        );
    }

    /** If no folder has the template, the first is left to say so. */
    private function rootOf(string $name): Provider
    {
        foreach ($this->roots as $root) {
            if ($root->templateExists($name)) {
                return $root;
            }
        }
        return $this->roots[0];
    }
}
