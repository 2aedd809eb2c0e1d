/** A stretch of source text, as string offsets. `end` is excluded. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A file, and where in it something happened. Without a range, the file as a whole is meant. */
export interface Place {
  readonly name: string;
  readonly source: string;
  readonly range?: Range | undefined;
}

// Diagnostics come file by file, so remembering one source keeps a thousand of them linear.
let indexed = { source: "", lineStarts: [0] };

function lineStartsOf(source: string): readonly number[] {
  if (indexed.source !== source) {
    const lineStarts = [0];
    for (const match of source.matchAll(/\r\n?|\n/g)) lineStarts.push(match.index + match[0].length);
    indexed = { source, lineStarts };
  }
  return indexed.lineStarts;
}

export function positionAt(source: string, offset: number): Position {
  const lineStarts = lineStartsOf(source);
  let low = 0;
  let high = lineStarts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((lineStarts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - (lineStarts[low] ?? 0) + 1 };
}
