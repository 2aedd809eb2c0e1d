import type { Expression } from "../../ast/index.ts";
import {
  elseIfIsElse,
  harmlessExtra,
  ignoredInTag,
  misreadByEngine,
  refusedByEngine,
} from "../../diagnostics/catalogue/engine-defects.ts";
import type { Range } from "../../diagnostics/position.ts";
import type { Context } from "../context.ts";
import * as nodes from "../nodes.ts";
import { type Token, lastDivider } from "../tokens.ts";

// What Template Lite took over from Smarty 2.

/** Reports the part of a printed value's tag that the engine passes over. */
export function ignored(context: Context, range: Range): void {
  const text = context.excerpt(range);
  context.report(/^[;,]+$/.test(text) ? harmlessExtra : ignoredInTag, range, text);
}

/** Words after a tag that takes none. */
export function extra(context: Context, range: Range): void {
  context.report(harmlessExtra, range, context.excerpt(range));
}

export function elseTag(context: Context, rest: Range | null): Token {
  if (rest && /^if\b/.test(context.excerpt(rest))) context.report(elseIfIsElse, rest);
  else if (rest) ignored(context, rest);
  return lastDivider("else");
}

export function modifier(
  context: Context,
  at: string | null,
  name: string,
  args: readonly Expression[],
  range: Range,
): nodes.ModifierCall {
  // The engine splits a chain at each bar, and sees quotes only until it meets an unquoted argument.
  const firstUnquoted = args.findIndex(({ spelling }) => spelling !== '"' && spelling !== "'");
  const cut = firstUnquoted === -1 ? undefined : args[firstUnquoted]?.range;
  if (cut && context.source.slice(cut.end, range.end).includes("|"))
    context.report(
      misreadByEngine,
      range,
      "cuts a quoted argument at `|` when an unquoted one comes before it",
    );
  return { name, args, mapsArrays: at === null, range };
}

const STORED_VALUES = new Set(["Variable", "Index", "Property", "Reserved", "LoopProperty"]);

export function phpCall(
  context: Context,
  name: string,
  args: readonly Expression[],
  range: Range,
): Expression {
  const call = nodes.call(name, args, range, true);
  if (call.type !== "Call" && !args.every(({ type }) => STORED_VALUES.has(type)))
    context.report(refusedByEngine, range, `\`${name}()\` of anything but a variable`);
  return call;
}

const WORD_VALUES = new Map(
  Object.entries({ true: true, yes: true, on: true, false: false, no: false, off: false }),
);

export function booleanWord(word: string, range: Range): Expression {
  return nodes.boolean(WORD_VALUES.get(word) === true, word, range);
}
