import type { Span } from "./align.ts";
import { type Child, button, element, fill, spelledOut } from "./dom.ts";

/** A minified script can make a line of a megabyte, which a browser is slow to wrap. */
const LONGEST_LINE = 2000;
const LEAD_IN = 200;

const BLANK = /([\p{Z}\p{Default_Ignorable_Code_Point}\t\r\n]+)/u;

interface Marks {
  readonly changed: readonly Span[];
  /** What a finding points at. */
  readonly flagged: readonly Span[];
  /** Whether white space that changed is given a shape. A line end that changed always is. */
  readonly showsSpace: boolean;
}

function piece(text: string, offset: number, { changed, flagged, showsSpace }: Marks): Child {
  const isIn = (spans: readonly Span[]): boolean =>
    spans.some(([start, end]) => start <= offset && offset < end);
  if (!isIn(changed) && !isIn(flagged)) return text.replace(/[\r\n]/g, "");
  const content = isIn(changed)
    ? text.split(showsSpace ? BLANK : /([\r\n]+)/).map((part, index) => (index % 2 ? spelledOut(part) : part))
    : text.replace(/[\r\n]/g, "");
  return element(
    "mark",
    [isIn(changed) && "changed", isIn(flagged) && "flagged"].filter(Boolean).join(" "),
    content,
  );
}

function stretch(line: string, [from, to]: Span, marks: Marks): Child {
  const edges = [...marks.changed, ...marks.flagged].flat().filter((edge) => from < edge && edge < to);
  const starts = [...new Set([from, ...edges])].sort((first, second) => first - second);
  return starts.map((start, index) => piece(line.slice(start, starts[index + 1] ?? to), start, marks));
}

/** Fills a cell with a line. A very long one is cut to the part around its first mark, until more is asked for. */
export function showLine(cell: HTMLElement, line: string, marks: Marks): void {
  const firstMark = (marks.flagged[0] ?? marks.changed[0])?.[0] ?? 0;
  const from = line.length > LONGEST_LINE ? Math.max(firstMark - LEAD_IN, 0) : 0;
  const to = Math.min(from + LONGEST_LINE, line.length);
  const showAll = (): void => fill(cell, stretch(line, [0, line.length], marks));
  const more = (): Child => button({ class: "more", "aria-label": "Show the whole line" }, showAll, "…");
  fill(cell, from > 0 && more(), stretch(line, [from, to], marks), to < line.length && more());
}
