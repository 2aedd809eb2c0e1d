import { passedNames } from "../../src/analysis/facets.ts";
import { ARRAY, ASSUMED, FALSE, BLANK, NULL, isOnly } from "../../src/analysis/kinds.ts";
import { variableFlow } from "../../src/analysis/variable-flow.ts";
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

/** Only the application's own data is assumed to be an array or empty. A template may pass on anything. */
function isApplicationData(
  value: Expression,
  { site, template }: Pick<Conversion, "site" | "template">,
): boolean {
  if (value.type === "Index")
    return value.key?.type === "String" && isApplicationData(value.object, { site, template });
  if (value.type !== "Variable") return true;
  const isCopied = variableFlow(template.body)
    .assigned.get(value.name)
    ?.some((each) => typeof each === "object");
  return !isCopied && !site.has(passedNames, value.name);
}

export function mayBeScalar(loop: Foreach, ancestors: readonly Node[], conversion: Conversion): boolean {
  const { values } = conversion;
  if (loop.source.type === "NumberRange") return false;
  if (!isOnly(values.observed(loop.source), ARRAY | NULL | FALSE | BLANK)) return true;
  if (isOnly(values.kindsOf(loop.source, ASSUMED.array), ARRAY | NULL)) return false;
  return !isGuarded(loop.source, ancestors) || !isApplicationData(loop.source, conversion);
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
    // On PHP 5 the bootstrap sees to it.
    if (target.php === 5 && conversion.hasSupport) return undefined;
    return {
      Foreach(loop, ancestors) {
        if (!mayBeScalar(loop, ancestors, conversion)) return undefined;
        const walked = conversion.helper("as_array", loop.source);
        return walked && { ...loop, source: walked };
      },
    };
  },
};
