import { createRequire } from "node:module";
import type * as Babel from "@babel/code-frame";
import { type Range, positionAt } from "./position.ts";

const MAX_LINE_LENGTH = 160;
const MAX_MARKED_LINES = 3;

/** Shows control characters and bytes that are not UTF-8, one for one, so that they cannot drive a terminal. */
export function printable(text: string): string {
  return text
    .toWellFormed()
    .replace(/[\x00-\x08\x0b-\x1f]/g, (control) => String.fromCharCode(0x2400 + control.charCodeAt(0)))
    .replace(/[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g, "\ufffd");
}

export function codeFrame(source: string, range: Range): string {
  if (source === "") return "";
  // Loaded on first use: a run without findings should not pay for it.
  const { codeFrameColumns } = createRequire(import.meta.url)("@babel/code-frame") as typeof Babel;
  const start = positionAt(source, range.start);
  const end = positionAt(source, range.end);
  const skipped = start.column > MAX_LINE_LENGTH - 20 ? start.column - MAX_LINE_LENGTH / 2 : 0;
  const clip = (column: number): number => Math.min(Math.max(column - skipped, 1), MAX_LINE_LENGTH + 1);
  const lines = source
    .split(/\r\n?|\n/, start.line + MAX_MARKED_LINES + 1)
    .map((line, index) =>
      index < start.line - 2 ? "" : printable(line.slice(skipped, skipped + MAX_LINE_LENGTH)),
    );
  const last =
    end.line - start.line < MAX_MARKED_LINES
      ? { line: end.line, column: clip(end.column) }
      : { line: start.line, column: (lines[start.line - 1] ?? "").length + 1 };
  return codeFrameColumns(
    lines.join("\n"),
    { start: { line: start.line, column: clip(start.column) }, end: last },
    { linesAbove: 1, linesBelow: 1 },
  );
}
