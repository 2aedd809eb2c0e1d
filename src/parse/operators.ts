import type { AssignmentOperator, BinaryOperator, Cast, Expression, Unary } from "../ast/index.ts";
import { misreadByEngine } from "../diagnostics/catalogue/engine-defects.ts";
import type { Range } from "../diagnostics/position.ts";
import type { Context } from "./context.ts";
import { concat, outerRange, spanning } from "./nodes.ts";

// All four engines paste operands and operators into PHP, which then decides what binds to what. So the
// grammars give a flat chain, and PHP's precedence is applied here, without recursion.

const LEVELS = [
  "or",
  "xor",
  "and",
  "=",
  "??",
  "||",
  "&&",
  "|",
  "^",
  "&",
  "== != === !==",
  "< <= > >=",
  "is",
  ".",
  "<< >>",
  "+ -",
  "* / %",
  "!",
  "unary",
  "**",
  "term",
];

/** Even numbers, so that the odd ones lie between two levels. */
const POWERS = new Map(LEVELS.flatMap((level, index) => level.split(" ").map((name) => [name, 2 * index])));

const powerOf = (level: string): number => POWERS.get(level) ?? 0;

/** What the word operators of the Smarty family stand for. */
const SYNONYMS = new Map(
  Object.entries({
    "<>": "!=",
    eq: "==",
    ne: "!=",
    neq: "!=",
    lt: "<",
    le: "<=",
    lte: "<=",
    gt: ">",
    ge: ">=",
    gte: ">=",
    mod: "%",
    and: "&&",
    or: "||",
  }),
);

const CAST_SYNONYMS = new Map(
  Object.entries({ integer: "int", boolean: "bool", double: "float", real: "float", binary: "string" }),
);

interface Prefix {
  readonly type: "prefix";
  readonly right: number;
  readonly build: (operand: Expression) => Expression;
}

interface Postfix {
  readonly type: "postfix";
  readonly left: number;
  readonly build: (operand: Expression) => Expression;
}

export interface Infix {
  readonly type: "infix";
  readonly spelling: string;
  /** How tightly it holds what stands on each side. Where both are the same, two in a row are an error. */
  readonly left: number;
  readonly right: number;
  readonly range: Range;
  readonly build: (left: Expression, right: Expression) => Expression;
}

export type Link = Expression | Prefix | Infix | Postfix;

const isComparison = (power: number): boolean => power === powerOf("==") || power === powerOf("<");

/** `wordsBindLoosely` is for engines that leave `and` and `or` to PHP, where they rank below `=`. */
export function binary(spelling: string, range: Range, wordsBindLoosely = false): Infix {
  const word = spelling.toLowerCase();
  const operator = (SYNONYMS.get(word) ?? word) as BinaryOperator;
  const power = powerOf(wordsBindLoosely && POWERS.has(word) ? word : operator);
  return {
    type: "infix",
    spelling,
    left: power,
    right: isComparison(power) ? power : power + 1,
    range,
    build: (left, right) => ({
      type: "Binary",
      operator,
      left,
      right,
      spelling,
      range: spanning(left, right),
    }),
  };
}

/** An operator that groups from the right, and makes some other node than `Binary`. */
export function rightAssociative(spelling: "**" | "??", range: Range, build: Infix["build"]): Infix {
  const power = powerOf(spelling);
  return { type: "infix", spelling, left: power, right: power - 1, range, build };
}

const joinTwo: Infix["build"] = (left, right) => concat([left, right], ".", spanning(left, right));

/** PHP's dot. */
export function join(range: Range, build = joinTwo): Infix {
  const power = powerOf(".");
  return { type: "infix", spelling: ".", left: power, right: power + 1, range, build };
}

/** An assignment takes only the variable on its left, and nearly everything on its right. */
export function assignment(operator: AssignmentOperator, range: Range): Infix {
  return {
    type: "infix",
    spelling: operator,
    left: powerOf("term"),
    right: powerOf("=") - 1,
    range,
    build: (target, value) => ({
      type: "Assignment",
      operator,
      target,
      value,
      range: spanning(target, value),
    }),
  };
}

export function applyUnary(spelling: string, start: number, operand: Expression): Expression {
  const range = { start, end: outerRange(operand).end };
  const isPlainNumber = operand.type === "Number" && !operand.parenthesized && /^[\d.]/.test(operand.literal);
  if (spelling === "-" && isPlainNumber) return { type: "Number", literal: `-${operand.literal}`, range };
  const operator = (spelling.toLowerCase() === "not" ? "!" : spelling) as Unary["operator"];
  return { type: "Unary", operator, operand, spelling, range };
}

export function prefix(build: Prefix["build"]): Prefix {
  return { type: "prefix", right: powerOf("unary") + 1, build };
}

export function unary(spelling: string, { start }: Range): Prefix {
  return prefix((operand) => applyUnary(spelling, start, operand));
}

export function cast(word: string, { start }: Range): Prefix {
  const to = (CAST_SYNONYMS.get(word.toLowerCase()) ?? word.toLowerCase()) as Cast["to"];
  return prefix((operand) => ({
    type: "Cast",
    to,
    operand,
    range: { start, end: outerRange(operand).end },
  }));
}

/** An operator that follows its operand and takes everything on its left that binds tighter than `level`. */
export function postfix(level: string, build: Postfix["build"]): Postfix {
  return { type: "postfix", left: powerOf(level), build };
}

/** PHP ranks its word operators below `=` and the ternary, which so take only what stands before the first. */
export function beforeLooseWord(
  value: Expression,
  words: RegExp,
  take: (first: Expression) => Expression,
): Expression {
  if (value.type !== "Binary" || value.parenthesized || !words.test(value.spelling ?? "")) return take(value);
  const left = beforeLooseWord(value.left, words, take);
  return { ...value, left, range: spanning(left, value.right) };
}

/** A string with variables in it becomes a chain of PHP's dots, without parentheses around it. */
function reportPastedStrings(context: Context, ...operands: Expression[]): void {
  for (const operand of operands) {
    if (operand.type !== "Concat" || operand.spelling !== '"' || operand.parenthesized) continue;
    // Smarty casts a value that is alone in its quotes, where the others join it to an empty string.
    if (operand.parts.length > 1 || context.profile.name !== "smarty")
      context.report(misreadByEngine, operand.range, "applies the operator to one end of this string only");
  }
}

/** Links as a grammar's sequences and repetitions nest them. */
export type Chain = Link | readonly Chain[];

const isNested = (chain: Chain): chain is readonly Chain[] => Array.isArray(chain);

/** Several times faster than `flat`, which would take a tenth of the time of a parse. */
function linksOf(chain: Chain, links: Link[] = []): Link[] {
  if (!isNested(chain)) links.push(chain);
  else for (const part of chain) linksOf(part, links);
  return links;
}

export function resolve(context: Context, chain: Chain): Expression {
  if (!isNested(chain)) return chain as Expression;
  const links = linksOf(chain);
  if (links.length === 1) return links[0] as Expression;
  const operands: Expression[] = [];
  const pending: (Prefix | Infix)[] = [];
  const take = (): Expression => {
    const operand = operands.pop();
    if (!operand) throw new TypeError("The grammar gave an operator without an operand.");
    return operand;
  };
  const applyTighterThan = (power: number): void => {
    for (let last = pending.at(-1); last && last.right > power; last = pending.at(-1)) {
      pending.pop();
      const right = take();
      const left = last.type === "infix" ? take() : right;
      if (last.right > powerOf(".") + 1) reportPastedStrings(context, left, right);
      operands.push(last.type === "prefix" ? last.build(right) : last.build(left, right));
    }
  };
  for (const link of links) {
    if (link.type === "prefix") {
      pending.push(link);
    } else if (link.type === "postfix") {
      applyTighterThan(link.left);
      operands.push(link.build(take()));
    } else if (link.type === "infix") {
      applyTighterThan(link.left);
      if (pending.at(-1)?.right === link.left)
        context.refuse(
          link.range,
          `\`${link.spelling}\` cannot follow another comparison without parentheses`,
        );
      pending.push(link);
    } else {
      operands.push(link);
    }
  }
  applyTighterThan(-1);
  return take();
}
