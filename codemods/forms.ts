import * as build from "../src/ast/build.ts";
import type { Binary, Call, Expression, Node, Statement } from "../src/ast/index.ts";
import { some } from "../src/ast/walk.ts";
import type { Conversion } from "./codemod.ts";

const OPPOSITES = new Map<string, Binary["operator"]>([
  ["==", "!="],
  ["!=", "=="],
  ["===", "!=="],
  ["!==", "==="],
]);

const EFFECTS = new Set<Node["type"]>(["Assignment", "Update", "Embedded", "MethodCall", "Call"]);

export function callPhp(name: string, ...args: Expression[]): Call {
  return { ...build.call(name, ...args), phpOnly: true };
}

/** `name(input, args)` in place of `input|name:args`, if the target can call its modifiers. */
export function asCall(node: Expression | undefined, { target }: Conversion): Expression | undefined {
  if (node?.type !== "Modifier" || target.semantics.plugins.callPrefers !== "modifier") return node;
  return build.call(node.name, node.input, ...node.args);
}

export function negate(condition: Expression): Expression {
  const opposite = condition.type === "Binary" ? OPPOSITES.get(condition.operator) : undefined;
  return condition.type === "Binary" && opposite
    ? { ...condition, operator: opposite }
    : build.not(condition);
}

export function isSet(operand: Expression): Expression {
  return { type: "IsSet", operands: [operand] };
}

export function integerOf(node: Expression | undefined): number | undefined {
  if (node?.type === "Unary" && node.operator === "-") {
    const operand = integerOf(node.operand);
    return operand === undefined ? undefined : -operand;
  }
  const text = node?.type === "Number" ? node.literal : node?.type === "String" ? node.value : "";
  return /^-?(0|[1-9]\d{0,8})$/.test(text) ? Number(text) : undefined;
}

/** `value + amount`, worked out where the value is a literal. */
export function plus(value: Expression, amount: number): Expression {
  const known = integerOf(value);
  if (known !== undefined) return build.number(known + amount);
  return amount === 0 ? value : build.binary(value, amount < 0 ? "-" : "+", build.number(Math.abs(amount)));
}

/** Whether writing the expression twice costs nothing and changes nothing. */
export function isRepeatable(node: Expression): boolean {
  return !some(node, ({ type }) => EFFECTS.has(type) || type === "Modifier");
}

export function hasEffects(node: Node): boolean {
  return some(node, ({ type }) => EFFECTS.has(type));
}

/** Whether the node is worked out whenever its tag is, which the right side of `&&` is not. */
export function isAlwaysReached(node: Node, ancestors: readonly Node[]): boolean {
  return !ancestors.some((ancestor, depth) => {
    const child = ancestors[depth + 1] ?? node;
    if (ancestor.type === "Conditional") return child !== ancestor.test;
    if (ancestor.type === "Fallback") return child === ancestor.fallback;
    return ancestor.type === "Binary" && ["&&", "||"].includes(ancestor.operator) && child === ancestor.right;
  });
}

/** An expression that may be read many times, after the statements that work it out. */
export function evaluateOnce(
  value: Expression,
  name: string,
  conversion: Conversion,
): { readonly setup: Statement[]; readonly value: Expression } {
  if (isRepeatable(value)) return { setup: [], value };
  const variable = conversion.newVariable(name);
  return { setup: [build.assign(variable, value)], value: variable };
}

/** Arguments for a helper that reads null as "not given", without the nulls at the end. */
export function optionalArguments(args: readonly (Expression | undefined)[]): Expression[] {
  return args.slice(0, args.findLastIndex(Boolean) + 1).map((argument) => argument ?? build.nullValue());
}
