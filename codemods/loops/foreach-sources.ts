import { ARRAY, ASSUMED, FALSE, BLANK, NULL, OBJECT, isOnly } from "../../src/analysis/kinds.ts";
import type { Expression, Foreach, Node } from "../../src/ast/index.ts";
import { sameMeaning } from "../../src/ast/same.ts";
import type { Codemod, Conversion } from "../codemod.ts";

/** Whether `value` is neither `""` nor false wherever the condition has this outcome. */
function rulesOutEmpty(condition: Expression, outcome: boolean, value: Expression): boolean {
  switch (condition.type) {
    case "Unary":
      return condition.operator === "!" && rulesOutEmpty(condition.operand, !outcome, value);
    case "IsEmpty":
      return !outcome && sameMeaning(condition.operand, value);
    case "Call":
      return outcome && condition.name === "is_array" && sameMeaning(condition.args[0], value);
    case "Binary": {
      const { operator, left, right } = condition;
      if (operator === (outcome ? "&&" : "||"))
        return rulesOutEmpty(left, outcome, value) || rulesOutEmpty(right, outcome, value);
      const isEmptyValue =
        right.type === "Null" || ("value" in right && (right.value === "" || right.value === false));
      return operator === (outcome ? "!=" : "==") && isEmptyValue && sameMeaning(left, value);
    }
    default:
      return outcome && sameMeaning(condition, value);
  }
}

function isGuarded(value: Expression, ancestors: readonly Node[]): boolean {
  return ancestors.some((node, depth) => {
    if (node.type !== "If") return false;
    const taken = node.branches.findIndex((branch) => branch === ancestors[depth + 1]);
    return node.branches
      .slice(0, taken + 1)
      .some(({ test }, at) => test && rulesOutEmpty(test, at === taken, value));
  });
}

function mayBeScalar(loop: Foreach, ancestors: readonly Node[], { values }: Conversion): boolean {
  if (!isOnly(values.observed(loop.source), ARRAY | NULL | FALSE | BLANK)) return true;
  const kinds = values.kindsOf(loop.source, ASSUMED.array);
  if (isOnly(kinds, ARRAY | NULL | (loop.source.type === "NumberRange" ? OBJECT : 0))) return false;
  return !isGuarded(loop.source, ancestors);
}

export const foreachSources: Codemod = {
  name: "foreach-sources",
  reason:
    'Template Lite and Smarty loop once over `""`, false or any other single value, and Fenom not at all. ' +
    "A loop over something that is sure to be an array, or within an `{if}` on it, needs no help.",
  example: {
    from: "templatelite",
    to: "fenom",
    before: "{foreach from=$a item=v}{$v}{/foreach}{if $b}{foreach from=$b item=v}{$v}{/foreach}{/if}",
    after: "{foreach $a|as_array as $v}{$v}{/foreach}{if $b}{foreach $b as $v}{$v}{/foreach}{/if}",
  },
  rewriter(conversion) {
    const { source, target } = conversion;
    if (source.semantics.foreach.scalars === target.semantics.foreach.scalars) return undefined;
    return {
      Foreach(loop, ancestors) {
        if (!mayBeScalar(loop, ancestors, conversion)) return undefined;
        const walked = conversion.helper("as_array", loop.source);
        return walked && { ...loop, source: walked };
      },
    };
  },
};
