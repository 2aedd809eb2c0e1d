import type { Range } from "../../diagnostics/position.ts";
import type { SourceTag } from "../../print/structure.ts";

/**
 * What a step shows its neighbour. More white space changes nothing beside `space`, and may beside `ink`.
 * A step that prints `nothing` lets its two neighbours meet.
 */
export type Edge = "space" | "ink" | "nothing";

/** A piece of the source, linked to all that the engine may run directly before and after it. */
interface StepBase extends Range {
  before: readonly Step[];
  after: readonly Step[];
  first: Edge;
  last: Edge;
}

/** Text that no line break of ours falls in. */
export interface Words extends StepBase {
  readonly kind: "words";
}

/** `<name` or `</name`, and the `>` that ends it. */
export interface HtmlMark extends StepBase {
  readonly kind: "tagStart" | "tagEnd";
  readonly name: string;
  readonly isClosing: boolean;
  /** It is plainly a tag, and no `<name>` in a mail. */
  readonly isMarkup: boolean;
  /** The start tag of the element that it belongs to, once that is known. */
  opening: HtmlMark | undefined;
  /** Where the element that starts here ends, once that is known. */
  elementEnd: number | undefined;
}

export interface TemplateTag extends StepBase, Pick<SourceTag, "role" | "owner"> {
  readonly kind: "tag";
  /** The quote of the attribute value that it stands in. */
  readonly quote: string;
  readonly isInCode: boolean;
  readonly isAmongAttributes: boolean;
  isFixed: boolean;
}

/**
 * White space with a line break in it, or at an end of the file. All that the formatter changes in text is these.
 * In `flow` it counts only whether a gap prints anything, in `lines` whether it prints a line break, and a
 * gap that is `dropped` prints nothing however it is indented.
 */
export interface Gap extends StepBase {
  readonly kind: "gap";
  readonly text: string;
  readonly rule: "flow" | "lines" | "dropped";
  /** The most line breaks that the engine may take from its start. */
  readonly swallows: number;
  /** The engine may take a line break from its end. */
  readonly losesLast: boolean;
  /** `{strip}` may take what it seems to print. */
  readonly mayBeStripped: boolean;
  readonly script: Script | undefined;
  isFixed: boolean;
}

/** Where ways meet or part, and the unknown text before and after a file, a macro or an inherited block. */
export interface Junction extends StepBase {
  readonly kind: "junction" | "entry" | "exit";
}

export type Step = Words | HtmlMark | TemplateTag | Gap | Junction;

/** The content of a `<script>` or a `<style>`. */
export interface Script {
  readonly opening: HtmlMark;
  readonly gaps: Gap[];
  /** Missing unless it closes in the branch that it opened in. */
  closing: HtmlMark | undefined;
}

export const UNLINKED: readonly Step[] = [];

export function isLoop({ type }: SourceTag["owner"]): boolean {
  return type === "Foreach" || type === "Section" || type === "For" || type === "While";
}

export function junction(kind: Junction["kind"], at: number, edge: Edge): Junction {
  return { kind, start: at, end: at, before: UNLINKED, after: UNLINKED, first: edge, last: edge };
}

/** Links a new step, and returns it as a list. Nearly all steps have one neighbour a side, and share that list. */
export function follow(sources: readonly Step[], step: Step): readonly Step[] {
  const alone = [step];
  step.before = sources;
  for (const source of sources) source.after = source.after.length === 0 ? alone : [...source.after, step];
  return alone;
}

/** Adds the ways back to a loop's start. */
export function repeat(sources: readonly Step[], step: Step): void {
  const { before } = step;
  follow(sources, step);
  step.before = [...before, ...sources];
}

/** The steps that can be reached from `seeds` in one direction, with only steps that `isOpen` in between. */
export function reach(
  seeds: readonly Step[],
  direction: "before" | "after",
  isOpen: (step: Step) => boolean,
): Set<Step> {
  const reached = new Set<Step>();
  const pending = [...seeds];
  for (let step = pending.pop(); step; step = pending.pop()) {
    for (const next of step[direction]) {
      if (reached.has(next)) continue;
      reached.add(next);
      if (isOpen(next)) pending.push(next);
    }
  }
  return reached;
}
