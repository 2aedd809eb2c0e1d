<?php

declare(strict_types=1);

namespace TplMigrate\Application;

use Closure;
use LogicException;
use PhpToken;
use TplMigrate\Context;
use TplMigrate\Engine\LegacyEngine;

/**
 * `{php_block file='a.tpl.php' part=2}` compiles to that part of that file, in place. So the parts of a template
 * share their locals, and an `if` or a loop may open in one part and close in another.
 */
final class PhpBlocks
{
    private const HEADING = '~^// \{php_block part=(\d+)\}~';
    /** The engine object's properties that the tag can fill, by its attribute. */
    private const LOOPS = ['sections' => '_sections', 'loops' => '_foreach'];

    /** @var array<string, array<int, string>> The files read for the template that is being compiled. */
    private array $parts = [];

    /** @param bool $extractsVariables Template Lite's `php_extract_vars`. */
    public function __construct(
        private readonly Application $application,
        private readonly string $folder,
        private readonly bool $extractsVariables = false,
    ) {
        $application->phpBlocks = $this;
        Php5Functions::offer($application->support->source->phpFunctions());
    }

    /** @param array<string, string> $attributes As PHP source. */
    public function compileTag(array $attributes): string
    {
        $name = trim($attributes['file'] ?? '', '\'"');
        $path = "$this->folder/$name";
        if (preg_match('~(^|[/\\\\])\.\.([/\\\\]|$)~', $name) || !is_file($path)) {
            throw new LogicException("{php_block} finds no file '$name' in $this->folder.");
        }
        $number = (int) ($attributes['part'] ?? 1);
        $code =
            ($this->parts[$path] ??= self::split((string) file_get_contents($path)))[$number] ??
            throw new LogicException("$path has no heading `// {php_block part=$number}`.");
        $loops = '';
        foreach (array_intersect_key(self::LOOPS, $attributes) as $attribute => $property) {
            $loops .= "\$this->$property = array_replace(\$this->$property, $attributes[$attribute]); ";
        }
        return $loops . CompiledPhp::mark($code);
    }

    /**
     * Makes a compiled template run as a method of the old engine's object, if it has a PHP block.
     *
     * @param string $support PHP source for the library, and `$context` for the template's Context.
     * @param array<string, string> $hidden The new engine's own locals, and the names that keep them out of the way.
     * @param Closure(string): void $dependOn Is told of each file that went into the template.
     */
    public function compileTemplate(
        string $compiled,
        string $support,
        string $context,
        array $hidden,
        Closure $dependOn,
    ): string {
        if (!CompiledPhp::hasMark($compiled)) {
            return $compiled;
        }
        array_map($dependOn, array_keys($this->parts));
        $this->parts = [];
        $resume = '$__context->variables();';
        if ($this->extractsVariables) {
            $resume .= ' extract($this->{$this::VARIABLES}, EXTR_REFS);';
        }
        [$functions, $body] = (new CompiledPhp($compiled))->rewrite($hidden, $resume, '$__context->commit();');
        $aliases = '';
        foreach ($hidden as $own => $alias) {
            $aliases .= "$alias = &$own; ";
        }
        $shared = '&' . implode(', &', $hidden);
        return "<?php $aliases{$support}->application->phpBlocks->run($context, function (\$__context) use ($shared) {\n" .
            "$functions?>$body<?php }); ?>";
    }

    public function run(Context $context, Closure $template): void
    {
        $this->application->within($context, static fn(LegacyEngine $engine) => $template->call($engine, $context));
    }

    /** @return array<int, string> The code below each heading. Only a real comment is one, and no line of a string. */
    private static function split(string $source): array
    {
        $parts = [];
        $number = null;
        foreach (PhpToken::tokenize($source) as $token) {
            if ($token->is(T_COMMENT) && preg_match(self::HEADING, $token->text, $match)) {
                $parts[($number = (int) $match[1])] = '';
            } elseif ($number !== null) {
                $parts[$number] .= $token->text;
            }
        }
        return $parts;
    }
}
