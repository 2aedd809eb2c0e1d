import type * as ast from "../ast/index.ts";
import type { Range } from "../diagnostics/position.ts";

// What the grammars' actions call to make the expressions that all dialects share.

type Expression = ast.Expression;

const NOWHERE: Range = { start: 0, end: 0 };

/** A node's range leaves out its parentheses, but its parent's must not. */
const rangesWithParentheses = new WeakMap<Expression, Range>();

export function outerRange(node: Expression): Range {
  return (node.parenthesized && rangesWithParentheses.get(node)) ?? node.range ?? NOWHERE;
}

export function spanning(first: Expression, last: Expression): Range {
  return { start: outerRange(first).start, end: outerRange(last).end };
}

export function parenthesized(inner: Expression, range: Range): Expression {
  const node: Expression = { ...inner, parenthesized: true };
  rangesWithParentheses.set(node, range);
  return node;
}

export const string = (value: string, range: Range): ast.StringLiteral => ({ type: "String", value, range });

export const number = (literal: string, range: Range): ast.NumberLiteral => ({
  type: "Number",
  literal,
  range,
});

export const variable = (name: string, range: Range): ast.Variable => ({ type: "Variable", name, range });

export const reserved = (name: string, range: Range): ast.Reserved => ({ type: "Reserved", name, range });

export const constant = (name: string, range: Range): ast.Constant => ({ type: "Constant", name, range });

export function boolean(value: boolean, spelling: string, range: Range): ast.BooleanLiteral {
  return { type: "Boolean", value, spelling, range };
}

/** `true`, `false` or `null`, in any case. */
export function keyword(spelling: string, range: Range): Expression | undefined {
  const word = spelling.toLowerCase();
  if (word === "null") return { type: "Null", spelling, range };
  return word === "true" || word === "false" ? boolean(word === "true", spelling, range) : undefined;
}

/** An unquoted word that the engine hands to PHP as it is. */
export function phpWord(name: string, range: Range): Expression {
  return keyword(name, range) ?? { type: "BareWord", name, range };
}

/** An unquoted key. PHP makes an integer of one that is written like an integer. */
export function key(word: string, range: Range): Expression {
  return /^(?:0|[1-9]\d{0,8})$/.test(word) ? number(word, range) : string(word, range);
}

export function not(operand: Expression, spelling: string, range: Range): ast.Unary {
  return { type: "Unary", operator: "!", operand, spelling, range };
}

export function loopProperty(
  loop: ast.LoopProperty["loop"],
  name: string,
  property: string,
  spelling: string,
  range: Range,
): ast.LoopProperty {
  return { type: "LoopProperty", loop, name, property, spelling, range };
}

/** `#name#` */
export function configValue(name: Expression, range: Range): ast.Index {
  const object = reserved("config", { start: range.start, end: range.start + 1 });
  return { type: "Index", object, key: name, spelling: "#", range };
}

export function concat(parts: readonly Expression[], spelling: string, range: Range): ast.Concat {
  return { type: "Concat", parts, spelling, range };
}

export function update(operator: "++" | "--", prefix: boolean, target: Expression, range: Range): ast.Update {
  return { type: "Update", operator, prefix, target, range };
}

export function array(items: readonly ast.ArrayItem[], range: Range): ast.ArrayLiteral {
  return { type: "Array", items, range };
}

export function arrayItem(first: Expression, second: Expression | null, range: Range): ast.ArrayItem {
  return second
    ? { type: "ArrayItem", key: first, value: second, range }
    : { type: "ArrayItem", value: first, range };
}

/** A call, or `isset` or `empty`, which only look like one. */
export function call(name: string, args: readonly Expression[], range: Range, phpOnly = false): Expression {
  const [operand] = args;
  const construct = name.toLowerCase();
  if (operand && construct === "isset") return { type: "IsSet", operands: args, range };
  if (operand && construct === "empty" && args.length === 1) return { type: "IsEmpty", operand, range };
  return phpOnly ? { type: "Call", name, args, phpOnly, range } : { type: "Call", name, args, range };
}

/** One step into a value: `.key`, `[key]`, `->name` or `->name(args)`. */
export interface Step {
  readonly spelling: "." | "[" | "->";
  readonly key: Expression | undefined;
  readonly args: readonly Expression[] | null;
  readonly range: Range;
}

export function step(
  spelling: Step["spelling"],
  key: Step["key"],
  range: Range,
  args: Step["args"] = null,
): Step {
  return { spelling, key, args, range };
}

export function takeStep(object: Expression, { spelling, key, args, range: { end } }: Step): Expression {
  const range = { start: outerRange(object).start, end };
  if (!key) return { type: "Index", object, spelling, range };
  if (spelling !== "->") return { type: "Index", object, key, spelling, range };
  return args
    ? { type: "MethodCall", object, name: key, args, range }
    : { type: "Property", object, name: key, range };
}

export function path(object: Expression, steps: readonly Step[]): Expression {
  return steps.reduce(takeStep, object);
}

export interface ModifierCall {
  readonly name: string;
  readonly args: readonly Expression[];
  readonly mapsArrays: boolean;
  readonly range: Range;
}

export function modified(value: Expression, calls: readonly ModifierCall[]): Expression {
  let input = value;
  for (const { name, args, mapsArrays, range: own } of calls) {
    const range = { start: outerRange(input).start, end: own.end };
    input = mapsArrays
      ? { type: "Modifier", name, input, args, mapsArrays, range }
      : { type: "Modifier", name, input, args, range };
  }
  return input;
}

/** Modifiers on what a tag prints. */
export function filter(calls: readonly ModifierCall[]): Expression | undefined {
  const start = calls[0]?.range.start;
  return start === undefined ? undefined : modified({ type: "Content", range: { start, end: start } }, calls);
}

export function attribute(name: string | null, value: Expression, range: Range): ast.Attribute {
  return name === null ? { type: "Attribute", value, range } : { type: "Attribute", name, value, range };
}
