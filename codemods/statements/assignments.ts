import { ARRAY, ASSUMED, NULL, isOnly } from "../../src/analysis/kinds.ts";
import { rootOf } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type {
  Assign,
  Assignment,
  BinaryOperator,
  Expression,
  Statement,
  Update,
} from "../../src/ast/index.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { callPhp, isSet } from "../forms.ts";

export function asAssign(node: Assignment | Update): Assign {
  if (node.type === "Assignment") return { ...node, type: "Assign" };
  return build.assign(
    node.target,
    build.binary(node.target, node.operator === "++" ? "+" : "-", build.number(1)),
  );
}

function spelledOut(node: Assign, conversion: Conversion): Statement {
  const { target, operator, value } = node;
  if (!conversion.lacks({ ...node, target: build.variable("a"), value: build.variable("b") })) return node;
  if (node.onlyIfUnset)
    return build.ifElse(build.branch(build.not(isSet(target)), [{ ...node, onlyIfUnset: undefined }]));
  if (operator === "=") return node;
  const combined =
    operator === "~="
      ? build.concat(target, value)
      : build.binary(target, operator.slice(0, -1) as BinaryOperator, value);
  return { ...node, operator: "=", value: combined };
}

function unsetByAssigning(target: Expression): Statement {
  if (target.type !== "Index" || !target.key) return build.assign(target, build.nullValue());
  const removed: Expression = {
    type: "Array",
    items: [{ type: "ArrayItem", key: target.key, value: build.boolean(true) }],
  };
  const assignment = build.assign(target.object, callPhp("array_diff_key", target.object, removed));
  return build.ifElse(build.branch(callPhp("is_array", target.object), [assignment]));
}

/** Smarty makes a list of a single value that is given a key. PHP stops the page, even for `""`. */
function madeArray({ target }: Assign, conversion: Conversion): Statement[] {
  const [before, after] = [conversion.source.semantics.variables, conversion.target.semantics.variables];
  const root = rootOf(target);
  if (!before.wrapsScalarOnKeyedWrite || after.wrapsScalarOnKeyedWrite || target.type !== "Index") return [];
  if (root.type !== "Variable" || isOnly(conversion.values.kindsOf(root, ASSUMED.array), ARRAY | NULL))
    return [];
  const array = conversion.helper("as_array", root);
  return array ? [build.assign(root, array)] : [];
}

export const assignments: Codemod = {
  name: "assignments",
  reason: "`+=`, `{add}`, `{do}` and `{unset}` are Fenom's own. Elsewhere they are plain assignments.",
  example: {
    from: "fenom",
    to: "smarty",
    before: "{set $n += 2}{add $a = 1}{do $n++}",
    after: "{$n = $n + 2}{if !isset($a)}{$a = 1}{/if}{$n = $n + 1}",
  },
  rewriter(conversion) {
    return {
      Assign(node) {
        if (node.operator !== "=" || node.onlyIfUnset) return spelledOut(node, conversion);
        const setup = madeArray(node, conversion);
        return setup.length > 0 ? [...setup, node] : undefined;
      },
      Evaluate(node) {
        const { expression } = node;
        if (expression.type === "Assignment" || expression.type === "Update")
          return spelledOut({ ...asAssign(expression), range: node.range }, conversion);
        return conversion.lacks(node)
          ? build.assign(conversion.newVariable("unused", "unused"), expression)
          : undefined;
      },
      Unset: (node) => (conversion.lacks(node) ? node.targets.map(unsetByAssigning) : undefined),
    };
  },
};
