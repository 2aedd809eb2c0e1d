import type { Range } from "../diagnostics/position.ts";
import { escapeRegExp } from "../escape-regexp.ts";
import { memoize } from "../memoize.ts";

/** Gives a tag's pattern between a file's delimiters. It is shared, so set `lastIndex` before each use. */
export function tagPattern(inside: string, flags: string): (file: { left: string; right: string }) => RegExp {
  return memoize(
    ({ left, right }) => new RegExp(escapeRegExp(left) + inside + escapeRegExp(right), flags),
    ({ left, right }) => `${left}\0${right}`,
  );
}

/**
 * Finds the next `needle` from offsets that never go back. It remembers its last answer, so that a file full
 * of openings that are never closed is still read in linear time.
 */
export function forwardSearch(text: string, needle: string | RegExp): (from: number) => Range | undefined {
  let found: Range | undefined = { start: -1, end: -1 };
  return (from) => {
    if (!found || found.start >= from) return found;
    if (typeof needle === "string") {
      const start = text.indexOf(needle, from);
      found = start === -1 ? undefined : { start, end: start + needle.length };
    } else {
      needle.lastIndex = from;
      const match = needle.exec(text);
      found = match ? { start: match.index, end: needle.lastIndex } : undefined;
    }
    return found;
  };
}
