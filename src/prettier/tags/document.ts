import { type Doc, util } from "prettier";
import { builders, printer } from "prettier/doc";
import { type Layout, isSequence } from "../../print/layout.ts";
import type { Indentation } from "../lines/scripts.ts";

const { align, group, hardline, indent, join, line, literalline, softline } = builders;

export interface Page extends Indentation {
  readonly printWidth: number;
}

function toDoc(layout: Layout): Doc {
  if (typeof layout === "string")
    return layout.includes("\n") ? join(literalline, layout.split("\n")) : layout;
  if (isSequence(layout)) return layout.map(toDoc);
  if (layout.kind === "line") return layout.flat === "" ? softline : layout.flat === " " ? line : hardline;
  return layout.kind === "group" ? group(toDoc(layout.body)) : indent(toDoc(layout.body));
}

/** Breaks a tag over lines that begin with `margin`. It is measured as if it started at `column`. */
export function printBroken(layout: Layout, margin: string, column: number, page: Page): string {
  const { printWidth, tabWidth, useTabs } = page;
  // `align` counts a tab in its text as one column.
  const uncounted = util.getAlignmentSize(margin, tabWidth) - margin.length;
  const start = " ".repeat(Math.max(0, column - uncounted));
  const doc = [start, align(margin, toDoc(layout))];
  const { formatted } = printer.printDocToString(doc, {
    printWidth: printWidth - uncounted,
    tabWidth,
    useTabs,
  });
  return formatted.slice(start.length);
}
