import { FLOAT, INTEGER, NUMERIC_TEXT, isOnly } from "../../src/analysis/kinds.ts";
import { attributeOf, wordOf } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type { Expression, Tag } from "../../src/ast/index.ts";
import { findAll, rewrite } from "../../src/ast/walk.ts";
import { parseEquation } from "../../src/dialects/stock/equation.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { callPhp, hasEffects } from "../forms.ts";

const SETTINGS = new Set(["equation", "format", "assign"]);
const DECIMAL = /^-?(0|[1-9]\d*)(\.\d+)?$/;

/** The engine refuses an operand that is not numeric, so none needs converting. */
function operandsOf(tag: Tag, { values }: Conversion): Map<string, Expression> | undefined {
  const operands = new Map<string, Expression>();
  for (const { name, value } of tag.attributes) {
    if (name === undefined) return undefined;
    if (SETTINGS.has(name)) continue;
    if (value.type === "String" && !DECIMAL.test(value.value)) return undefined;
    if (!isOnly(values.observed(value), INTEGER | FLOAT | NUMERIC_TEXT)) return undefined;
    operands.set(name, value.type === "String" ? { type: "Number", literal: value.value } : value);
  }
  return operands;
}

function arithmeticOf(tag: Tag, conversion: Conversion): Expression | undefined {
  const text = attributeOf(tag, "equation");
  const equation = text?.type === "String" ? parseEquation(text.value) : undefined;
  const operands = operandsOf(tag, conversion);
  if (!equation || !operands) return undefined;
  const used = findAll(equation, "Variable").map(({ name }) => name);
  const isSound = (name: string, at: number): boolean => {
    const operand = operands.get(name);
    return operand !== undefined && (used.indexOf(name) === at || !hasEffects(operand));
  };
  // An equation that is one operand would print the operand's text, not its number.
  if (equation.type === "Variable" || !used.every(isSound)) return undefined;
  return rewrite(equation, { Variable: ({ name }) => operands.get(name) });
}

export const math: Codemod = {
  name: "math",
  reason: "`{math}` evaluates its equation as PHP, which a dialect with expressions can say directly.",
  example: {
    from: "templatelite",
    to: "fenom",
    before: '{math equation="ceil(n / per)" n=$total per=10 assign="pages"}',
    after: "{set $pages = ceil($total / 10)}",
  },
  rewriter(conversion) {
    if (!conversion.source.builtins.functions.has("math")) return undefined;
    return {
      Tag(tag) {
        const result = tag.name === "math" ? arithmeticOf(tag, conversion) : undefined;
        if (!result) return undefined;
        const [format, assign] = [attributeOf(tag, "format"), attributeOf(tag, "assign")];
        const variable = wordOf(assign);
        if ((format && !wordOf(format)) || (assign && !variable) || (tag.filter && (format ?? assign)))
          return undefined;
        const value = format ? callPhp("sprintf", format, result) : result;
        const statement = variable
          ? build.assign(build.variable(variable), value)
          : build.print(tag.filter ? rewrite(tag.filter, { Content: () => value }) : value);
        return conversion.lacks(statement) ? undefined : { ...statement, range: tag.range };
      },
    };
  },
};
