import type { Expression } from "../ast/index.ts";
import { unreadableTag } from "../diagnostics/catalogue/syntax.ts";
import type { Range } from "../diagnostics/position.ts";
import type { Context } from "./context.ts";

/** A tag for the grammar to read. */
export interface Window {
  /** Where its left delimiter stands. */
  readonly start: number;
  /** The source, cut off at the right delimiter if the engine ends a tag before it reads it. */
  readonly input: string;
}

/** Adds the text, comments and literal blocks from an offset up to the next tag, which it returns. */
export type Scanner = (from: number) => Window | undefined;

/** A generated parser. */
export interface Reader {
  (source: string, options: { context: Context; scan: Scanner }): void;
  (source: string, options: { context: Context; startRule: "DefaultModifiers" }): Expression;
}

/** How one dialect is read. */
export interface Language {
  readonly read: Reader;
  readonly createScanner: (context: Context) => Scanner;
  /** Decides on the tags whose meaning depends on the rest of the file. */
  readonly settleTags?: (context: Context) => void;
  /** Gives each text the value that is really printed, once it is known which plugins are blocks. */
  readonly shapeText: (context: Context) => void;
  /** Reports the defects that take more than one tag to see. */
  readonly inspect?: (context: Context) => void;
}

const QUOTED = /"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'/y;
const WORD_OR_SIGNS = /[$#@]?\w+|[=!<>&|?:]{1,3}|[^]/uy;

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

function unclosedQuote(input: string, { start, end }: Range): number | undefined {
  for (let offset = start; offset <= end; offset++) {
    if (input[offset] !== '"' && input[offset] !== "'") continue;
    const quoted = matchAt(QUOTED, input, offset);
    if (quoted === undefined) return offset;
    offset += quoted.length - 1;
  }
  return undefined;
}

/** Says in one sentence why a tag cannot be read, given the furthest point that the grammar reached. */
export function failToRead(context: Context, { start, input }: Window, furthest: number): never {
  const { source, left, right } = context;
  const quote = unclosedQuote(input, { start: start + left.length, end: furthest });
  if (quote !== undefined) context.neverClosed("The quote", { start: quote, end: quote + 1 });
  const closing = source.indexOf(right, furthest);
  if (closing === -1) context.neverClosed("The tag", { start, end: start + left.length });
  const tag = context.excerpt({ start, end: closing + right.length });
  const found = closing === furthest ? undefined : matchAt(WORD_OR_SIGNS, source, furthest);
  const range = { start: furthest, end: furthest + (found ?? right).length };
  return context.fail(unreadableTag, range, tag, found && (context.excerpt(range) || " "));
}
