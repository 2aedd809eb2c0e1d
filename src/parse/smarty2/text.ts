import type { Context } from "../context.ts";
import { joinLines, swallowAfterCode, swallowAfterEmptyTags } from "../line-breaks.ts";

/** What PHP's `trim` takes. */
const BLANKS = " \t\n\r\0\v";

function trimStart(text: string): string {
  let start = 0;
  while (start < text.length && BLANKS.includes(text.charAt(start))) start++;
  return text.slice(start);
}

function trimEnd(text: string): string {
  let end = text.length;
  while (end > 0 && BLANKS.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

/** Only the outermost `{strip}` counts. It also trims the text that touches its two tags. */
function strip({ pieces }: Context): void {
  const isTag = (index: number, name: string): boolean => {
    const token = pieces[index]?.token;
    return token !== undefined && token.kind !== "text" && token.name === name;
  };
  let depth = 0;
  pieces.forEach(({ token }, index) => {
    if (isTag(index, "strip")) depth++;
    else if (isTag(index, "/strip")) depth--;
    if (token.kind !== "text" || token.verbatim || depth === 0) return;
    if (depth === 1 && isTag(index - 1, "strip")) token.value = trimStart(token.value);
    token.value = joinLines(token.value);
    if (depth === 1 && isTag(index + 1, "/strip")) token.value = trimEnd(token.value);
  });
}

/** It is dropped from the compiled file, in which comments have left no trace. */
function dropFinalNewline({ pieces }: Context): void {
  const last = pieces.findLast(({ token }) =>
    token.kind === "text" ? token.value !== "" : token.name !== "*",
  )?.token;
  if (last?.kind === "text" && last.value.endsWith("\n")) last.value = last.value.slice(0, -1);
}

export function shapeText(context: Context): void {
  if (context.source.includes("strip")) strip(context);
  swallowAfterEmptyTags(context);
  dropFinalNewline(context);
  swallowAfterCode(context);
}
