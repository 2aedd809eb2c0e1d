import type { Text } from "../../ast/index.ts";
import { isBlockElement } from "../../check/browser-space.ts";
import { lineBreaksIn } from "../../print/line-breaks.ts";
import { CODE_ELEMENTS, INLINE_ELEMENTS, VOID_ELEMENTS } from "../html/elements.ts";
import { AT_START, type Readings, areInFlow, readOn } from "../html/readings.ts";
import type { Region, TagPart } from "../html/scanner.ts";
import { type Edge, type Gap, type HtmlMark, type Script, type Step, UNLINKED } from "./steps.ts";
import type { Swallowing } from "./swallowing.ts";

/** What the template tags around a text do with it. */
export interface Setting {
  /**
   * `literal` text is printed as it is, `passed` text goes to a plugin or a filter, and `captured` text into a
   * variable. `trimmed` text loses the blanks around each line that it prints. `dropped` text is never printed.
   */
  readonly use: "printed" | "literal" | "passed" | "captured" | "trimmed" | "dropped";
}

const isBlankAt = (source: string, offset: number): boolean =>
  source[offset] === " " || source[offset] === "\t" || source[offset] === "\n";

/** Cuts the text between template tags into words, HTML tags and gaps. */
export class TextSteps {
  readings: Readings = AT_START;
  readonly scripts: Script[] = [];
  readonly #source: string;
  readonly #swallowing: Swallowing;
  readonly #add: (step: Step) => void;
  #script: Script | undefined;
  #scriptOpening: HtmlMark | undefined;
  #setting: Setting = { use: "printed" };
  #scriptSetting: Setting | undefined;
  #nextBreak = -1;
  #text = { start: 0, swallows: 0, isStripped: false, isAfterComment: false };

  constructor(source: string, swallowing: Swallowing, add: (step: Step) => void) {
    this.#source = source;
    this.#swallowing = swallowing;
    this.#add = add;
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
      isStripped: this.#swallowing.isInStrip || lost > Number(this.#swallowing.mayDropNewlineAt(end)),
      isAfterComment: this.#swallowing.isAfterComment,
    };
    const [tokens, readings] = readOn(this.readings, written, start);
    for (const token of tokens) {
      if (token.kind === "tagStart") this.#tagStart(token);
      else if ("name" in token) this.#tagEnd(token);
      else this.#stretch(token.start, token.end, token.kind);
    }
    this.readings = readings;
    this.#swallowing.passText(node, written);
  }

  /** An empty gap at the file's end, where a final line break would go. */
  finish(setting: Setting, isLineFeed: boolean): void {
    const { length } = this.#source;
    if (!areInFlow(this.readings)) return;
    const isHidden = setting.use === "dropped" || this.#swallowing.hidesFinalNewline(isLineFeed);
    this.#setting = isHidden ? { use: "dropped" } : setting;
    this.#text = {
      start: length,
      swallows: this.#swallowing.atMost,
      isStripped: false,
      isAfterComment: false,
    };
    this.#gap(length, length, "flow");
  }

  #tagStart(part: TagPart): void {
    const mark = this.#mark(part);
    if (!CODE_ELEMENTS.has(part.name)) return;
    if (this.#script && part.isClosing && this.#scriptSetting === this.#setting) this.#script.closing = mark;
    this.#script = undefined;
    this.#scriptOpening = part.isClosing ? undefined : mark;
  }

  #tagEnd(part: TagPart): void {
    this.#mark(part);
    if (!this.#scriptOpening) return;
    this.#script = { opening: this.#scriptOpening, gaps: [], closing: undefined };
    this.#scriptSetting = this.#setting;
    this.#scriptOpening = undefined;
    this.scripts.push(this.#script);
  }

  #mark({ kind, start, end, name, isClosing, isSure }: TagPart): HtmlMark {
    const isBlock = isBlockElement(name);
    const outside: Edge = isBlock && isSure ? "space" : "ink";
    const mark: HtmlMark = {
      kind,
      start,
      end,
      before: UNLINKED,
      after: UNLINKED,
      first: kind === "tagStart" ? outside : "ink",
      last: kind === "tagStart" ? "ink" : outside,
      name,
      isClosing,
      isMarkup: isBlock || INLINE_ELEMENTS.has(name) || VOID_ELEMENTS.has(name) || (isClosing && name !== ""),
      opening: undefined,
      elementEnd: undefined,
    };
    if (this.#setting.use !== "captured") this.#add(mark);
    return mark;
  }

  #stretch(start: number, end: number, region: Region): void {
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

  /** Remembered, so that a file of one long line is not searched again for each tag. */
  #nextLineBreak(from: number): number {
    if (this.#nextBreak < from)
      this.#nextBreak = (this.#source.indexOf("\n", from) + 1 || this.#source.length + 1) - 1;
    return this.#nextBreak;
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
    this.#add({ kind: "words", start, end, before: UNLINKED, after: UNLINKED, first, last });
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
      before: UNLINKED,
      after: UNLINKED,
      first: "nothing",
      last: "nothing",
      text: this.#source.slice(start, end),
      rule: isDropped ? "dropped" : this.#goesByLines(region) ? "lines" : "flow",
      swallows: isFirst ? this.#text.swallows : 0,
      losesLast: this.#swallowing.mayDropNewlineAt(end),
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
