<?php

declare(strict_types=1);

namespace TplMigrate\Engine;

use AllowDynamicProperties;
use TplMigrate\Application\Application;
use TplMigrate\WeakCall;

/**
 * Answers as the old engine's object did: for plugins, as `$this` in PHP blocks, and as the drop-in class.
 *
 * The old properties have no types and the old methods no return types, since the application's own subclass
 * overrides them without any.
 */
#[AllowDynamicProperties]
abstract class LegacyEngine
{
    /** The property that holds the template variables. */
    public const VARIABLES = '_tpl_vars';
    /** What plugins may name as the type of this object. */
    public const OLD_CLASSES = [];
    public const RAN_ON_PHP_5 = true;
    public const BLOCKS_REPEAT = true;
    public const PRINTS_BLOCK_OPENING = false;
    /** Whether a block's attributes are worked out again at its closing tag. */
    public const REREADS_BLOCK_ATTRIBUTES = false;
    /** The attributes of `{insert}` that its function is not given. */
    public const INSERT_KEEPS_BACK = [];
    /** What the old engine printed before each template. */
    protected const PAGE_START = '';
    /** Whether what a page assigns is still there for the next. */
    protected const KEEPS_ASSIGNMENTS = true;
    /** The settings that must stay off, and what they stand for. */
    protected const UNSUPPORTED_SETTINGS = [];

    public $template_dir = 'templates';
    public $compile_dir = 'templates_c';
    public $config_dir = 'configs';
    public $plugins_dir = ['plugins'];
    public $cache_dir = 'cache';
    public $cache_lifetime = 3600;
    public $force_compile = false;
    public $compile_check = true;
    public $debugging = false;
    public $left_delimiter = '{';
    public $right_delimiter = '}';
    public $default_modifiers = [];
    public $_confs = [];
    public $_sections = [];
    public $_foreach = [];
    public $_tag_stack = [];

    private ?Application $application = null;
    private ?Connection $connection = null;
    private array $registered = [];
    private array $outputFilters = [];

    /** Subclasses call this, though it has nothing to do. */
    public function __construct() {}

    /** A copy gets an engine of its own. */
    public function __clone()
    {
        [$variables, $config] = [$this->{static::VARIABLES}, $this->_confs];
        $this->{static::VARIABLES} = &$variables;
        $this->_confs = &$config;
        if ($this->connection) {
            $this->application = $this->connection = null;
        }
    }

    public function __call(string $method, array $arguments)
    {
        throw new Unsupported("$method()", 'Remove the call, or make it on the new engine, which newEngine() gives.');
    }

    /** @internal */
    final public function attachTo(Application $application): void
    {
        $this->application = $application;
        $config = &$application->host->config();
        $config = array_replace($config, $this->_confs);
        $this->_confs = &$config;
        foreach ($this->registered as $plugin) {
            $application->plugins->register(...$plugin);
        }
    }

    /** The Fenom or Smarty object behind the drop-in class. */
    final public function newEngine(): object
    {
        $this->prepared();
        return $this->connection?->driver->engine() ??
            throw new Unsupported('newEngine() in a plugin', 'Use the object that you gave the bootstrap.');
    }

    public function assign(mixed $name, mixed $value = null)
    {
        foreach (is_array($name) ? $name : [(string) $name => $value] as $key => $item) {
            if ($key !== '') {
                $this->{static::VARIABLES}[$key] = $item;
            }
        }
        return $this;
    }

    public function append(mixed $name, mixed $value = null, mixed $merge = false)
    {
        $variables = &$this->{static::VARIABLES};
        foreach (is_array($name) ? $name : (isset($value) ? [(string) $name => $value] : []) as $key => $item) {
            if ($key === '') {
                continue;
            }
            settype($variables[$key], 'array');
            if ($merge && is_array($item)) {
                $variables[$key] = array_replace($variables[$key], $item);
            } else {
                $variables[$key][] = $item;
            }
        }
        return $this;
    }

    /** The class that the migration writes says here which engine it stands on. */
    protected function connectToNewEngine(): Connection
    {
        throw new Unsupported('being made directly', 'Use the class beside bootstrap.php.');
    }

    final protected function &variableOrAll(mixed $name): mixed
    {
        $variables = &$this->{static::VARIABLES};
        $missing = null;
        if ($name === null || $name === '') {
            return $variables;
        } elseif (isset($variables[$name])) {
            return $variables[$name];
        }
        return $missing;
    }

    final protected function configValueOrAll(mixed $name): mixed
    {
        $values = array_replace($this->_confs, $this->application?->running?->config() ?? []);
        return $name === null || $name === '' ? $values : $values[$name] ?? null;
    }

    /** Takes one name, several, or null for all. */
    final protected function removeFrom(mixed &$table, mixed $names): void
    {
        $table = $names === null ? [] : array_diff_key($table, array_flip((array) $names));
    }

    final protected function renderTemplate(mixed $name, mixed $display): ?string
    {
        foreach (static::UNSUPPORTED_SETTINGS as $setting => $what) {
            if ($this->$setting) {
                throw new Unsupported($what, "Turn \$$setting off, and do that job in the application.");
            }
        }
        $host = $this->prepared()->host;
        $variables = $this->{static::VARIABLES};
        $output = static::PAGE_START . $host->fetch($this->nameOnNewEngine($name), $variables);
        if (static::KEEPS_ASSIGNMENTS) {
            $this->{static::VARIABLES} = $variables;
        }
        foreach ($this->outputFilters as $filter) {
            $output = (string) $this->application->asBefore(fn(): mixed => WeakCall::to($filter, $output, $this));
        }
        echo $display ? $output : '';
        return $display ? null : $output;
    }

    final protected function hasTemplate(mixed $name): bool
    {
        return $this->prepared()->host->templateExists($this->nameOnNewEngine($name));
    }

    final protected function loadConfigFile(array $attributes): void
    {
        $application = $this->prepared();
        $application->stockTag('config_load')($attributes, $application->running ?? $application->host->idleContext());
    }

    /** Null takes the plugin away. */
    final protected function setPlugin(string $kind, mixed $name, mixed $plugin): void
    {
        $this->registered["$kind $name"] = [$kind, (string) $name, $plugin];
        $this->application?->plugins->register($kind, (string) $name, $plugin);
    }

    final protected function setFilter(mixed $type, mixed $filter, bool $isOn = true): void
    {
        if ($type !== 'output') {
            throw new Unsupported(
                "{$type}filters",
                'They work on the old syntax: apply what they do to the converted templates, once.',
            );
        }
        $others = array_filter($this->outputFilters, static fn(mixed $other): bool => $other !== $filter);
        $this->outputFilters = $isOn ? [...$others, $filter] : $others;
    }

    final protected function loadFilterFile(mixed $type, mixed $name): void
    {
        $filter = $type === 'output' ? $this->prepared()->plugins->find('outputfilter', (string) $name) : '';
        $this->setFilter(
            $type,
            $filter ?? throw new Unsupported("the filter '$name'", "Copy outputfilter.$name.php into a plugin folder."),
        );
    }

    final protected function clearCompiledTemplates(): void
    {
        $this->prepared();
        $this->connection?->driver->clearCompiled();
    }

    final protected function pluginPath(mixed $kind, mixed $name): string|false
    {
        return $this->prepared()->plugins->files->path((string) $kind, (string) $name) ?? false;
    }

    /** The engine is made on first use, since a subclass need not call the constructor. */
    private function prepared(): Application
    {
        if ($this->application === null) {
            $this->connection = $this->connectToNewEngine();
            $this->connection->application->adopt($this);
        }
        $this->connection?->applyFolders($this);
        return $this->application;
    }

    private function nameOnNewEngine(mixed $name): string
    {
        return $this->connection?->driver->nameOf((string) $name) ?? (string) $name;
    }
}
