import { IDENTIFIER } from "../expressions.ts";
import type { Spelling } from "../spelling.ts";
import { quote } from "../strings.ts";
import { EXPRESSIONS, STRING_HAZARDS } from "./expressions.ts";
import { STATEMENTS } from "./statements.ts";

/** Within `{ignore}` Fenom still cuts comments, and still reads from each `{` to the next `}`. */
function ignorableLength(text: string): number {
  const stop = text.search(/\{\*|\{\/ignore\}/);
  const head = stop < 0 ? text : text.slice(0, stop);
  const closed = head.lastIndexOf("}") + 1;
  const open = head.slice(closed).search(/\{(?![ \t\r\n])/);
  return open < 0 ? head.length : closed;
}

export const fenom: Spelling = {
  expressions: EXPRESSIONS,
  statements: STATEMENTS,
  attributeName: IDENTIFIER,
  hasParentheses: () => true,
  quote: (value, style) => quote(value, style, STRING_HAZARDS),
  text: {
    hazard: (left) => `${left}(?![ \\t\\r\\n}])`,
    verbatim: "ignore",
    verbatimLength: ignorableLength,
    verbatimFrom: 3,
    lineJoiner: { name: "$", layout: "''" },
    unsureAfter: new Set(["block", "/block", "parent"]),
  },
};
