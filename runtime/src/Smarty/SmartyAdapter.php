<?php

declare(strict_types=1);

namespace TplMigrate\Smarty;

use Closure;
use InvalidArgumentException;
use TplMigrate\Source\SmartySource;
use TplMigrate\Support;
use TplMigrate\WeakCall;

/**
 * Hands the library to Smarty 4.3 or 5. Smarty throws when a name is registered twice, so nothing is
 * registered: the library answers for the names that the site's own plugins leave open.
 */
final class SmartyAdapter
{
    /** The engine keeps the library under a plugin type of its own, where compiled templates and clones find it. */
    private const KEY = 'tpl-migrate';

    public static function find(object $smarty): ?Support
    {
        $plugin = $smarty->registered_plugins[self::KEY]['support'] ?? null;
        return $plugin === null ? null : $plugin[0]();
    }

    public static function install(object $smarty, Support $support): Support
    {
        $smarty->registerPlugin(self::KEY, 'support', static fn(): Support => $support);
        $smarty->muteUndefinedOrNullWarnings();
        $smarty->registerFilter('post', $support->source->filterCompiled(...), self::KEY);
        if (!($support->source instanceof SmartySource)) {
            $smarty->registerFilter('pre', [WindowsLineEnds::class, 'mark']);
            $smarty->registerFilter('post', [WindowsLineEnds::class, 'restore']);
        }
        $support->findModifiersWith(static fn(string $name): callable => self::findModifier($smarty, $support, $name));
        if (method_exists($smarty, 'addExtension')) {
            $smarty->addExtension(new Smarty5Extension($support));
        } else {
            $smarty->registerFilter('pre', [Smarty4Plugins::class, 'beforeCompiling']);
        }
        return $support;
    }

    /** One of the library's modifiers, or a PHP function that the templates use. */
    public static function modifier(Support $support, string $name): ?Closure
    {
        if (
            !isset($support->modifiers[$name]) &&
            in_array($name, $support->allowedFunctions, true) &&
            function_exists($name)
        ) {
            $support->modifiers[$name] = static fn(mixed ...$arguments): mixed => WeakCall::to($name, ...$arguments);
        }
        return $support->modifiers[$name] ?? null;
    }

    /** One of the library's function tags or blocks, in the shape in which Smarty calls it. */
    public static function tag(Support $support, string $type, string $name): ?Closure
    {
        $plugin = $type === 'block' ? $support->blocks[$name] ?? null : $support->functions[$name] ?? null;
        return match (true) {
            $plugin === null => null,
            $type === 'block' => static fn(array $attributes, ?string $content, object $template): mixed => $content ===
            null
                ? null
                : $plugin($attributes, $content, new SmartyContext($support, $template)),
            default => static fn(array $attributes, object $template): mixed => $plugin(
                $attributes,
                new SmartyContext($support, $template),
            ),
        };
    }

    private static function findModifier(object $smarty, Support $support, string $name): callable
    {
        static $builtIn = null;
        $own = method_exists($smarty, 'addExtension')
            ? $smarty->getModifierCallback($name)
            : Smarty4Plugins::siteModifier($smarty, $name);
        // Most of Smarty's built-in modifiers exist only in its compiler, so the library's stand in for them.
        return $own ??
            (self::modifier($support, $name) ??
                (($builtIn ??= (new SmartySource())->modifiers())[$name] ??
                    (($smarty->security_policy === null && function_exists($name) ? $name : null) ??
                        throw new InvalidArgumentException("There is no modifier '$name'."))));
    }
}
