import type { Range } from "../../diagnostics/position.ts";
import type { Context } from "../context.ts";
import { forwardSearch, tagPattern } from "../search.ts";
import { statement } from "../tokens.ts";

/** `{literal}…{/literal}` or `{php}…{/php}`, which the engines take out before they look for tags. */
export interface RawBlock {
  readonly name: string;
  readonly openTag: Range;
  readonly closeTag: Range;
}

const padded = (inside: string): string => `[ \\t-\\r]*${inside}[ \\t-\\r]*`;

const OPENING = tagPattern(padded("(literal|php)"), "y");
const CLOSINGS = { literal: tagPattern(padded("/literal"), "g"), php: tagPattern(padded("/php"), "g") };

/** Gives the raw block that opens at an offset. */
export function rawBlockFinder(context: Context, text: string): (start: number) => RawBlock | undefined {
  const opening = OPENING(context);
  const closings = new Map<string, ReturnType<typeof forwardSearch>>();
  return (start) => {
    opening.lastIndex = start;
    const name = opening.exec(text)?.[1];
    if (name === undefined) return undefined;
    const closing =
      closings.get(name) ?? forwardSearch(text, CLOSINGS[name === "php" ? "php" : "literal"](context));
    closings.set(name, closing);
    const closeTag = closing(opening.lastIndex);
    return closeTag && { name, openTag: { start, end: opening.lastIndex }, closeTag };
  };
}

export function addPhpBlock(context: Context, { openTag, closeTag }: RawBlock, code: string): void {
  const range = { start: openTag.start, end: closeTag.end };
  context.add(statement("/php", { type: "PhpCode", code, openTag, closeTag }), range);
}
