import { escapeRegExp } from "../../escape-regexp.ts";
import type { Spelling, TextRules } from "../spelling.ts";
import { quote } from "../strings.ts";
import { EXPRESSIONS, stringHazards } from "./expressions.ts";
import { STATEMENTS } from "./statements.ts";

/** `changed` matches a carriage return that would be printed as a line feed, even in `{literal}`. */
function textRules(changed: string): TextRules {
  return {
    hazard: (left) => `${left}(?![ \\t\\n${left === "\\{" ? "}" : ""}]|(?!${changed})\\r)|${changed}`,
    verbatim: "literal",
    verbatimLength(text, [left]) {
      const stop = text.search(new RegExp(`${changed}|${escapeRegExp(left)}/?literal`, "i"));
      return stop < 0 ? text.length : stop;
    },
    verbatimFrom: 2,
    lineJoiner: { name: "*", layout: "**" },
    // Smarty 4 keeps the first line break of a file that loads a plugin; Smarty 5 never does.
    unsureAfter: new Set(["^"]),
  };
}

/** What both Smarty 4.3 and Smarty 5 run. */
export const smarty: Spelling = {
  expressions: EXPRESSIONS,
  statements: STATEMENTS,
  attributeName: /^\d*[A-Za-z_][\w:-]*$/,
  hasParentheses: () => true,
  quote: (value, style) => quote(value, style, stringHazards(style.delimiters)),
  text: textRules("\\r"),
};

/** The same with the bootstrap, which carries CRLF through. */
export const smartyWithCrlf: Spelling = { ...smarty, text: textRules("\\r(?!\\n)") };
