import { createRequire } from "node:module";
import type * as Diff from "diff";
import { printable } from "../diagnostics/code-frame.ts";
import { type Style, oneLine } from "./style.ts";
import { visible } from "./visible.ts";

/** Past this many changed lines the search for a short diff turns slow, and all lines are shown as changed. */
const MAX_EDITS = 2000;
const WITNESS_LINES = 12;
const WITNESS_WIDTH = 100;

interface Line {
  readonly sign: "-" | "+" | " ";
  /** With its line end. */
  readonly text: string;
}

function diffLines(before: string, after: string): Line[] {
  const { diffArrays } = createRequire(import.meta.url)("diff") as typeof Diff;
  const split = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];
  const changes = diffArrays(split(before), split(after), { maxEditLength: MAX_EDITS }) ?? [
    { value: split(before), removed: true, added: false },
    { value: split(after), removed: false, added: true },
  ];
  return changes.flatMap(({ value, added, removed }) =>
    value.map((text): Line => ({ sign: added ? "+" : removed ? "-" : " ", text })),
  );
}

function painted({ sign }: Line, text: string, style: Style): string {
  return sign === "-" ? style.red(text) : sign === "+" ? style.green(text) : text;
}

/** The lines around the first difference between two pages, each cut to the columns around it. */
export function outputDiff(before: string, after: string, style: Style): string {
  let first = 0;
  while (first < before.length && before[first] === after[first]) first++;
  const column = first - (first === 0 ? 0 : before.lastIndexOf("\n", first - 1) + 1);
  const skipped = column > WITNESS_WIDTH - 30 ? column - 40 : 0;
  const all = diffLines(before, after);
  const start = Math.max(all.findIndex(({ sign }) => sign !== " ") - 1, 0);
  const end = all.findLastIndex(({ sign }) => sign !== " ") + 2;
  const counts = { "-": 0, "+": 0, " ": 0 };
  const lines = all.slice(start, end);
  const shown = lines
    .slice(0, MAX_EDITS)
    .filter(({ sign }) => counts[" "] < 4 && ++counts[sign] <= WITNESS_LINES / 3);
  const texts = shown.map((line) => {
    const from = line.text.length > skipped ? skipped : 0;
    const part = visible(line.text.slice(from, from + WITNESS_WIDTH));
    const text = `${from > 0 ? "…" : ""}${part}${line.text.length > from + WITNESS_WIDTH ? "…" : ""}`;
    return painted(line, `${line.sign} ${text}`, style);
  });
  if (shown.length < lines.length) texts.push(style.dim("  …"));
  return texts.join("\n");
}

const CONTEXT = 2;

/** A unified diff of a template, to be read rather than applied. */
export function sourceDiff(
  paths: readonly [string, string],
  before: string,
  after: string,
  style: Style,
): string {
  const lines = diffLines(before, after);
  const isShown = (index: number): boolean =>
    lines.slice(Math.max(index - CONTEXT, 0), index + CONTEXT + 1).some(({ sign }) => sign !== " ");
  const hunks: { old: number; new: number; lines: Line[] }[] = [];
  const next = { old: 1, new: 1 };
  let hunk: (typeof hunks)[number] | undefined;
  for (const [index, line] of lines.entries()) {
    if (!isShown(index)) hunk = undefined;
    else if (hunk) hunk.lines.push(line);
    else hunks.push((hunk = { ...next, lines: [line] }));
    if (line.sign !== "+") next.old++;
    if (line.sign !== "-") next.new++;
  }
  const body = hunks.flatMap((each) => {
    const count = (other: Line["sign"]): number => each.lines.filter(({ sign }) => sign !== other).length;
    return [
      style.cyan(`@@ -${each.old},${count("+")} +${each.new},${count("-")} @@`),
      ...each.lines.map((line) =>
        painted(line, line.sign + printable(line.text.replace(/\r?\n$/, "")), style),
      ),
    ];
  });
  return [style.bold(`--- ${oneLine(paths[0])}`), style.bold(`+++ ${oneLine(paths[1])}`), ...body].join("\n");
}
