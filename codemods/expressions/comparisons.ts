import { ASSUMED, type Kinds, NUMBER, examplesOf, isOnly } from "../../src/analysis/kinds.ts";
import * as build from "../../src/ast/build.ts";
import type { BinaryOperator, Expression } from "../../src/ast/index.ts";
import { textToBytes } from "../../src/php/bytes.ts";
import { literalValue } from "../../src/php/convert.ts";
import { binary, cast } from "../../src/php/operators.ts";
import { type PhpRuntime, createRuntime } from "../../src/php/runtime.ts";
import type { Value } from "../../src/php/value.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { asCall } from "../forms.ts";

const LOOSE = new Set<BinaryOperator>(["==", "!=", "<", "<=", ">", ">="]);

/** Which operands to pass through `floatval`, plainest first. */
const FORMS = [
  [false, false],
  [true, false],
  [false, true],
  [true, true],
] as const;

type Form = (typeof FORMS)[number];

/** The values that an operand may have, and a key that is the same for operands with the same values. */
interface Operand {
  readonly key: string;
  readonly values: () => readonly Value[];
}

export function operandOf(
  node: Expression,
  other: Expression,
  { values, source }: Conversion,
  isOrdered = false,
): Operand {
  if (node.type === "String") return { key: `"${node.value}`, values: () => [textToBytes(node.value)] };
  if (node.type === "Number")
    return { key: `#${node.literal}`, values: () => [literalValue(node.literal, source.php)] };
  // Two values that are put in order are most often numbers, whatever else the templates do with them.
  const unknown: Kinds = isOrdered && other.type !== "String" ? ASSUMED.text | NUMBER : ASSUMED.text;
  const assumed = isOnly(values.kindsOf(other), NUMBER) ? ASSUMED.number : unknown;
  const kinds = values.kindsOf(node, assumed);
  return { key: String(kinds), values: () => examplesOf(kinds) };
}

const knownForms = new Map<string, Form | undefined>();

function exactForm(
  operator: BinaryOperator,
  left: Operand,
  right: Operand,
  { source, target }: Conversion,
): Form | undefined {
  const key = JSON.stringify([source.php, operator, left.key, right.key]);
  if (knownForms.has(key)) return knownForms.get(key);
  const [before, after] = [createRuntime(source.php), createRuntime(target.php)];
  const read = (value: Value, asFloat: boolean, php: PhpRuntime): Value =>
    asFloat ? cast("float", value, php) : value;
  const [lefts, rights] = [left.values(), right.values()];
  const form = FORMS.find(([floatLeft, floatRight]) =>
    lefts.every((a) =>
      rights.every(
        (b) =>
          binary(operator, a, b, before) ===
          binary(operator, read(a, floatLeft, after), read(b, floatRight, after), after),
      ),
    ),
  );
  knownForms.set(key, form);
  return form;
}

export const comparisons: Codemod = {
  name: "comparisons",
  reason:
    'PHP 5 compares a number with text as numbers, so `0 == ""` holds; PHP 8 does not. A comparison is tried on ' +
    "every kind of value that its operands may have, and changes only if the two versions disagree.",
  example: {
    from: "templatelite",
    to: "fenom",
    before: "{if $count == 0}none{elseif $count > 9}many{/if}",
    after: "{if $count|floatval == 0}none{elseif $count > 9}many{/if}",
  },
  rewriter(conversion) {
    if (conversion.source.php === conversion.target.php) return undefined;
    return {
      Binary(node) {
        const { operator, left, right } = node;
        if (!LOOSE.has(operator)) return undefined;
        const isOrdered = operator !== "==" && operator !== "!=";
        const operands = [
          operandOf(left, right, conversion, isOrdered),
          operandOf(right, left, conversion, isOrdered),
        ] as const;
        const form = exactForm(operator, ...operands, conversion);
        if (form === FORMS[0]) return undefined;
        if (form) {
          const read = (operand: Expression, asFloat: boolean): Expression =>
            asFloat ? build.modifier(operand, "floatval") : operand;
          return { ...node, left: read(left, form[0]), right: read(right, form[1]) };
        }
        if (isOrdered)
          return asCall(conversion.helper("legacy_compare", left, build.string(operator), right), conversion);
        const equals = asCall(conversion.helper("legacy_equals", left, right), conversion);
        return equals && operator === "!=" ? build.not(equals) : equals;
      },
    };
  },
};
