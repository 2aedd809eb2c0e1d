import type { Text } from "../../ast/index.ts";
import { isBlockElement } from "../../check/browser-space.ts";
import { lineBreaksIn } from "../../print/line-breaks.ts";
import { CODE_ELEMENTS, INLINE_ELEMENTS, VOID_ELEMENTS } from "../html/elements.ts";
import { AT_START, type Readings, merged } from "../html/readings.ts";
import { type HtmlListener, type HtmlState, type Region, scanHtml } from "../html/scanner.ts";
import type { Edge, Gap, HtmlMark, Script, Step } from "./steps.ts";
import type { Swallowing } from "./swallowing.ts";

/** What the template tags around a text do with it. */
export interface Setting {
  /**
   * `literal` text is printed as it is, `passed` text goes to a plugin or a filter, and `captured` text into a
   * variable. `trimmed` text loses the blanks around each line that it prints. `dropped` text is never printed.
   */
  readonly use: "printed" | "literal" | "passed" | "captured" | "trimmed" | "dropped";
}

const STYLED_INLINE = /<(\w+)\s[^<>]*display\s*:\s*inline/gi;

const isBlankAt = (source: string, offset: number): boolean =>
  source[offset] === " " || source[offset] === "\t" || source[offset] === "\n";

/** Cuts the text between template tags into words, HTML tags and gaps. */
export class TextSteps implements HtmlListener {
  readings: Readings = AT_START;
  readonly scripts: Script[] = [];
  readonly #source: string;
  readonly #swallowing: Swallowing;
  readonly #add: (step: Step) => void;
  /** Elements that this file lays out inline somewhere, so that the space beside them counts. */
  readonly #restyled: ReadonlySet<string>;
  #script: Script | undefined;
  #scriptOpening: HtmlMark | undefined;
  #setting: Setting = { use: "printed" };
  #scriptSetting: Setting | undefined;
  #text = { start: 0, swallows: 0, isStripped: false, isAfterComment: false };

  constructor(source: string, swallowing: Swallowing, add: (step: Step) => void) {
    this.#source = source;
    this.#swallowing = swallowing;
    this.#add = add;
    const restyled = source.includes("inline") ? [...source.matchAll(STYLED_INLINE)] : [];
    this.#restyled = new Set(restyled.map(([, name = ""]) => name.toLowerCase()));
  }

  /** Each body has a `setting` of its own, by which a script is seen to close where it opened. */
  read(node: Text, setting: Setting): void {
    const { range: { start, end } = { start: 0, end: 0 }, swallowed = "", value } = node;
    const written = this.#source.slice(start, end);
    const lost = written.length - swallowed.length - value.length;
    this.#setting = setting;
    this.#text = {
      start,
      swallows: Math.max(this.#swallowing.atMost, swallowed ? lineBreaksIn(swallowed).length : 0),
      isStripped: lost > Number(this.#swallowing.mayDropNewlineAt(end)),
      isAfterComment: this.#swallowing.isAfterComment,
    };
    const [{ state, after }, rival] = this.readings;
    if (rival) this.#readInDoubt(written, start);
    else this.readings = [{ state: scanHtml(written, start, state, this), after }];
    this.#swallowing.passText(node, written);
  }

  /** While the readings differ, white space is free only where they all take it alike. */
  #readInDoubt(written: string, start: number): void {
    const events = this.readings.map(({ state, after }) => {
      const seen: { key: string; replay: () => void; start: number; end: number; isTag: boolean }[] = [];
      const note = (kind: "tagStart" | "tagEnd") => (from: number, end: number, current: HtmlState) => {
        const copy = { ...current };
        const key = `${kind} ${from} ${end} ${copy.name}`;
        seen.push({ key, replay: () => this[kind](from, end, copy), start: from, end, isTag: true });
      };
      const next = scanHtml(written, start, state, {
        stretch: (from, end, region) => {
          const replay = (): void => this.stretch(from, end, region);
          seen.push({ key: `${region} ${from} ${end}`, replay, start: from, end, isTag: false });
        },
        tagStart: note("tagStart"),
        tagEnd: note("tagEnd"),
      });
      return { seen, keys: new Set(seen.map(({ key }) => key)), reading: { state: next, after } };
    });
    for (const event of events[0]?.seen ?? []) {
      this.#isInDoubt = !events.every(({ keys }) => keys.has(event.key));
      if (this.#isInDoubt && !event.isTag) this.stretch(event.start, event.end, "exact");
      else event.replay();
    }
    this.#isInDoubt = false;
    this.readings = merged(events.map(({ reading }) => reading));
  }

  #isInDoubt = false;

  /** An empty gap at the file's end, where a final line break would go. */
  finish(setting: Setting, isLineFeed: boolean): void {
    const { length } = this.#source;
    const isInFlow = this.readings.every(({ state }) => state.mode === "text" && state.depth === 0);
    if (!isInFlow) return;
    const isHidden = setting.use === "dropped" || this.#swallowing.hidesFinalNewline(isLineFeed);
    this.#setting = isHidden ? { use: "dropped" } : setting;
    this.#text = { start: length, swallows: 0, isStripped: false, isAfterComment: false };
    this.#gap(length, length, "flow");
  }

  tagStart(start: number, end: number, state: HtmlState): void {
    const mark = this.#mark("tagStart", start, end, state);
    if (!CODE_ELEMENTS.has(state.name)) return;
    if (this.#script && state.isClosing && this.#scriptSetting === this.#setting) this.#script.closing = mark;
    this.#script = undefined;
    this.#scriptOpening = state.isClosing ? undefined : mark;
  }

  tagEnd(start: number, end: number, state: HtmlState): void {
    this.#mark("tagEnd", start, end, state);
    if (!this.#scriptOpening) return;
    this.#script = { opening: this.#scriptOpening, gaps: [], closing: undefined };
    this.#scriptSetting = this.#setting;
    this.#scriptOpening = undefined;
    this.scripts.push(this.#script);
  }

  #mark(kind: HtmlMark["kind"], start: number, end: number, { name, isClosing, depth }: HtmlState): HtmlMark {
    const isBlock = isBlockElement(name);
    const isSure = !this.#isInDoubt && end > start && !(kind === "tagStart" && this.#isCutShort(start));
    const outside: Edge = isBlock && isSure && !this.#restyled.has(name) ? "space" : "ink";
    const isBare = isSure && end === start + 1 && depth === 0;
    const mark: HtmlMark = {
      kind,
      start,
      end,
      before: [],
      after: [],
      first: kind === "tagStart" ? outside : isBare ? "space" : "ink",
      last: kind === "tagStart" ? "ink" : outside,
      name,
      isClosing,
      isMarkup: isBlock || INLINE_ELEMENTS.has(name) || VOID_ELEMENTS.has(name) || (isClosing && name !== ""),
      elementEnd: undefined,
    };
    if (kind === "tagEnd" && end === start) this.#cutShortAt = start;
    if (this.#setting.use !== "captured") this.#add(mark);
    return mark;
  }

  #cutShortAt = -1;

  /** To a browser, a tag that follows one without a `>` is a part of that one. */
  #isCutShort(offset: number): boolean {
    return offset === this.#cutShortAt;
  }

  stretch(start: number, end: number, region: Region): void {
    const source = this.#source;
    if (region === "exact") return this.#words(start, end, region);
    let from = start;
    if (start === 0 && isBlankAt(source, 0)) from = this.#gapAround(0, 0, end, region);
    for (let at = this.#nextLineBreak(from); at < end; at = this.#nextLineBreak(from))
      from = this.#gapAround(at, from, end, region);
    if (end === source.length && from < end && isBlankAt(source, end - 1))
      from = this.#gapAround(end - 1, from, end, region);
    if (from < end) this.#words(from, end, region);
  }

  #lineBreak = -1;

  /** Remembered, so that a file of one long line is not searched again for each tag. */
  #nextLineBreak(from: number): number {
    if (this.#lineBreak < from) this.#lineBreak = (this.#source.indexOf("\n", from) + 1 || Infinity) - 1;
    return this.#lineBreak;
  }

  /** Adds the words from `from`, and the gap that `at` lies in. Returns where the gap ends. */
  #gapAround(at: number, from: number, limit: number, region: Region): number {
    let [start, end] = [at, at];
    while (start > from && isBlankAt(this.#source, start - 1)) start--;
    while (end < limit && isBlankAt(this.#source, end)) end++;
    if (start > from) this.#words(from, start, region);
    this.#gap(start, end, region);
    return end;
  }

  #words(start: number, end: number, region: Region): void {
    const source = this.#source;
    const collapses = region !== "exact" && !this.#goesByLines(region) && !this.#text.isStripped;
    let [first, last]: [Edge, Edge] = ["ink", "ink"];
    if (collapses && isBlankAt(source, start)) first = "space";
    if (collapses && isBlankAt(source, end - 1)) last = "space";
    this.#add({ kind: "words", start, end, before: [], after: [], first, last });
  }

  #goesByLines(region: Region): boolean {
    return region === "code" || this.#setting.use === "trimmed";
  }

  #gap(start: number, end: number, region: Region): void {
    const { use } = this.#setting;
    const { isStripped, isAfterComment } = this.#text;
    const isFirst = start === this.#text.start;
    // Smarty's comment takes its line break before `{strip}` can take the indentation with it.
    const isDropped = use === "dropped" || (isStripped && !(isFirst && isAfterComment));
    const script = region === "code" ? this.#script : undefined;
    const gap: Gap = {
      kind: "gap",
      start,
      end,
      before: [],
      after: [],
      first: "nothing",
      last: "nothing",
      text: this.#source.slice(start, end),
      rule: isDropped ? "dropped" : this.#goesByLines(region) ? "lines" : "flow",
      swallows: isFirst ? this.#text.swallows : 0,
      losesLast: start < end && this.#swallowing.mayDropNewlineAt(end),
      mayBeStripped: isStripped,
      script,
      isFixed:
        (use !== "printed" && use !== "dropped" && use !== "trimmed") ||
        (region === "code" && (!script || isStripped || use === "trimmed")) ||
        // Template Lite takes `?>` for its own if a tag follows within one line break.
        (start >= 2 && this.#source.startsWith("?>", start - 2)),
    };
    script?.gaps.push(gap);
    this.#add(gap);
  }
}
