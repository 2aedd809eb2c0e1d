import { TEXT, isOnly } from "../../src/analysis/kinds.ts";
import { rootOf } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type { Cast, Expression, Fallback, Statement } from "../../src/ast/index.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { callPhp, hasEffects, isSet } from "../forms.ts";

const BIT_HELPERS = new Map([
  ["&", "bit_and"],
  ["|", "bit_or"],
  ["^", "bit_xor"],
  ["<<", "shift_left"],
  [">>", "shift_right"],
]);

const CAST_FUNCTIONS = new Map<Cast["to"], string>([
  ["int", "intval"],
  ["float", "floatval"],
  ["string", "strval"],
  ["bool", "boolval"],
]);

function isStored(node: Expression): boolean {
  return rootOf(node).type === "Variable";
}

function isNotNull(node: Expression): Expression {
  return isStored(node) ? isSet(node) : build.binary(node, "!==", build.nullValue());
}

function asConditional({ when, value, fallback }: Fallback): Expression | undefined {
  if (hasEffects(value) && value.type !== "Call") return undefined;
  return build.conditional(when === "unset" ? isNotNull(value) : value, value, fallback);
}

/** The value of tags within a string, if they only choose between texts and values. */
function valueOf(body: readonly Statement[]): Expression | undefined {
  const parts: Expression[] = [];
  for (const node of body) {
    let part: Expression | undefined;
    if (node.type === "Text") part = build.string(node.value);
    else if (node.type === "Print") part = node.value;
    else if (node.type === "If") {
      part = node.branches.reduceRight<Expression | undefined>((otherwise, { test, body: inner }) => {
        const value = valueOf(inner);
        return test ? value && otherwise && build.conditional(test, value, otherwise) : value;
      }, build.string(""));
    }
    if (!part) return undefined;
    parts.push(part);
  }
  return parts.length > 1 ? build.concat(...parts) : (parts[0] ?? build.string(""));
}

function lacksOperator(node: Expression, conversion: Conversion): boolean {
  const a = build.variable("a");
  if (node.type === "Binary") return conversion.lacks({ ...node, left: a, right: a });
  return node.type === "Unary" || node.type === "Cast"
    ? conversion.lacks({ ...node, operand: a })
    : conversion.lacks(node);
}

export const operators: Codemod = {
  name: "operators",
  reason:
    "An operator, a cast or a tag within a string that the target lacks is written with those that it has.",
  example: {
    from: "smarty",
    to: "fenom",
    before: '{(int) $a} {$a & 4} {$b = "row{if $odd} odd{/if}"}',
    after: "{$a|intval} {$a|bit_and:4} {set $b = 'row' ~ ($odd ? ' odd' : '')}",
  },
  rewriter(conversion) {
    const ifLacking =
      <Node extends Expression>(convert: (node: Node) => Expression | undefined) =>
      (node: Node): Expression | undefined =>
        lacksOperator(node, conversion) ? convert(node) : undefined;
    return {
      Fallback: ifLacking(asConditional),
      Embedded: ifLacking(({ body }) => {
        const value = valueOf(body);
        const isText = !value || isOnly(conversion.values.kindsOf(value), TEXT);
        return isText ? value : build.concat(value);
      }),
      DynamicVariable: ifLacking(({ name }) =>
        conversion.hasSupport ? build.index(build.reserved("vars"), name) : undefined,
      ),
      Cast: ifLacking(({ to, operand }) => {
        if (to === "array") return conversion.helper("as_array", operand);
        const name = CAST_FUNCTIONS.get(to);
        return name === undefined ? undefined : build.modifier(operand, name);
      }),
      Unary: ifLacking(({ operator, operand }) => {
        if (operator === "~") return conversion.helper("bit_not", operand);
        return operator === "!" ? undefined : build.binary(build.number(0), operator, operand);
      }),
      Binary: ifLacking(({ operator, left, right }) => {
        if (operator === "xor") return build.binary(build.not(left), "!=", build.not(right));
        const name = BIT_HELPERS.get(operator);
        return name === undefined ? undefined : conversion.helper(name, left, right);
      }),
      NumberRange: ifLacking((node) => {
        const name = conversion.supportName("modifier", "range", node);
        return name === undefined
          ? callPhp("range", node.from, node.to)
          : build.modifier(node.from, name, node.to);
      }),
      IsSet: ifLacking(({ operands }) =>
        operands.map(isNotNull).reduce((all, one) => build.binary(all, "&&", one)),
      ),
      Number: ifLacking(({ literal }) =>
        /e/i.test(literal) ? build.modifier(build.string(literal), "floatval") : undefined,
      ),
      IsEmpty: ifLacking(({ operand }) => build.not(operand)),
    };
  },
};
