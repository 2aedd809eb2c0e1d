import { diffArrays } from "diff";

/** Indices of an old and a new line that stand side by side. One is absent where a line was added or removed. */
export interface Pair {
  readonly before?: number;
  readonly after?: number;
}

/** Offsets in a line; the end is excluded. */
export type Span = readonly [start: number, end: number];

/** Past these, the search for a short diff would keep the reader waiting, and a plainer one is shown. */
const MAX_LINE_EDITS = 2000;
const MAX_WORD_EDITS = 200;
const MAX_PAIRINGS = 40_000;
const WORDS_COMPARED = 100;

const WORD = /[\p{L}\p{N}_]+|[^]/gu;

/** Lines with their ends, counted as diagnostics count them. */
export function linesOf(text: string): string[] {
  return text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
}

function likeness(first: ReadonlySet<string>, second: ReadonlySet<string>): number {
  let shared = 0;
  for (const word of first) if (second.has(word)) shared++;
  // Even lines with nothing in common read better side by side than one below the other.
  return 0.01 + (2 * shared) / (first.size + second.size);
}

/** Pairs the lines of a changed stretch, in order, so that the pairs are as much alike as they can be. */
function pairByLikeness(before: readonly string[], after: readonly string[]): Pair[] {
  if (before.length * after.length > MAX_PAIRINGS) {
    return Array.from({ length: Math.max(before.length, after.length) }, (_, index) => ({
      ...(index < before.length && { before: index }),
      ...(index < after.length && { after: index }),
    }));
  }
  const wordsOf = (line: string): Set<string> => new Set(line.match(WORD)?.slice(0, WORDS_COMPARED));
  const [oldWords, newWords] = [before.map(wordsOf), after.map(wordsOf)];
  const width = after.length + 1;
  const best = new Float64Array((before.length + 1) * width);
  const bestFrom = (row: number, column: number): number => best[row * width + column] ?? 0;
  for (const [row, old] of [...oldWords.entries()].reverse()) {
    for (const [column, changed] of [...newWords.entries()].reverse()) {
      const paired = likeness(old, changed) + bestFrom(row + 1, column + 1);
      best[row * width + column] = Math.max(paired, bestFrom(row + 1, column), bestFrom(row, column + 1));
    }
  }
  const pairs: Pair[] = [];
  for (let row = 0, column = 0; row < before.length || column < after.length;) {
    const score = bestFrom(row, column);
    if (row < before.length && score === bestFrom(row + 1, column)) pairs.push({ before: row++ });
    else if (column < after.length && score === bestFrom(row, column + 1)) pairs.push({ after: column++ });
    else pairs.push({ before: row++, after: column++ });
  }
  return pairs;
}

/** Every line of both versions, once and in order. */
export function alignLines(before: string[], after: string[]): Pair[] {
  const pairs: Pair[] = [];
  const done = { before: 0, after: 0 };
  const pairUpTo = (oldEnd: number, newEnd: number): void => {
    for (const pair of pairByLikeness(before.slice(done.before, oldEnd), after.slice(done.after, newEnd))) {
      pairs.push({
        ...(pair.before !== undefined && { before: done.before++ }),
        ...(pair.after !== undefined && { after: done.after++ }),
      });
    }
  };
  // Blank lines are alike everywhere, and would tie the two versions together at the wrong places.
  const comparator = (first: string, second: string): boolean => first === second && first.trim() !== "";
  const limit = { maxEditLength: MAX_LINE_EDITS };
  const changes =
    diffArrays(before, after, { ...limit, comparator }) ?? diffArrays(before, after, limit) ?? [];
  const seen = { before: 0, after: 0 };
  for (const { added, removed, count } of changes) {
    if (!added && !removed) {
      pairUpTo(seen.before, seen.after);
      for (let left = count; left > 0; left--) pairs.push({ before: done.before++, after: done.after++ });
    }
    if (!added) seen.before += count;
    if (!removed) seen.after += count;
  }
  pairUpTo(before.length, after.length);
  return pairs;
}

/** The words in which two lines differ. */
export function changedSpans(before: string, after: string): Record<keyof Pair, Span[]> {
  const wordsOf = (line: string): string[] => line.match(WORD) ?? [];
  const [oldWords, newWords] = [wordsOf(before), wordsOf(after)];
  // The search runs from the left, and would match the common end against stray words before it.
  while (oldWords.length > 0 && oldWords.at(-1) === newWords.at(-1)) {
    oldWords.pop();
    newWords.pop();
  }
  const changes = diffArrays(oldWords, newWords, { maxEditLength: MAX_WORD_EDITS });
  if (!changes) {
    let start = 0;
    while (start < before.length && before[start] === after[start]) start++;
    return { before: [[start, oldWords.join("").length]], after: [[start, newWords.join("").length]] };
  }
  const spans: Record<keyof Pair, Span[]> = { before: [], after: [] };
  let [oldOffset, newOffset] = [0, 0];
  for (const { added, removed, value } of changes) {
    const { length } = value.join("");
    if (removed) spans.before.push([oldOffset, oldOffset + length]);
    if (added) spans.after.push([newOffset, newOffset + length]);
    if (!added) oldOffset += length;
    if (!removed) newOffset += length;
  }
  return spans;
}
