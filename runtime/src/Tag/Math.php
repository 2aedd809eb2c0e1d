<?php

declare(strict_types=1);

namespace TplMigrate\Tag;

use TplMigrate\Context;
use TplMigrate\Php\Php;

final class Math
{
    /**
     * @param bool $pastesOperands Template Lite writes each operand into the equation, where PHP reads it anew.
     * @param bool $newer Smarty 3 and later: more functions, fewer operators.
     */
    public function __construct(
        private readonly Php $php,
        private readonly bool $pastesOperands = false,
        private readonly bool $newer = false,
    ) {}

    public function __invoke(array $attributes, Context $context): mixed
    {
        $equation = $attributes['equation'] ?? null ?: throw Refusal::missing('math', 'equation');
        $operands = array_diff_key($attributes, ['equation' => true, 'format' => true, 'assign' => true]);
        foreach ($operands as $name => $value) {
            if (!$this->php->isNumeric($value)) {
                throw new Refusal("{math}: '$name' is not a number.");
            }
            $operands[$name] = $this->pastesOperands ? Equation::literal(ltrim($this->php->text($value))) : $value;
        }
        $result = (new Equation($this->php, $this->php->text($equation), $operands, $this->newer))->solve();
        if (!empty($attributes['format'])) {
            $result = $this->php->format($this->php->text($attributes['format']), [$result]);
        }
        if (empty($attributes['assign'])) {
            return $result;
        }
        $context->assign($this->php->text($attributes['assign']), $result);
        return null;
    }
}
