<?php

declare(strict_types=1);

namespace TplMigrate\Config;

use Closure;

/** The config values of the running template, and those of the templates that included it. */
final class ConfigStack
{
    public array $values = [];
    /** @var array[] The engine's own values come first. */
    private array $outer = [];

    public function __construct(private readonly bool $outlivesPage) {}

    /** A template starts. It ends when the result is let go, so an exception ends it too. */
    public function enter(): object
    {
        $this->outer[] = $this->values;
        return new class ($this) {
            public function __construct(private readonly ConfigStack $stack) {}

            public function __destruct()
            {
                $this->stack->leave();
            }
        };
    }

    public function leave(): void
    {
        $outer = array_pop($this->outer);
        if ($this->outer || !$this->outlivesPage) {
            $this->values = $outer;
        }
    }

    public function update(ConfigScope $scope, Closure $update): void
    {
        $this->values = $update($this->values);
        $outermost = match ($scope) {
            ConfigScope::Local => count($this->outer),
            ConfigScope::Parent => max(1, count($this->outer) - 1),
            ConfigScope::Page => 1,
            ConfigScope::Engine => 0,
        };
        for ($level = $outermost; $level < count($this->outer); $level++) {
            $this->outer[$level] = $update($this->outer[$level]);
        }
    }
}
