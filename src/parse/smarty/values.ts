import type { Expression, Statement } from "../../ast/index.ts";
import { misreadByEngine, surprisingMeaning } from "../../diagnostics/catalogue/engine-defects.ts";
import type { Range } from "../../diagnostics/position.ts";
import { isPhpFunction } from "../../php/functions/index.ts";
import type { Context } from "../context.ts";
import { nest } from "../nest.ts";
import * as nodes from "../nodes.ts";
import { type Chain, type Infix, beforeLooseWord, join, rightAssociative } from "../operators.ts";
import { pairPlugins } from "../pair-plugins.ts";
import { SMARTY_MEMBERS, smartyMember } from "../smarty-variable.ts";
import { doubleQuoted } from "../strings.ts";
import { type Piece, statement, text } from "../tokens.ts";

export const MEMBERS: ReadonlySet<string> = new Set([...SMARTY_MEMBERS, "current_dir", "template_object"]);

export function variable(context: Context, head: Expression, steps: readonly nodes.Step[]): Expression {
  if (head.type !== "Variable" || head.name !== context.profile.syntax.reservedName)
    return nodes.path(head, steps);
  return smartyMember(context, nodes.outerRange(head), steps, (word) =>
    MEMBERS.has(word.toLowerCase()) ? word.toLowerCase() : undefined,
  );
}

/** `$item@index` */
export function itemProperty(
  context: Context,
  item: Expression,
  property: string,
  steps: readonly nodes.Step[],
): Expression {
  const { start, end } = nodes.outerRange(item);
  const range = { start, end: end + 1 + property.length };
  if (item.type !== "Variable" || steps.length > 0)
    context.refuse(range, "`@` takes a plain variable, and no key after it");
  return nodes.loopProperty("item", item.name, property, "@", range);
}

export function joinedName(parts: readonly Expression[], range: Range): Expression {
  const [only, second] = parts;
  return only && !second ? only : nodes.concat(parts, "{", range);
}

export function dynamicVariable(parts: readonly Expression[], range: Range): Expression {
  return {
    type: "DynamicVariable",
    name: joinedName(parts, { start: range.start + 1, end: range.end }),
    range,
  };
}

/** A word, a class's constant or a call. Smarty 4 calls PHP's function even where a modifier has its name. */
export function named(name: string, args: readonly Expression[] | null, range: Range): Expression {
  if (args) return nodes.call(name, args, range, isPhpFunction(name));
  return /::|\\/.test(name) ? nodes.constant(name, range) : nodes.phpWord(name, range);
}

/** Smarty 4 finds a stock modifier in any case. */
export function modifier(
  { profile }: Context,
  written: string,
  args: readonly Expression[],
  range: Range,
): nodes.ModifierCall {
  const lower = written.toLowerCase();
  const name = lower !== written && profile.builtins.modifiers.has(lower) ? lower : written;
  return { name, args, mapsArrays: false, range };
}

/** A final `|cat` compiles to PHP's dots with no parentheses around them, so it ranks below arithmetic. */
export function modified(context: Context, value: Expression, calls: readonly nodes.ModifierCall[]): Chain {
  const last = calls.at(-1);
  const final = last?.name === "cat" ? last.args.at(-1) : undefined;
  if (!last || !final) return nodes.modified(value, calls);
  const first = nodes.modified(value, calls.slice(0, -1));
  const build: Infix["build"] = (input, end) => {
    if (input !== first || end !== final)
      context.report(surprisingMeaning, last.range, "applies the signs and arithmetic around `|cat` first");
    const args = last.args.with(-1, end);
    return { type: "Modifier", name: "cat", input, args, range: nodes.spanning(input, end) };
  };
  return [first, join(last.range, build), final];
}

export function power(range: Range): Infix {
  return rightAssociative("**", range, (base, exponent) => ({
    ...nodes.call("pow", [base, exponent], nodes.spanning(base, exponent), true),
    spelling: "**",
  }));
}

export function fallback(spelling: "?:" | "??", value: Expression, other: Expression): Expression {
  const when = spelling === "??" ? "unset" : "empty";
  return { type: "Fallback", when, value, fallback: other, spelling, range: nodes.spanning(value, other) };
}

export function coalesce(range: Range): Infix {
  return rightAssociative("??", range, (value, other) => fallback("??", value, other));
}

export function ternary(
  context: Context,
  test: Expression,
  consequent: Expression,
  alternate: Expression,
): Expression {
  if (alternate.type === "Conditional" && !alternate.parenthesized)
    context.refuse(alternate.range, "A ternary after the colon of another needs parentheses");
  const opening = context.source.slice(nodes.outerRange(test).start, test.range?.start).replace(/\s/g, "");
  if (opening === "(" && test.type === "Binary" && test.operator === "xor")
    context.defect(misreadByEngine, test.range, "4 takes only what follows `xor` as the condition");
  // `and` and `or` compile to signs.
  return beforeLooseWord(alternate, /^xor$/i, (first) => ({
    type: "Conditional",
    test,
    consequent,
    alternate: first,
    range: nodes.spanning(test, first),
  }));
}

export function assignment(context: Context, target: Expression, value: Expression): Expression {
  if (!["Variable", "DynamicVariable", "Index"].includes(target.type))
    context.refuse(target.range, "`=` needs a variable on its left");
  return { type: "Assignment", operator: "=", target, value, range: nodes.spanning(target, value) };
}

/** Arithmetic stays a chain of links, unless a test takes it as its subject. */
export function sum(head: Chain, tail: readonly (Chain | ((subject: Chain) => Expression))[]): Chain {
  if (tail.length === 0) return head;
  let links = [head];
  for (const next of tail) {
    if (typeof next === "function") links = [next(links)];
    else links.push(next);
  }
  return links;
}

export function contains(needle: Expression, list: Expression, negated: boolean): Expression {
  const haystack: Expression =
    list.type === "Array"
      ? list
      : { type: "Cast", to: "array", operand: list, spelling: "", range: nodes.outerRange(list) };
  return {
    type: "Contains",
    needle,
    haystack,
    among: "values",
    negated,
    range: nodes.spanning(needle, list),
  };
}

export function matches(subject: Expression, pattern: Expression): Expression {
  return {
    ...nodes.call("preg_match", [pattern, subject], nodes.spanning(subject, pattern), true),
    spelling: "matches",
  };
}

function statementsOf(context: Context, pieces: readonly Piece[]): Statement[] {
  pairPlugins(context, pieces);
  return nest(context, pieces);
}

/** A tag in the place of a value stands for what it prints. */
export function embedded(context: Context, piece: Piece): Expression {
  return { type: "Embedded", body: statementsOf(context, [piece]), range: piece.range };
}

/** In quotes, a tag that only prints an expression is that expression: it is neither filtered nor escaped. */
function asPiece(part: Expression | Piece): Piece {
  if ("token" in part) {
    const { token, range } = part;
    const isPrint = token.kind === "statement" && token.node.type === "Print";
    return isPrint ? { token: { ...token, node: { ...token.node, raw: true } as Statement }, range } : part;
  }
  const token =
    part.type === "String"
      ? text(part.value, false)
      : statement("$", { type: "Print", value: part, raw: true });
  return { token, range: nodes.outerRange(part) };
}

export function quoted(context: Context, parts: readonly (Expression | Piece)[], range: Range): Expression {
  if (parts.every((part) => "type" in part)) return doubleQuoted(parts, range);
  const values = statementsOf(context, parts.map(asPiece)).map((node): Expression => {
    if (node.type === "Text") return { type: "String", value: node.value, range: node.range };
    return node.type === "Print" ? node.value : { type: "Embedded", body: [node], range: node.range };
  });
  return doubleQuoted(values, range);
}
