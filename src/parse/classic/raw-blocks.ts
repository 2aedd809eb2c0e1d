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

/** Gives the raw block that opens at an offset. */
export function rawBlockFinder(context: Context, text: string): (start: number) => RawBlock | undefined {
  const blanks = "[ \\t-\\r]*";
  const tag = (name: string, flags: string): RegExp => tagPattern(context, blanks + name + blanks, flags);
  const opening = tag("(literal|php)", "y");
  const closings = new Map<string, ReturnType<typeof forwardSearch>>();
  return (start) => {
    opening.lastIndex = start;
    const name = opening.exec(text)?.[1];
    if (name === undefined) return undefined;
    const closing = closings.get(name) ?? forwardSearch(text, tag(`/${name}`, "g"));
    closings.set(name, closing);
    const closeTag = closing(opening.lastIndex);
    return closeTag && { name, openTag: { start, end: opening.lastIndex }, closeTag };
  };
}

export function addPhpBlock(context: Context, { openTag, closeTag }: RawBlock, code: string): void {
  const range = { start: openTag.start, end: closeTag.end };
  context.add(statement("/php", { type: "PhpCode", code, openTag, closeTag }), range);
}
