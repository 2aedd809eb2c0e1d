import { call, conditional } from "../../ast/build.ts";
import type { Expression } from "../../ast/index.ts";
import { some, walk } from "../../ast/walk.ts";
import { type Shape, shapeOf } from "./shape.ts";

/** An expression in which each variable has given way to what it holds, so that only inputs remain. */
export type Term = Expression;

/** No template can name a function so. */
const UNKNOWN = "?";

/** Assignments in a row can double a term each time. */
const MAX_TERM_SIZE = 80;

/** A value that cannot be told without rendering, such as a capture or a running total of `inputs`. */
export function unknown(inputs: readonly Shape[] = []): Term {
  return call(UNKNOWN, ...inputs.map(({ term }) => term));
}

export function isUnknown(term: Term): boolean {
  return term.type === "Call" && term.name === UNKNOWN;
}

export function holdsUnknown(term: Term): boolean {
  return some(term, (node) => node.type === "Call" && isUnknown(node));
}

/** Either of two values, where the data alone does not say which. */
export function either(first: Term, second: Term): Term {
  return conditional(unknown(), first, second);
}

/** A loop's counter, of which only the value in the first pass is known. */
export function counter(first: Term, inputs: readonly Shape[]): Term {
  return either(first, unknown(inputs));
}

export function isCounter(term: Term): boolean {
  return term.type === "Conditional" && isUnknown(term.test) && isUnknown(term.alternate);
}

export function inputsOf(term: Term): Shape[] {
  const inputs = new Set<Shape>();
  walk(term, (node) => {
    const shape = node.type === "Variable" && shapeOf(node);
    if (shape) inputs.add(shape);
  });
  return [...inputs];
}

export function bounded(term: Term): Term {
  let size = 0;
  return some(term, () => ++size > MAX_TERM_SIZE)
    ? unknown(inputsOf(term).slice(0, MAX_TERM_SIZE / 4))
    : term;
}
