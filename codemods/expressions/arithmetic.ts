import { ASSUMED, BLANK, FLOAT, NUMERIC_TEXT, WORDS, ZERO, NULL, FALSE } from "../../src/analysis/kinds.ts";
import { givesNumber } from "../../src/analysis/uses.ts";
import * as build from "../../src/ast/build.ts";
import type { Expression } from "../../src/ast/index.ts";
import type { Codemod } from "../codemod.ts";

const ON_FLOATS = new Set(["+", "-", "*", "/"]);

export const arithmetic: Codemod = {
  name: "arithmetic",
  reason: 'PHP 5 reads `""` and words as 0 in arithmetic. PHP 8 stops the page.',
  example: {
    from: "smarty2",
    to: "fenom",
    before: "{$page+1} {if $row % 2}odd{/if}",
    after: "{$page|as_number + 1} {if $row|intval % 2}odd{/if}",
  },
  rewriter(conversion) {
    const { source, target, values } = conversion;
    if (source.php >= target.php) return undefined;
    const asNumber = (operand: Expression): Expression => {
      if (!(values.kindsOf(operand, ASSUMED.number) & (BLANK | WORDS))) return operand;
      return conversion.hasSupport
        ? build.modifier(operand, "as_number")
        : build.modifier(operand, "floatval");
    };
    const asInteger = (operand: Expression): Expression =>
      values.kindsOf(operand, ASSUMED.number) & (BLANK | WORDS | FLOAT | NUMERIC_TEXT)
        ? build.modifier(operand, "intval")
        : operand;
    return {
      Binary(node) {
        if (!givesNumber(node)) return undefined;
        // Dividing by zero raised a warning, so only a sample that does it calls for the exact form.
        if (
          "/%".includes(node.operator) &&
          values.observed(node.right) & (ZERO | BLANK | NULL | FALSE | WORDS)
        )
          return conversion.helper(
            node.operator === "/" ? "legacy_divide" : "legacy_modulo",
            node.left,
            node.right,
          );
        const read = ON_FLOATS.has(node.operator) ? asNumber : asInteger;
        const [left, right] = [read(node.left), read(node.right)];
        return left === node.left && right === node.right ? undefined : { ...node, left, right };
      },
      Unary(node) {
        if (node.operator === "!") return undefined;
        return { ...node, operand: node.operator === "~" ? asInteger(node.operand) : asNumber(node.operand) };
      },
      Test(node) {
        if (!["even", "odd", "div"].includes(node.name)) return undefined;
        // `is odd by` divides first, and only then cuts off the fraction.
        const read = node.by && node.name !== "div" ? asNumber : asInteger;
        return { ...node, subject: read(node.subject), ...(node.by && { by: read(node.by) }) };
      },
    };
  },
};
