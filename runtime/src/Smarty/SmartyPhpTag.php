<?php

declare(strict_types=1);

namespace TplMigrate\Smarty;

use TplMigrate\Application\PhpBlocks;

/** Gives Smarty the tag `{php_block}`. */
final class SmartyPhpTag
{
    private function __construct(private readonly PhpBlocks $blocks) {}

    public static function install(object $smarty, PhpBlocks $blocks): void
    {
        // The line break is for the closing tag to swallow, as after any plugin's tag.
        $compile = static fn(array $attributes): string => "<?php {$blocks->compileTag($attributes)}?>\n";
        $smarty->registerPlugin('compiler', 'php_block', $compile);
        $smarty->registerFilter('post', [new self($blocks), 'afterCompiling']);
    }

    public function afterCompiling(string $code, object $template): string
    {
        $isSmarty5 = method_exists($template, 'getCompiled');
        $compiled = $isSmarty5 ? $template->getCompiled() : $template->compiled;
        $support = sprintf('\\%s::find($_smarty_tpl->%s)', SmartyAdapter::class, $isSmarty5 ? 'getSmarty()' : 'smarty');
        return $this->blocks->compileTemplate(
            $code,
            $support,
            'new \\' . SmartyContext::class . "($support, \$_smarty_tpl)",
            ['$_smarty_tpl' => '$_smarty_tpl'],
            static fn(string $path) => ($compiled->file_dependency[sha1($path)] = [$path, filemtime($path), 'file']),
        );
    }
}
