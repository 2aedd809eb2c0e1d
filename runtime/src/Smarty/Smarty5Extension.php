<?php

declare(strict_types=1);

namespace TplMigrate\Smarty;

use Smarty\BlockHandler\BlockHandlerInterface;
use Smarty\BlockHandler\BlockPluginWrapper;
use Smarty\Extension\Base;
use Smarty\FunctionHandler\BCPluginWrapper;
use Smarty\FunctionHandler\FunctionHandlerInterface;
use TplMigrate\Support;

/** Smarty 5 asks an added extension after its built-ins and the registered plugins. */
final class Smarty5Extension extends Base
{
    public function __construct(private readonly Support $support) {}

    public function getModifierCallback(string $modifierName): ?callable
    {
        return SmartyAdapter::modifier($this->support, $modifierName);
    }

    public function getFunctionHandler(string $functionName): ?FunctionHandlerInterface
    {
        $function = SmartyAdapter::tag($this->support, 'function', $functionName);
        return $function === null ? null : new BCPluginWrapper($function);
    }

    public function getBlockHandler(string $blockTagName): ?BlockHandlerInterface
    {
        $block = SmartyAdapter::tag($this->support, 'block', $blockTagName);
        return $block === null ? null : new BlockPluginWrapper($block);
    }
}
