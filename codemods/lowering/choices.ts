import { isComparison } from "../../src/analysis/uses.ts";
import { rootOf } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type { Conditional, Expression, Fallback, Node, Statement } from "../../src/ast/index.ts";
import { some } from "../../src/ast/walk.ts";
import { isRepeatable, isSet } from "../forms.ts";

const TESTS = new Set<Node["type"]>(["IsSet", "IsEmpty", "Test"]);

export function isLogical(node: Expression): boolean {
  return (
    node.type === "Binary" && (node.operator === "&&" || node.operator === "||" || node.operator === "xor")
  );
}

/** Whether the value is that of a condition: true or false. */
export function isVerdict(node: Expression): boolean {
  if (node.type === "Unary") return node.operator === "!";
  return TESTS.has(node.type) || isLogical(node) || (node.type === "Binary" && isComparison(node));
}

export function isNotNull(node: Expression): Expression {
  return rootOf(node).type === "Variable" ? isSet(node) : build.binary(node, "!==", build.nullValue());
}

/** `value` is the fallback's own, or a variable that holds it. */
export function fallbackAsChoice({ when, fallback }: Fallback, value: Expression): Conditional {
  return build.conditional(when === "unset" ? isNotNull(value) : value, value, fallback);
}

/** A fallback that changes nothing, or that `|default` says exactly. */
export function plainFallback({ when, value, fallback }: Fallback): Expression | undefined {
  if (when !== "unset") return undefined;
  if (fallback.type === "Null") return value;
  return fallback.type === "String" && fallback.value === ""
    ? build.modifier(value, "default", fallback)
    : undefined;
}

/** A choice is stored instead: written out twice, it would double with each level of nesting. */
export function isWorthRepeating(node: Expression): boolean {
  return isRepeatable(node) && !some(node, ({ type }) => type === "Conditional" || type === "Fallback");
}

/** The value as a choice between two, if it is one, or is a few modifiers on one. */
export function asChoice(node: Expression): Conditional | undefined {
  if (node.type === "Conditional") return node;
  if (node.type === "Fallback")
    return isRepeatable(node.value) && !plainFallback(node) ? fallbackAsChoice(node, node.value) : undefined;
  if (isVerdict(node)) return build.conditional(node, build.boolean(true), build.boolean(false));
  if (node.type !== "Modifier" || isVerdict(node.input) || !node.args.every(isRepeatable)) return undefined;
  const inner = node.input.type === "Modifier" ? undefined : asChoice(node.input);
  return (
    inner &&
    build.conditional(inner.test, { ...node, input: inner.consequent }, { ...node, input: inner.alternate })
  );
}

/** `{if}`, with `{elseif}` for a choice within the second branch, and without branches that do nothing. */
export function branching(
  test: Expression,
  then: readonly Statement[],
  otherwise: readonly Statement[],
): Statement {
  const [only, another] = otherwise;
  if (!only) return build.ifElse(build.branch(test, then));
  const rest = only.type === "If" && !another ? only.branches : [build.branch(undefined, otherwise)];
  return build.ifElse(build.branch(test, then), ...rest);
}

/** Whether working the value out where it was not needed can neither show nor warn. */
export function isHarmless(node: Expression): boolean {
  return isRepeatable(node) && !some(node, (part) => part.type === "Binary" && "/%".includes(part.operator));
}
