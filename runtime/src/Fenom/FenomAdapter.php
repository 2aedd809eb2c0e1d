<?php

declare(strict_types=1);

namespace TplMigrate\Fenom;

use Closure;
use Fenom;
use InvalidArgumentException;
use TplMigrate\Support;
use TypeError;

/** Hands the library to Fenom. A plugin that the site registers, before or after, wins over ours. */
final class FenomAdapter
{
    /** The engine keeps the library among its accessors, where compiled templates and clones find it. */
    private const KEY = 'tpl-migrate';
    /** How a compiled template gets at the library. */
    public const SUPPORT_CODE = '\\' . self::class . '::find($tpl->getStorage())';

    public static function find(Fenom $engine): ?Support
    {
        return $engine->getAccessor(self::KEY) ? $engine->getAccessor(self::KEY)['accessor'] : null;
    }

    public static function install(Fenom $engine, Support $support): Support
    {
        $engine->setOptions(['force_verify' => true]);
        $engine->addAccessorSmart(self::KEY, $support);
        $engine->addAccessorSmart('config', self::SUPPORT_CODE . '->config->values');
        $engine->addAccessorSmart('capture', self::SUPPORT_CODE . '->captures');
        $engine->addAccessorSmart('vars', '$var');
        $engine->addPostFilter(
            static fn(object $template, string $body): string => $support->source->filterCompiled(
                MissingBytes::filter($body),
            ),
        );
        if ($support->source->hasConfigScopes()) {
            // Pasted templates share their host's variables, hence `??=`.
            $enter = '<?php $configScope ??= ' . self::SUPPORT_CODE . '->config->enter(); ?>';
            $engine->addPostFilter(static fn(object $template, string $body): string => $enter . $body);
        }

        $support->findModifiersWith(
            static fn(string $name): callable => self::modifier($engine, $name) ??
                throw new InvalidArgumentException("There is no modifier '$name'."),
        );
        foreach ($support->modifiers as $name => $modifier) {
            if (!self::hasModifier($engine, $name)) {
                $engine->addModifier($name, $modifier);
            }
        }
        foreach ($support->functions as $name => $function) {
            if (!self::hasTag($engine, $name)) {
                self::addFunction($engine, $support, $name, $function);
            }
        }
        foreach ($support->blocks as $name => $block) {
            if (!self::hasTag($engine, $name)) {
                $engine->addBlockFunction(
                    $name,
                    static fn(array $attributes, string $content, object $template, array &$variables): mixed => $block(
                        $attributes,
                        $content,
                        new FenomContext($support, $variables),
                    ),
                );
            }
        }
        return $support;
    }

    public static function addFunction(Fenom $engine, Support $support, string $name, Closure $function): void
    {
        $engine->addFunction(
            $name,
            static fn(array $attributes, object $template, array &$variables): mixed => $function(
                $attributes,
                new FenomContext($support, $variables),
            ),
        );
    }

    public static function hasModifier(Fenom $engine, string $name): bool
    {
        // Fenom answers with the name itself where the site has a PHP function of that name.
        return (self::modifier($engine, $name) ?? $name) !== $name;
    }

    // Asked for a name that it lacks, outside a compilation, Fenom trips over its own parameter types.

    private static function modifier(Fenom $engine, string $name): ?callable
    {
        try {
            return $engine->getModifier($name);
        } catch (TypeError) {
            return null;
        }
    }

    public static function hasTag(Fenom $engine, string $name): bool
    {
        try {
            return (bool) $engine->getTag($name);
        } catch (TypeError) {
            return false;
        }
    }
}
