import * as build from "../../src/ast/build.ts";
import type { Expression, Modifier } from "../../src/ast/index.ts";
import type { Codemod } from "../codemod.ts";
import { integerOf, negate } from "../forms.ts";
import { givesArray } from "./as-modifiers.ts";
import { lacksExpressions } from "./lacks.ts";

const SIGNS = new Map([
  ["plus", 1],
  ["minus", -1],
]);

/** What the modifier adds, if that is a whole number. */
function addend(node: Expression): number | undefined {
  if (node.type !== "Modifier") return undefined;
  const [sign, amount] = [SIGNS.get(node.name), integerOf(node.args[0])];
  return sign === undefined || amount === undefined ? undefined : sign * amount;
}

/** `$row_iteration|minus:1|plus:1`. A variable without a range is the conversion's own, and counts whole passes. */
function withOneSum(node: Modifier): Expression | undefined {
  const { input } = node;
  const [first, second] = [addend(input), addend(node)];
  if (first === undefined || second === undefined || input.type !== "Modifier") return undefined;
  const counter = input.input;
  if (counter.type !== "Variable" || counter.range || !counter.name.includes("_iteration")) return undefined;
  const sum = first + second;
  return sum === 0
    ? counter
    : build.modifier(counter, sum > 0 ? "plus" : "minus", build.number(Math.abs(sum)));
}

export const shorterForms: Codemod = {
  name: "shorter-forms",
  reason:
    "Where a loop is counted in variables, the steps of other codemods can undo each other. Such pairs go.",
  example: {
    from: "fenom",
    to: "templatelite",
    before: "{foreach $rows as $row}{$row@index + 1}{/foreach}",
    after:
      "{assign var=row_iteration value=0}{foreach from=$rows item=row}" +
      "{assign var=row_iteration value=$row_iteration|plus:1}{$row_iteration}{/foreach}",
  },
  rewriter(conversion) {
    if (!lacksExpressions(conversion)) return undefined;
    return {
      Modifier: (node) =>
        node.name === "as_array" && givesArray(node.input) ? node.input : withOneSum(node),
      Unary({ operator, operand }, ancestors) {
        if (operator !== "!" || operand.parenthesized) return undefined;
        if (operand.type === "Binary") return negate(operand);
        const parent = ancestors.at(-1);
        const isTested =
          parent?.type === "Branch" || (parent?.type === "Binary" && ["&&", "||"].includes(parent.operator));
        return isTested && operand.type === "Unary" && operand.operator === "!" ? operand.operand : undefined;
      },
    };
  },
};
