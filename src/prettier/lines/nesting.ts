import { isBlockElement } from "../../check/browser-space.ts";
import { IMPLIED_ENDS, LIST_ITEMS, TABLE_PARTS, VOID_ELEMENTS } from "../html/elements.ts";
import { type Gap, type HtmlMark, type Step, type TemplateTag, isLoop } from "./steps.ts";

/** How deep a line stands is settled at the end, since later tags tell which elements were ever closed. */
interface Line {
  /** It stands one level within both of these. */
  element: Element | undefined;
  readonly block: Line | undefined;
  /** It starts with a closing tag, and lines up with the line that opened it. */
  beside: Line | undefined;
  level: number | undefined;
}

/** An open HTML element, on top of those around it. Branches share what they have in common. */
interface Element {
  readonly mark: HtmlMark;
  readonly line: Line;
  readonly outer: Element | undefined;
  readonly depth: number;
  indents: boolean;
  /** A branch has left it open. */
  isFromBranch: boolean;
  /** It was closed out of turn, as by the `</form>` in `<form><table></form></table>`. */
  isClosed: boolean;
}

interface Block {
  readonly line: Line;
  readonly startsLine: boolean;
  /** Where the innermost loop starts that it is, or stands in. */
  readonly loopStart: number;
  readonly entering: Element | undefined;
  /** The conditional that stands directly before it, and may be its other half. */
  readonly previous: Outcome | undefined;
  /** The line that the current branch stands within. */
  head: Line;
  /** What the first branch that is not balanced leaves open. */
  leaving: Element | undefined;
}

interface Outcome {
  readonly block: Block;
  /** The elements that it closes and opens, as text to compare. */
  readonly change: string;
}

/** Deeper elements indent no further, so that tags which are never closed cannot blow a file up. */
const MAX_DEPTH = 60;

const depthOf = (element: Element | undefined): number => element?.depth ?? 0;

function lineWithin(element: Element | undefined, block?: Line): Line {
  return { element, block, beside: undefined, level: undefined };
}

function opened(mark: HtmlMark, line: Line, outer: Element | undefined): Element {
  return {
    mark,
    line,
    outer,
    depth: depthOf(outer) + 1,
    indents: true,
    isFromBranch: false,
    isClosed: false,
  };
}

/** The elements of each stack above what the two have in common, outermost first. */
function difference(
  first: Element | undefined,
  second: Element | undefined,
): [Element[], Element[], common: Element | undefined] {
  const [closed, added]: [Element[], Element[]] = [[], []];
  while (first !== second) {
    if (first && first.depth >= depthOf(second)) {
      closed.unshift(first);
      first = first.outer;
    } else if (second) {
      added.unshift(second);
      second = second.outer;
    }
  }
  return [closed, added, first];
}

/** Nobody nests what follows a `<font>`, a `<p>` or an `{if $a}<li>{/if}` that has no closing tag. */
function leaveUnclosed(element: Element): void {
  const { name } = element.mark;
  const isFlat = name === "p" || !isBlockElement(name) || (element.isFromBranch && LIST_ITEMS.has(name));
  if (isFlat && !element.isClosed) element.indents = false;
}

function levelOf(line: Line): number {
  if (line.level !== undefined) return line.level;
  let { element } = line;
  while (element && !element.indents) element = element.outer;
  const least = line.block ? levelOf(line.block) + 1 : 0;
  const own = line.beside ? levelOf(line.beside) : element ? levelOf(element.line) + 1 : 0;
  return (line.level = Math.max(least, own));
}

class Nester {
  readonly lines = new Map<Step, Line>();
  #line = lineWithin(undefined);
  #top: Element | undefined;
  readonly #blocks: Block[] = [];
  /** Nothing but closing tags has come on this line yet. */
  #isAtStart = true;
  #previous: Outcome | undefined;
  /** The element whose closing tag is being read. */
  #closing: Element | undefined;

  pass(step: Step): void {
    if (step.kind === "gap") {
      if (step.start > 0) this.#line = lineWithin(this.#top, this.#blocks.at(-1)?.head);
      this.lines.set(step, this.#line);
      this.#isAtStart = true;
    } else if (step.kind === "tag") {
      this.#templateTag(step);
    } else if (step.kind === "tagStart" || step.kind === "tagEnd" || step.kind === "words") {
      if (step.kind === "words") this.#isAtStart = false;
      else if (step.kind === "tagEnd") this.#tagEnd(step);
      else if (step.isClosing) this.#close(step);
      else this.#open(step);
      this.#previous = undefined;
    }
  }

  finish(): void {
    for (let element = this.#top; element; element = element.outer) leaveUnclosed(element);
  }

  #popTo(element: Element): void {
    for (let inner = this.#top; inner && inner !== element; inner = inner.outer) leaveUnclosed(inner);
    this.#top = element.outer;
    while (this.#top?.isClosed) this.#top = this.#top.outer;
  }

  #open(mark: HtmlMark): void {
    const implied = IMPLIED_ENDS.get(mark.name);
    let ended: Element | undefined;
    for (let open = this.#top; implied && open && !implied.within.has(open.mark.name); open = open.outer) {
      if (implied.ends.has(open.mark.name)) ended = open;
      else if (mark.name === "p" && isBlockElement(open.mark.name)) break;
    }
    if (ended) {
      leaveUnclosed(ended);
      ended.mark.elementEnd = mark.start;
      this.#popTo(ended);
      if (this.#isAtStart && !this.#line.beside) this.#line.element = this.#top;
    }
    if (depthOf(this.#top) < MAX_DEPTH) this.#top = opened(mark, this.#line, this.#top);
    mark.opening = mark;
    this.lines.set(mark, this.#line);
    this.#isAtStart = false;
  }

  #close(mark: HtmlMark): void {
    const { name } = mark;
    let element = this.#top;
    let crossesBlock = false;
    for (; element && (element.isClosed || element.mark.name !== name); element = element.outer) {
      // As in a browser, a stray closing tag does not reach out of its table.
      if (element.mark.name === "table" && name !== "form" && name !== "body") return;
      crossesBlock ||=
        name === "form" ? TABLE_PARTS.has(element.mark.name) : isBlockElement(element.mark.name);
    }
    this.#closing = element;
    mark.opening = element?.mark;
    if (!element) return;
    if (crossesBlock && (name === "form" || name === "center" || !isBlockElement(name))) {
      element.isClosed = true;
      return;
    }
    this.#popTo(element);
    if (this.#isAtStart && element.line !== this.#line) this.#line.beside = element.line;
  }

  #tagEnd(mark: HtmlMark): void {
    const { name, isClosing, start, end } = mark;
    mark.opening = (isClosing ? this.#closing : this.#top)?.mark;
    if (isClosing) {
      if (this.#closing) this.#closing.mark.elementEnd = end;
      this.#closing = undefined;
      return;
    }
    const element = this.#top;
    if (element?.mark.name !== name) return;
    if (this.#isAtStart && end > start && element.line !== this.#line) this.#line.beside = element.line;
    this.#isAtStart = false;
    if (!VOID_ELEMENTS.has(name) && end - start < "/>".length) return;
    element.mark.elementEnd = end;
    this.#popTo(element);
  }

  #templateTag({ role, owner, start }: TemplateTag): void {
    const block = this.#blocks.at(-1);
    const previous = this.#previous;
    if (owner.type !== "Comment") this.#previous = undefined;
    if (role === "open") {
      const [line, top] = [this.#line, this.#top];
      const startsLine = this.#isAtStart && !line.beside;
      const loopStart = isLoop(owner) ? start : (block?.loopStart ?? 0);
      this.#blocks.push({ line, startsLine, loopStart, entering: top, previous, head: line, leaving: top });
    } else if (block && role !== "single") {
      if (block.leaving === block.entering) block.leaving = this.#top;
      this.#top = block.entering;
      if (this.#isAtStart && block.line !== this.#line) this.#alignWith(block, owner.type === "Case");
      if (owner.type === "Case") block.head = this.#line;
      if (role === "close") this.#leave(block, owner.type === "Macro");
    }
    this.#isAtStart = false;
  }

  #alignWith(block: Block, isCase: boolean): void {
    const line = isCase ? lineWithin(undefined, block.line) : lineWithin(undefined);
    Object.assign(this.#line, line, { beside: block.line });
  }

  /** What a branch leaves open stands, after the block, as if the block's own line had opened it. */
  #leave(block: Block, isPrintedElsewhere: boolean): void {
    this.#blocks.pop();
    const [closed, added, common] = difference(block.entering, block.leaving);
    if (isPrintedElsewhere || closed.length + added.length === 0) return;
    // In a loop, `{if $i > 0}</ul>{/if}` closes what the pass before has opened.
    if (added.length === 0 && closed.every(({ mark }) => mark.start < block.loopStart)) return;
    const change = [closed, added].map((list) => list.map(({ mark }) => mark.name).join()).join("/");
    const { previous } = block;
    // `{if $a}<div class="a">{/if}{if $b}<div class="b">{/if}` opens one element, not two.
    if (previous?.change === change) {
      if (block.startsLine && block.line !== previous.block.line)
        Object.assign(block.line, lineWithin(undefined), { beside: previous.block.line });
      this.#previous = previous;
      return;
    }
    let top = common;
    added.forEach((element, index) => {
      const isOnSameLine = element.line === added[index - 1]?.line;
      const ownLine = index === 0 ? block.line : top && isOnSameLine ? top.line : lineWithin(top);
      // An element that takes the place of another takes its line too.
      top = opened(element.mark, closed[index]?.line ?? ownLine, top);
      top.isFromBranch = true;
    });
    if (block.startsLine && closed.length > added.length) block.line.element = top;
    this.#top = top;
    this.#previous = { block, change };
  }
}

/**
 * How deep the line after each gap stands, and the line of each start tag, by HTML and template nesting
 * together. Also notes where each element ends.
 */
export function nestingLevels(steps: readonly Step[]): (step: Gap | HtmlMark) => number {
  const nester = new Nester();
  for (const step of steps) nester.pass(step);
  nester.finish();
  return (step) => {
    const line = nester.lines.get(step);
    return line ? levelOf(line) : 0;
  };
}
