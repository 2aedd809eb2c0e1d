<?php

declare(strict_types=1);

namespace TplMigrate\Config;

use Closure;
use TplMigrate\Context;
use TplMigrate\Tag\Refusal;

/** Smarty's `{config_load}`. Loads add up, and a section comes on top of the file's own values. */
final class ScopedConfig
{
    private const SCOPES = [
        'local' => ConfigScope::Local,
        'parent' => ConfigScope::Parent,
        'root' => ConfigScope::Page,
        'tpl_root' => ConfigScope::Page,
        'global' => ConfigScope::Engine,
        'smarty' => ConfigScope::Engine,
    ];

    /** @param Closure(string): array{array, array<string, array>} $parse Gives a file's own values, and its sections. */
    public function __construct(
        private readonly ConfigFiles $files,
        private readonly Closure $parse,
        private readonly string $defaultScope,
    ) {}

    public function __invoke(array $attributes, Context $context): void
    {
        $scope =
            self::SCOPES[$attributes['scope'] ?? $this->defaultScope] ??
            throw new Refusal('{config_load} has no such scope.');
        [$values, $sections] = $this->files->read(
            $attributes['file'] ?? ($attributes[0] ?? ''),
            $context,
            $this->parse,
        );
        foreach ((array) ($attributes['section'] ?? ($attributes[1] ?? null) ?: null) as $section) {
            $values = array_replace($values, $sections[$section] ?? []);
        }
        $context->updateConfig($scope, static fn(array $earlier): array => array_replace($earlier, $values));
    }
}
