<?php

declare(strict_types=1);

namespace TplMigrate\Fenom;

use Fenom;
use Fenom\Tag;
use Fenom\Template;
use Fenom\Tokenizer;
use TplMigrate\Application\PhpBlocks;

/** Gives Fenom the tag `{php_block}`. */
final class FenomPhpTag
{
    /** Fenom's own locals have names that PHP blocks use too. */
    private const HIDDEN = ['$var' => '$__var', '$tpl' => '$__tpl', '$info' => '$__info'];

    public static function install(Fenom $engine, PhpBlocks $blocks): void
    {
        $engine->addCompiler(
            'php_block',
            static fn(Tokenizer $tokens, Tag $tag): string => $blocks->compileTag($tag->tpl->parseParams($tokens)),
        );
        $support = FenomAdapter::SUPPORT_CODE;
        $context = 'new \\' . FenomContext::class . "($support, \$var)";
        $engine->addPostFilter(
            static fn(Template $template, string $body): string => $blocks->compileTemplate(
                $body,
                $support,
                $context,
                self::HIDDEN,
                static fn(string $path) => self::dependOn($template, $path),
            ),
        );
    }

    /** So that `auto_reload` sees a change to the file. Fenom can watch only what its provider finds. */
    private static function dependOn(Template $template, string $path): void
    {
        $engine = $template->getStorage();
        $name = substr($path, (int) strrpos($path, 'tpl-migrate/php/'));
        if (!$template->getScm() && $engine->templateExists($name)) {
            $template->addDepend($engine->getRawTemplate()->load($name, false));
        }
    }
}
