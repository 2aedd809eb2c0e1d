<?php

declare(strict_types=1);

namespace TplMigrate\Fenom;

use Closure;
use Fenom;
use Fenom\Compiler;
use Fenom\Tag;
use Fenom\Tokenizer;
use TplMigrate\Application\Host;
use TplMigrate\Application\Scope;
use TplMigrate\Context;
use TplMigrate\Support;

final class FenomHost implements Host
{
    private const HOST_CODE = FenomAdapter::SUPPORT_CODE . '->application->host';

    /** @var array<string, Closure> */
    private array $blocks = [];
    private bool $followsTemplates = false;
    /** @var Closure(array): void|null Is waiting for the variables of the next template that starts. */
    private ?Closure $onStart = null;

    public function __construct(private readonly Fenom $engine, private readonly Support $support) {}

    public function has(string $kind, string $name): bool
    {
        return $kind === 'modifier'
            ? FenomAdapter::hasModifier($this->engine, $name)
            : FenomAdapter::hasTag($this->engine, $name);
    }

    public function addModifier(string $name, Closure $modifier): void
    {
        $this->engine->addModifier($name, $modifier);
    }

    public function addFunction(string $name, Closure $function): void
    {
        $this->followTemplates();
        FenomAdapter::addFunction($this->engine, $this->support, $name, $function);
    }

    /** Fenom's block functions run once, after the body, so these blocks are compiled to a loop. */
    public function addBlock(string $name, Closure $block): void
    {
        $this->followTemplates();
        $this->blocks[$name] = $block;
        $call = static fn(Tag $tag, string $attributes, string $content): string => sprintf(
            'echo %s->callBlock(%s, %s, %s, $var, %s);',
            self::HOST_CODE,
            var_export($name, true),
            $attributes,
            $content,
            $tag['repeat'],
        );
        $open = static function (Tokenizer $tokens, Tag $tag) use ($call): string {
            $tag['attributes'] = Compiler::toArray($tag->tpl->parseParams($tokens));
            $tag['repeat'] = $tag->tpl->tmpVar();
            return "$tag[repeat] = true; {$call($tag, $tag['attributes'], 'null')} while ($tag[repeat]) { ob_start();";
        };
        $close = function (Tokenizer $tokens, Tag $tag) use ($call): string {
            $attributes = $this->support->application->engineClass::REREADS_BLOCK_ATTRIBUTES
                ? $tag['attributes']
                : '[]';
            return "$tag[repeat] = false; {$call($tag, $attributes, 'ob_get_clean()')} }";
        };
        $this->engine->addBlockCompiler($name, $open, $close);
    }

    public function callBlock(
        string $name,
        array $attributes,
        ?string $content,
        array &$variables,
        bool &$repeat,
    ): string {
        return $this->blocks[$name]($attributes, $content, new FenomContext($this->support, $variables), $repeat);
    }

    public function templateExists(string $name): bool
    {
        return $this->engine->templateExists($name);
    }

    public function fetch(string $name, array &$variables): string
    {
        $this->followTemplates();
        $template = $this->engine->getTemplate($name);
        $running = [$variables];
        $this->onStart = static function (array &$own) use (&$running): void {
            $running[0] = &$own;
        };
        try {
            return $template->fetch($variables);
        } finally {
            $this->onStart = null;
            $variables = $running[0];
        }
    }

    /** A compiled template calls this as it starts, and lets the result go as it ends. */
    public function enter(array &$variables): Scope
    {
        [$onStart, $this->onStart] = [$this->onStart, null];
        $onStart && $onStart($variables);
        return new Scope($this->support->application->engine(), $variables);
    }

    public function &config(): array
    {
        return $this->support->config->values;
    }

    public function idleContext(): Context
    {
        $variables = [];
        return new FenomContext($this->support, $variables);
    }

    /** A template works on a copy of the variables, which only it can hand out. */
    private function followTemplates(): void
    {
        if (!$this->followsTemplates) {
            $this->followsTemplates = true;
            $enter = '<?php $__scope ??= ' . self::HOST_CODE . '->enter($var); ?>';
            $this->engine->addPostFilter(static fn(object $template, string $body): string => $enter . $body);
        }
    }
}
