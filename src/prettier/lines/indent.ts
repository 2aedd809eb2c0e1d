import type { Edit } from "../../print/edits.ts";
import { VOID_ELEMENTS } from "../html/elements.ts";
import type { Outline } from "./outline.ts";
import { type Indentation, canMove, indentationAt, indentationOf, relativeIndentation } from "./scripts.ts";
import { sensitiveGaps, separates } from "./sensitivity.ts";
import type { Gap, HtmlMark, Script, Step } from "./steps.ts";

export interface IndentOptions extends Indentation {
  /** `htmlWhitespaceSensitivity: "ignore"`: a space between inline elements may come or go. */
  readonly ignoresInlineSpace: boolean;
}

type Levels = (step: Gap | HtmlMark) => number;

/** All of a gap but the next line's indentation. */
const lineEndsOf = ({ text }: Gap): string => text.slice(0, text.lastIndexOf("\n") + 1);

function opens(step: Step | undefined): boolean {
  if (step?.kind === "tag") return step.role === "open" || step.role === "divider";
  return (
    step?.kind === "tagEnd" && !step.isClosing && step.end === step.start + 1 && !VOID_ELEMENTS.has(step.name)
  );
}

function closes(step: Step | undefined): boolean {
  if (step?.kind === "tag") return step.role === "close" || step.role === "divider";
  return step?.kind === "tagStart" && step.isClosing;
}

/** The nearest step in the source that is more than a junction. */
function neighbour(steps: readonly Step[], index: number, direction: 1 | -1): Step | undefined {
  let step = steps[(index += direction)];
  while (step && step.start === step.end) step = steps[(index += direction)];
  return step;
}

/** One blank line is kept, but not at the start or the end of a block. */
function wantedLineEnds(gap: Gap, before: Step | undefined, after: Step | undefined): string {
  if (!before) return "";
  if (gap.mayBeStripped && gap.rule !== "dropped") return lineEndsOf(gap);
  const hasBlankLine = gap.text.indexOf("\n") < gap.text.lastIndexOf("\n");
  return hasBlankLine && after && !opens(before) && !closes(after) ? "\n\n" : "\n";
}

/** A blank before a line break that the engine would swallow is what keeps it. */
function lineEndsInCode(gap: Gap): string {
  const lineEnds = lineEndsOf(gap);
  const bare = lineEnds.replace(/[ \t]+/g, "");
  return separates(gap, bare) === separates(gap, lineEnds) ? bare : lineEnds;
}

class Indenter {
  /** The new text of each gap that is to change. */
  readonly texts = new Map<Gap, string>();
  readonly #steps: readonly Step[];
  readonly #source: string;
  readonly #levels: Levels;
  readonly #options: IndentOptions;

  constructor(steps: readonly Step[], source: string, levels: Levels, options: IndentOptions) {
    this.#steps = steps;
    this.#source = source;
    this.#levels = levels;
    this.#options = options;
  }

  #want(gap: Gap, text: string): void {
    if (text !== gap.text && !gap.isFixed) this.texts.set(gap, text);
  }

  propose(scripts: readonly Script[]): void {
    const steps = this.#steps;
    const byOpening = new Map<Step, Script>(scripts.map((script) => [script.opening, script]));
    steps.forEach((step, index) => {
      const script = step.kind === "tagStart" ? byOpening.get(step) : undefined;
      if (script?.closing)
        this.#proposeScript(script, steps.slice(index, steps.indexOf(script.closing, index)));
      if (step.kind !== "gap" || step.script) return;
      const after = neighbour(steps, index, 1);
      const indentation = after ? indentationAt(this.#levels(step), this.#options) : "";
      this.#want(step, wantedLineEnds(step, neighbour(steps, index, -1), after) + indentation);
    });
  }

  #proposeScript(script: Script, steps: readonly Step[]): void {
    const level = this.#levels(script.opening);
    const lines = script.gaps.filter((gap) => !isBeforeClosingTag(gap));
    const last = script.gaps.find(isBeforeClosingTag);
    if (last) this.#want(last, lineEndsInCode(last) + indentationAt(level, this.#options));
    if (!canMove(script, steps, this.#source)) return;
    const base = indentationAt(level + 1, this.#options);
    const relative = relativeIndentation(lines.map(indentationOf), this.#options);
    lines.forEach((gap, index) => this.#want(gap, lineEndsInCode(gap) + base + (relative[index] ?? "")));
  }

  /**
   * White space is added before any is taken away, and each is checked against the page as it then stands.
   * In that order, a second run finds nothing left to do.
   */
  withdrawWhatShows(): void {
    const { texts } = this;
    const isChecked = ({ rule }: Gap): boolean =>
      rule === "lines" || (rule === "flow" && !this.#options.ignoresInlineSpace);
    const [additions, removals]: [Gap[], Gap[]] = [[], []];
    for (const [gap, text] of texts) {
      if (!isChecked(gap)) continue;
      if (!separates(gap, text)) removals.push(gap);
      else if (!separates(gap, gap.text)) additions.push(gap);
    }
    for (const gap of sensitiveGaps(additions, this.#steps, ({ text }) => text)) texts.delete(gap);
    const heldScripts = new Set<Script>();
    for (const gap of sensitiveGaps(removals, this.#steps, (each) => texts.get(each) ?? each.text)) {
      const wanted = texts.get(gap) ?? "";
      const withOwnLineEnds = lineEndsOf(gap) + wanted.slice(wanted.lastIndexOf("\n") + 1);
      texts.delete(gap);
      if (gap.script) heldScripts.add(gap.script);
      else if (separates(gap, withOwnLineEnds)) this.#want(gap, withOwnLineEnds);
    }
    for (const { gaps } of heldScripts)
      for (const gap of gaps) if (!isBeforeClosingTag(gap)) texts.delete(gap);
  }
}

function isBeforeClosingTag({ end, script }: Gap): boolean {
  return end === script?.closing?.start;
}

/** The changes to white space that indent a template's lines and leave its page as it is. */
export function indentLines(
  { steps, scripts }: Outline,
  source: string,
  levels: Levels,
  options: IndentOptions,
): Edit[] {
  const indenter = new Indenter(steps, source, levels, options);
  indenter.propose(scripts);
  indenter.withdrawWhatShows();
  return Array.from(indenter.texts, ([{ start, end }, text]) => ({ start, end, text }));
}
