import type { Position } from "../../../diagnostics/position.ts";
import { counted } from "../../../project/wording.ts";
import type { Side } from "../model.ts";
import { type Pair, type Span, alignLines, changedSpans, linesOf } from "./align.ts";
import { type Child, button, element } from "./dom.ts";
import { type Encoding, recode } from "./encodings.ts";
import { showLine } from "./line.ts";

const CONTEXT = 3;
const SHORTEST_FOLD = 4;
/** Rows that are laid out when a file opens, and again for each fold that is opened. */
const ROWS_AT_ONCE = 600;

/** Something to say below a line. */
export interface Remark {
  readonly side: Side;
  readonly start: Position;
  /** With it, the stretch is underlined as far as its first line goes. */
  readonly end?: Position;
  readonly view: HTMLElement;
}

export interface Column {
  readonly heading: Child;
  readonly text: string;
}

interface Comparison {
  /** With one column, its text is shown by itself. */
  readonly columns: Partial<Readonly<Record<Side, Column>>>;
  readonly remarks: readonly Remark[];
  readonly encoding: Encoding;
  /** In a page's output, white space is as much a difference as anything else. */
  readonly showsSpace: boolean;
}

/** Two texts in one table, with the stretches in which nothing happens folded away. */
export class SideBySide {
  readonly #comparison: Comparison;
  readonly #sides: readonly Side[];
  readonly #lines: Readonly<Record<Side, string[]>>;
  readonly #remarks = new Map<string, Remark[]>();

  constructor(comparison: Comparison) {
    const { columns, remarks } = comparison;
    this.#comparison = comparison;
    this.#sides = (["before", "after"] as const).filter((side) => columns[side]);
    this.#lines = { before: linesOf(columns.before?.text ?? ""), after: linesOf(columns.after?.text ?? "") };
    for (const remark of remarks) {
      const lines = this.#lines[remark.side];
      // The end of a file is a place too, even after the last line end.
      while (lines.length < remark.start.line) lines.push("");
      const key = `${remark.side} ${remark.start.line - 1}`;
      if (this.#remarks.get(key)?.push(remark) === undefined) this.#remarks.set(key, [remark]);
    }
  }

  view(): HTMLElement {
    const [first = "before", second] = this.#sides;
    const pairs = second
      ? alignLines(this.#lines.before, this.#lines.after)
      : this.#lines[first].map((_, index): Pair => ({ [first]: index }));
    const headings = this.#sides.map((side) => element("div", side, this.#comparison.columns[side]?.heading));
    const rows = pairs.length > 0 ? this.#folded(pairs) : element("p", "nothing", "Empty");
    const view = element(
      "div",
      `card diff ${second ? "two" : "one"}`,
      element("div", "headings", headings),
      rows,
    );
    // Dragging over the lines selects one version, not a mix of both.
    view.addEventListener("pointerdown", ({ target }) => {
      view.dataset.selecting = target instanceof Element && target.closest(".after") ? "after" : "before";
    });
    return view;
  }

  #lineAt(pair: Pair, side: Side): string | undefined {
    return this.#lines[side][pair[side] ?? -1];
  }

  #remarksAt(pair: Pair, side: Side): readonly Remark[] {
    return this.#remarks.get(`${side} ${pair[side]}`) ?? [];
  }

  #isChanged(pair: Pair): boolean {
    return this.#sides.length === 2 && this.#lineAt(pair, "before") !== this.#lineAt(pair, "after");
  }

  /** Lines with remarks are always shown; changes are, until there are too many. */
  #rowsToShow(pairs: readonly Pair[]): boolean[] {
    const isShown = pairs.map(() => false);
    let left = ROWS_AT_ONCE;
    pairs.forEach((pair, index) => {
      const hasRemark = this.#sides.some((side) => this.#remarksAt(pair, side).length > 0);
      if (hasRemark || (this.#isChanged(pair) && left-- > 0))
        isShown.fill(true, Math.max(index - CONTEXT, 0), index + CONTEXT + 1);
    });
    return isShown.includes(true) ? isShown : isShown.fill(true, 0, ROWS_AT_ONCE);
  }

  #folded(pairs: readonly Pair[]): HTMLElement[] {
    const isShown = this.#rowsToShow(pairs);
    const rows: HTMLElement[] = [];
    for (let start = 0, end = 1; start < pairs.length; start = end++) {
      while (end < pairs.length && isShown[end] === isShown[start]) end++;
      const stretch = pairs.slice(start, end);
      if (isShown[start] || stretch.length < SHORTEST_FOLD)
        for (const pair of stretch) rows.push(this.#row(pair));
      else rows.push(this.#fold(stretch));
    }
    return rows;
  }

  #fold(pairs: readonly Pair[]): HTMLElement {
    const open = (): void => {
      const rows = pairs.slice(0, ROWS_AT_ONCE).map((pair) => this.#row(pair));
      const rest = pairs.slice(ROWS_AT_ONCE);
      fold.replaceWith(...rows, ...(rest.length > 0 ? [this.#fold(rest)] : []));
      // The button is gone, and the keyboard has to go on from somewhere.
      rows[0]?.setAttribute("tabindex", "-1");
      rows[0]?.focus({ preventScroll: true });
    };
    const kind =
      this.#sides.length === 2 && !pairs.some((pair) => this.#isChanged(pair)) ? "unchanged" : "more";
    const fold = button("fold", open, `Show ${counted(pairs.length, `${kind} line`)}`);
    return fold;
  }

  #row(pair: Pair): HTMLElement {
    const { encoding, showsSpace } = this.#comparison;
    const isChanged = this.#isChanged(pair);
    const textOf = (side: Side): string => recode(this.#lineAt(pair, side) ?? "", encoding);
    const hasBoth = pair.before !== undefined && pair.after !== undefined;
    const changes =
      isChanged && (hasBoth || showsSpace) ? changedSpans(textOf("before"), textOf("after")) : undefined;
    const halves = this.#sides.map((side) => {
      const index = pair[side];
      if (index === undefined) return element("div", `half absent ${side}`);
      const cell = element(isChanged ? (side === "before" ? "del" : "ins") : "span", "text");
      const marks = { changed: changes?.[side] ?? [], flagged: this.#flagged(pair, side), showsSpace };
      showLine(cell, textOf(side), marks);
      return element("div", `half ${side}`, element("span", "number", String(index + 1)), cell);
    });
    const remarks = this.#sides.flatMap((side) => this.#remarksAt(pair, side).map(({ view }) => view));
    return element("div", isChanged ? "row differs" : "row", halves, remarks);
  }

  #flagged(pair: Pair, side: Side): Span[] {
    const line = this.#lineAt(pair, side) ?? "";
    const offsetOf = (column: number): number =>
      recode(line.slice(0, column - 1), this.#comparison.encoding).length;
    return this.#remarksAt(pair, side).flatMap(({ start, end }): Span[] =>
      end ? [[offsetOf(start.column), offsetOf(end.line === start.line ? end.column : Infinity)]] : [],
    );
  }
}
