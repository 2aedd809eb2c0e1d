import { shownPath } from "../project/paths.ts";
import { type Run, totalsOf } from "./run.ts";

/** JSON with no character that a terminal would obey, and no `##[`, which GitHub's runner would. */
export function jsonText(value: unknown, replacer?: (key: string, value: unknown) => unknown): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(value, replacer, 2).replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]|#(?=#\[)/g, escape)}\n`;
}

/** Bytes that are not UTF-8 become U+FFFD, because many JSON readers, PHP's among them, refuse a lone surrogate. */
export function wellFormed(_: string, value: unknown): unknown {
  return typeof value === "string" ? value.toWellFormed() : value;
}

export function jsonReport(run: Run): string {
  const { command, from, to, plugins } = run;
  const reports = [...run.files.values()].map(({ report, before, after, saved }) => ({
    ...report,
    paths: {
      before: before && shownPath(before.path),
      after: after && shownPath(after.path),
      witness: saved && shownPath(saved.path),
    },
  }));
  return jsonText({ version: 1, command, from, to, totals: totalsOf(run), plugins, reports }, wellFormed);
}
