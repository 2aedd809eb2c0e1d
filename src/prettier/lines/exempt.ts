import type { Range } from "../../diagnostics/position.ts";
import { PREFORMATTED_ELEMENTS, RAW_TEXT_ELEMENTS } from "../html/elements.ts";
import { type Step, reach } from "./steps.ts";
import { isBlank } from "./swallowing.ts";

const STYLED_INLINE = /<\w+\s[^<>]*display\s*:\s*inline/gi;

const IN_STRING_OF_CODE = /[=(,+:[]\s*(?:"[^"\n]*|'[^'\n]*|`[^`]*)$/;
const LOOK_BEHIND = 200;

const isMarkup = (step: Step): boolean => step.kind === "tagStart" && step.isMarkup;

/** A file is HTML if it has a tag, unless the first stands in a string, as in JSON or the body of a script. */
export function isHtml(steps: readonly Step[], source: string): boolean {
  const index = steps.findIndex(isMarkup);
  const before = steps.slice(Math.max(0, index - LOOK_BEHIND), index);
  const text = before
    .map(({ kind, start, end }) => (kind === "tag" ? "" : source.slice(start, end)))
    .join("");
  return index >= 0 && !IN_STRING_OF_CODE.test(text.slice(-LOOK_BEHIND));
}

/** A template may print HTML in one branch and plain text in another, where every space counts. */
export function exemptPlainText(steps: readonly Step[], source: string): void {
  const isPlain = (step: Step): boolean => !isMarkup(step);
  const ends = (kind: "entry" | "exit"): Step[] => steps.filter((step) => step.kind === kind);
  const fromStart = reach(ends("entry"), "after", isPlain);
  const toEnd = reach(ends("exit"), "before", isPlain);
  const isOnPlainWay = (step: Step): boolean => fromStart.has(step) && toEnd.has(step) && isPlain(step);
  // A macro or an inherited block that only prints values lands amid the markup of its file.
  const fromFileStart = reach(steps.slice(0, 1), "after", isPlain);
  const isText = (step: Step): boolean =>
    step.kind === "words"
      ? !isBlank(source.slice(step.start, step.end))
      : step.kind === "tag" && step.owner.type === "Print" && step.first === "ink" && fromFileStart.has(step);
  const texts = [...fromStart].filter((step) => isOnPlainWay(step) && isText(step));
  for (const direction of ["before", "after"] as const)
    for (const step of reach(texts, direction, isOnPlainWay))
      if (step.kind === "gap" && isOnPlainWay(step)) step.isFixed = true;
}

/** A file that closes a `<pre>` or a `<script>` which it never opened began inside it. */
export function exemptInheritedText(steps: readonly Step[]): void {
  const opened = new Set<string>();
  let end = 0;
  for (const step of steps) {
    if (
      step.kind !== "tagStart" ||
      !(PREFORMATTED_ELEMENTS.has(step.name) || RAW_TEXT_ELEMENTS.has(step.name))
    )
      continue;
    if (step.isClosing && !opened.has(step.name)) end = step.start;
    opened.add(step.name);
  }
  if (end > 0) for (const step of steps) if (step.kind === "gap" && step.end <= end) step.isFixed = true;
}

/** Beside a block element that is styled to run inline, a space counts after all. */
export function respectInlineStyles(steps: readonly Step[], source: string): void {
  if (!source.includes("inline")) return;
  const restyled = new Set(Array.from(source.matchAll(STYLED_INLINE), ({ index }) => index));
  for (const step of steps) {
    if (step.kind !== "tagStart" && step.kind !== "tagEnd") continue;
    if (step.opening && restyled.has(step.opening.start))
      step[step.kind === "tagStart" ? "first" : "last"] = "ink";
  }
}

/** The statement, the element or else the line of text that follows the step at `index`. */
function nextNode(steps: readonly Step[], index: number, source: string): Range | undefined {
  const isContent = ({ start, end }: Step): boolean => !isBlank(source.slice(start, end));
  let at = index + 1;
  for (let step = steps[at]; step && !isContent(step); step = steps[++at]);
  const first = steps[at];
  if (!first) return undefined;
  const { start } = first;
  if (first.kind === "tagStart" && first.elementEnd !== undefined) return { start, end: first.elementEnd };
  let depth = 0;
  for (let step: Step | undefined = first; step; step = steps[++at]) {
    if (first.kind !== "tag" && step.kind === "gap") return { start, end: step.start };
    if (first.kind !== "tag" || step.kind !== "tag") continue;
    depth += Number(step.role === "open") - Number(step.role === "close");
    if (depth <= 0) return { start, end: step.end };
  }
  return { start, end: source.length };
}

/** `{* prettier-ignore *}`, and all from `{* prettier-ignore-start *}` to `{* prettier-ignore-end *}`. */
export function exemptIgnored(steps: readonly Step[], source: string): void {
  if (!source.includes("prettier-ignore")) return;
  let ignored: Range | undefined;
  let isInRange = false;
  steps.forEach((step, index) => {
    const isInNode = ignored !== undefined && step.start >= ignored.start && step.start < ignored.end;
    if ((step.kind === "gap" || step.kind === "tag") && (isInRange || isInNode)) step.isFixed = true;
    const comment = step.kind === "tag" && step.owner.type === "Comment" ? step.owner.value.trim() : "";
    if (comment === "prettier-ignore-start") isInRange = true;
    else if (comment === "prettier-ignore-end") isInRange = false;
    else if (comment === "prettier-ignore" && !isInNode) ignored = nextNode(steps, index, source);
  });
}
