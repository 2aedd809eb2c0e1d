import { util } from "prettier";
import { DEFAULT_LIMITS, limitExceeded } from "../diagnostics/limits.ts";
import type { Place, Range } from "../diagnostics/position.ts";
import { fail } from "../diagnostics/template-error.ts";
import type { Edit } from "../print/edits.ts";
import { type Page, printBroken } from "./tags/document.ts";
import type { TagEdit } from "./tags/respell.ts";

/** An edit that changed something, and where its text stands in the result. */
export interface Change extends Range {
  readonly edit: Edit | TagEdit;
}

export interface Composed {
  readonly text: string;
  readonly changes: readonly Change[];
}

/** Each line of a broken tag repeats the margin, so an absurd one could fill the memory. */
const LONGEST_MARGIN = 500;

/** Keeps track of how the line being written begins. */
class Output {
  text = "";
  margin = "";
  isAtMargin = true;

  write(chunk: string): void {
    this.text += chunk;
    const lineStart = chunk.lastIndexOf("\n") + 1;
    if (lineStart > 0) [this.margin, this.isAtMargin] = ["", true];
    if (!this.isAtMargin) return;
    let end = lineStart;
    while (chunk[end] === " " || chunk[end] === "\t") end++;
    this.margin += chunk.slice(lineStart, end);
    this.isAtMargin = end === chunk.length;
  }
}

/**
 * A tag breaks for its own length, never for the markup beside it: that cannot be moved to another line, and
 * would leave a short tag in pieces.
 */
function printTag({ layout, text, breaks }: TagEdit, output: Output, page: Page): string {
  const mayBreak = breaks === "anywhere" || (breaks === "atLineStart" && output.isAtMargin);
  if (!mayBreak || output.margin.length > LONGEST_MARGIN) return text;
  const column = output.isAtMargin ? util.getAlignmentSize(output.margin, page.tabWidth) : 0;
  const fits = !text.includes("\n") && column + util.getStringWidth(text) <= page.printWidth;
  return fits ? text : printBroken(layout, output.margin, column, page);
}

/** Applies `edits`, which are in the order of the source. */
export function compose(file: Place, edits: readonly (Edit | TagEdit)[], page: Page): Composed {
  const { source } = file;
  const { outputSize } = DEFAULT_LIMITS;
  const output = new Output();
  const changes: Change[] = [];
  let from = 0;
  for (const edit of edits) {
    output.write(source.slice(from, edit.start));
    const text = "layout" in edit ? printTag(edit, output, page) : edit.text;
    const start = output.text.length;
    output.write(text);
    if (text !== source.slice(edit.start, edit.end)) changes.push({ edit, start, end: start + text.length });
    if (start > outputSize) fail(limitExceeded, { ...file, range: edit }, "outputSize", outputSize);
    from = edit.end;
  }
  return { text: output.text + source.slice(from), changes };
}
