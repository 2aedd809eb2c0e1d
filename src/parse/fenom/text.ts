import type { Context } from "../context.ts";
import { swallowAfterCode } from "../line-breaks.ts";
import type { TextToken } from "../tokens.ts";

/** What stands before these in the compiled page depends on the templates that extend this one. */
const SPLICE_TAGS = new Set(["block", "/block", "parent"]);

/** White space as PCRE knows it in Unicode mode. */
const BLANKS = /[\t-\r \x85\xa0\u1680\u180e\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]+/g;

/** Fenom strips each piece of text on its own, and a piece ends one character after a brace that is text. */
function stripped(text: string): string {
  return text
    .split(/(?<=\{[ \t\r\n}])/)
    .map((piece) => piece.replace(BLANKS, " ").replaceAll("> <", "><"))
    .join("");
}

function eachText(
  { pieces, options }: Context,
  visit: (text: TextToken, strips: boolean, dropped: boolean) => void,
): void {
  const modes = [options.strip === true];
  let beforeFirstCase = false;
  for (const { token } of pieces) {
    const strips = modes.at(-1) === true;
    if (token.kind === "text") visit(token, strips, beforeFirstCase);
    else if (token.kind === "open") modes.push(token.strips ?? strips);
    else if (token.kind === "close") modes.pop();
    if (token.kind !== "text" && token.name !== "*") beforeFirstCase = token.name === "switch";
  }
}

export function shapeText(context: Context): void {
  eachText(context, (text, strips) => {
    if (strips) text.value = stripped(text.value);
  });
  swallowAfterCode(context, undefined, SPLICE_TAGS);
  eachText(context, (text, _, dropped) => {
    if (dropped) text.value = "";
  });
}
