import type { Gap, Step } from "./steps.ts";
import { reach } from "./steps.ts";

/** Whether `text`, in the place of `gap`, is sure to print what keeps its neighbours apart. */
export function separates({ rule, swallows, losesLast }: Gap, text: string): boolean {
  if (rule === "dropped") return false;
  let start = 0;
  while (start < swallows && text[start] === "\n") start++;
  const end = losesLast && text.endsWith("\n") ? text.length - 1 : text.length;
  return rule === "flow" ? start < end : text.slice(start, end).includes("\n");
}

/**
 * Those of `gaps` where it counts whether there is white space at all: on some way through the template they have
 * ink before them, and on some way ink after them. `textOf` gives what each other gap is taken to hold.
 */
export function sensitiveGaps(
  gaps: readonly Gap[],
  steps: readonly Step[],
  textOf: (gap: Gap) => string,
): Set<Gap> {
  if (gaps.length === 0) return new Set();
  const isSeeThrough = (step: Step): boolean =>
    step.kind === "gap" ? step.mayBeStripped || !separates(step, textOf(step)) : step.first === "nothing";
  const inked = (side: "first" | "last", direction: "before" | "after"): Set<Step> =>
    reach(
      steps.filter((step) => step[side] === "ink" && step[direction].some(leadsToGap)),
      direction,
      isSeeThrough,
    );
  const leadsToGap = (step: Step): boolean =>
    step.kind === "gap" ? asked.has(step) || isSeeThrough(step) : step.first === "nothing";
  const asked = new Set(gaps);
  const afterInk = inked("last", "after");
  const beforeInk = inked("first", "before");
  return new Set(gaps.filter((gap) => afterInk.has(gap) && beforeInk.has(gap)));
}
