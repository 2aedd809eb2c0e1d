import type { Expression } from "../../ast/index.ts";
import { misreadByEngine, surprisingMeaning } from "../../diagnostics/catalogue/engine-defects.ts";
import type { Range } from "../../diagnostics/position.ts";
import type { Context } from "../context.ts";
import * as nodes from "../nodes.ts";
import { type Chain, resolve } from "../operators.ts";
import { SMARTY_MEMBERS, smartyMember } from "../smarty-variable.ts";
import { doubleQuoted, unwrapLoneValue } from "../strings.ts";

/** The words that reach PHP unquoted. Any other word is a string. */
const PHP_WORDS = new Set(["true", "false", "null", "yes", "no", "on", "off"]);
const NUMERIC = /^(?:[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|0x[\da-f]+)$/i;

export function variable(
  context: Context,
  name: string,
  own: Range,
  steps: readonly nodes.Step[],
): Expression {
  if (name !== context.profile.syntax.reservedName) return nodes.path(nodes.variable(name, own), steps);
  return smartyMember(context, own, steps, (word, { spelling }) =>
    spelling === "." && SMARTY_MEMBERS.includes(word) ? word : undefined,
  );
}

export function word(text: string, range: Range): Expression {
  if (NUMERIC.test(text)) return nodes.number(text, range);
  return PHP_WORDS.has(text) ? nodes.phpWord(text, range) : { ...nodes.string(text, range), spelling: "" };
}

/** In arithmetic the engine takes a word's first letter for the `$`. */
export function wordInArithmetic(
  context: Context,
  text: string,
  steps: readonly nodes.Step[],
  range: Range,
): Expression {
  const name = text.slice(1);
  context.report(
    surprisingMeaning,
    range,
    `takes \`${context.excerpt(range)}\` for the variable \`$${name}\` in arithmetic`,
  );
  return nodes.path(nodes.variable(name, { start: range.start, end: range.start + text.length }), steps);
}

/** Arithmetic reaches PHP without parentheses, so it stays a chain of links unless a modifier takes it. */
export function modifiedChain(context: Context, links: Chain, calls: readonly nodes.ModifierCall[]): Chain {
  return calls.length === 0 ? links : nodes.modified(resolve(context, links), calls);
}

/** The engine's pattern for arithmetic also takes a `>` that follows without a blank. */
export function checkEndOfArithmetic(context: Context, range: Range): void {
  if (/^>[$=]/.test(context.source.slice(range.end, range.end + 2)))
    context.report(misreadByEngine, range, "garbles a `>` that follows arithmetic without a blank");
}

export function quoted(parts: readonly Expression[], range: Range): Expression {
  return unwrapLoneValue(doubleQuoted(parts, range));
}

/** An attribute's value that is no expression is read as if it stood in double quotes. */
export function unquoted(context: Context, parts: readonly Expression[], range: Range): Expression {
  const text = context.source.slice(range.start, range.end);
  if (NUMERIC.test(text) || text === "null") return word(text, range);
  if (/["']|^\$|^#\w+#/.test(text))
    context.report(
      surprisingMeaning,
      range,
      `takes \`${context.excerpt(range)}\` as text, not as an expression`,
    );
  return { ...quoted(parts, range), spelling: text.includes("$") ? '"' : "" };
}
