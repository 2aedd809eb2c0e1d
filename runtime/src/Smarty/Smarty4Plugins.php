<?php

declare(strict_types=1);

namespace TplMigrate\Smarty;

/** Smarty 4 has no extensions. It learns of the library just before it compiles, when the site's own plugins are known. */
final class Smarty4Plugins
{
    /** A prefilter that leaves the source as it is. */
    public static function beforeCompiling(string $source, object $template): string
    {
        $smarty = $template->smarty;
        $support = SmartyAdapter::find($smarty);
        foreach ([...array_keys($support->modifiers), ...$support->allowedFunctions] as $name) {
            $isKnown =
                isset($smarty->registered_plugins['modifiercompiler'][$name]) ||
                $smarty->loadPlugin("smarty_modifiercompiler_$name") ||
                self::siteModifier($smarty, $name);
            if (!$isKnown && SmartyAdapter::modifier($support, $name)) {
                $call = sprintf(
                    '\%1$s::modifier(\%1$s::find($_smarty_tpl->smarty), %2$s)',
                    SmartyAdapter::class,
                    var_export($name, true),
                );
                $smarty->registerPlugin(
                    'modifiercompiler',
                    $name,
                    static fn(array $code): string => "$call(" . implode(', ', $code) . ')',
                );
            }
        }
        if (!($smarty->default_plugin_handler_func instanceof self)) {
            $smarty->default_plugin_handler_func = new self($smarty->default_plugin_handler_func);
        }
        return $source;
    }

    /** A modifier that is registered, or has a file in a plugin folder. */
    public static function siteModifier(object $smarty, string $name): ?callable
    {
        return $smarty->registered_plugins['modifier'][$name][0] ??
            ($smarty->loadPlugin("smarty_modifier_$name") ? "smarty_modifier_$name" : null);
    }

    /** @param callable|null $siteHandler The site's own handler of unknown tags. */
    private function __construct(private readonly mixed $siteHandler) {}

    /** Smarty's handler of unknown tags, which must name a function that compiled templates can call. */
    public function __invoke(
        string $name,
        string $type,
        object $template,
        mixed &$callback,
        mixed &$script,
        mixed &$cacheable,
    ): bool {
        if (
            ($type === 'function' || $type === 'block') &&
            SmartyAdapter::tag(SmartyAdapter::find($template->smarty), $type, $name)
        ) {
            $callback = '\\' . self::class . "::{$type}_$name";
            return true;
        }
        return $this->siteHandler &&
            call_user_func_array($this->siteHandler, [$name, $type, $template, &$callback, &$script, &$cacheable]);
    }

    /** Runs `function_NAME` and `block_NAME`. */
    public static function __callStatic(string $method, array $arguments): mixed
    {
        [$type, $name] = explode('_', $method, 2);
        $template = $arguments[$type === 'block' ? 2 : 1];
        return SmartyAdapter::tag(SmartyAdapter::find($template->smarty), $type, $name)(...$arguments);
    }
}
