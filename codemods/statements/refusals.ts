import * as build from "../../src/ast/build.ts";
import { type Node, STATEMENT_TYPES, type Statement } from "../../src/ast/index.ts";
import { walk } from "../../src/ast/walk.ts";
import { notConverted } from "../../src/diagnostics/catalogue/convert.ts";
import type { Range } from "../../src/diagnostics/position.ts";
import { unprintable } from "../../src/print/index.ts";
import type { Codemod, Conversion } from "../codemod.ts";

const MAX_QUOTED = 60;

/** The stretch of the old source that a node came from. One that a codemod made spans its parts. */
function spanOf(root: Node): Range | undefined {
  let span: Range | undefined;
  walk(root, ({ range }) => {
    if (range)
      span = {
        start: Math.min(span?.start ?? Infinity, range.start),
        end: Math.max(span?.end ?? 0, range.end),
      };
    return !range;
  });
  return span;
}

/** The statements within have had their turn, so whatever is left belongs to this one's own tags. */
function refusedIn(statement: Statement, conversion: Conversion): Node | undefined {
  let found: Node | undefined;
  walk(statement, (node) => {
    if (conversion.isRefused(node)) found ??= node;
    return !found;
  });
  return found;
}

/** Reports a statement as not converted, and gives the comment that keeps its source. */
export function refuse(statement: Statement, culprit: Node, conversion: Conversion): Statement {
  const { template, target } = conversion;
  const slice = (range: Range | undefined): string =>
    range ? template.source.slice(range.start, range.end) : "";
  const range = ("openTag" in culprit ? culprit.openTag : undefined) ?? spanOf(culprit) ?? spanOf(statement);
  const quoted = slice(range).replace(/\s+/g, " ");
  const what =
    quoted === ""
      ? `This ${culprit.type}`
      : `\`${quoted.length > MAX_QUOTED ? `${quoted.slice(0, MAX_QUOTED)}…` : quoted}\``;
  conversion.report(notConverted, { type: "Null", range }, what, target.title);
  return build.comment(` TODO(tpl-migrate): not converted: ${slice(spanOf(statement))} `);
}

export const refusals: Codemod = {
  name: "refusals",
  reason: "What the target cannot say stays in a comment with a marker to search for, and fails the file.",
  example: {
    from: "fenom",
    to: "smarty",
    before: "{set $user->name = 'Ann'}",
    after: "{* TODO(tpl-migrate): not converted: {set $user->name = 'Ann'} *}",
  },
  rewriter(conversion) {
    const check = (statement: Statement): Statement | undefined => {
      const culprit = unprintable(statement, conversion.target.name) ?? refusedIn(statement, conversion);
      return culprit && refuse(statement, culprit, conversion);
    };
    return Object.fromEntries(Array.from(STATEMENT_TYPES, (type) => [type, check]));
  },
};
