import type { Shape } from "../../analysis/shapes/shape.ts";
import { type Choice, holdsValues } from "./choice.ts";
import { typical } from "./values.ts";

type Constraint = () => boolean;

/**
 * One data set in the making: the inputs that depart from their everyday values, and the conditions that
 * have been promised to hold. A choice may change later, so long as every promise is kept.
 */
export class Plan {
  readonly choices = new Map<Shape, Choice>();
  readonly #pinned = new Set<Shape>();
  readonly #constraints = new Map<Shape, Constraint[]>();
  readonly #undo: (() => void)[] = [];

  choiceFor(shape: Shape, row = 0): Choice {
    return this.choices.has(shape) ? this.choices.get(shape) : typical(shape, row);
  }

  /** What the template reads: nothing, if what should hold the input is empty. */
  valueOf(shape: Shape): Choice {
    for (let above = shape.parent; above; above = above.parent)
      if (this.choices.has(above) && !holdsValues(this.choices.get(above))) return undefined;
    return this.choiceFor(shape);
  }

  withoutPromises(): Plan {
    const plan = new Plan();
    for (const [shape, choice] of this.choices) plan.choices.set(shape, choice);
    return plan;
  }

  isPinned(shape: Shape): boolean {
    return this.#pinned.has(shape);
  }

  /** Runs `work`, and takes back all that it did unless it returns true. */
  attempt(work: () => boolean): boolean {
    const start = this.#undo.length;
    if (work()) return true;
    while (this.#undo.length > start) this.#undo.pop()?.();
    return false;
  }

  onUndo(undo: () => void): void {
    this.#undo.push(undo);
  }

  /** Returns false if that breaks a promise. Call it within `attempt`. */
  choose(shape: Shape, choice: Choice): boolean {
    if (this.valueOf(shape) === choice) return true;
    const changed = [shape];
    for (let above = shape.parent; above; above = above.parent)
      if (this.choices.has(above) && !holdsValues(this.choices.get(above))) changed.push(above);
    if (changed.some((each) => this.#pinned.has(each))) return false;
    for (const each of changed) this.#set(each, each === shape ? choice : typical(each));
    return changed.every((each) => this.#constraints.get(each)?.every((holds) => holds()) ?? true);
  }

  /** Chooses, for good. */
  pin(shape: Shape, choice: Choice): boolean {
    if (this.#pinned.has(shape)) return this.valueOf(shape) === choice;
    if (!this.choose(shape, choice)) return false;
    this.#pinned.add(shape);
    this.#undo.push(() => this.#pinned.delete(shape));
    this.promise([shape], () => this.valueOf(shape) === choice);
    return true;
  }

  /** `holds` depends on `inputs` alone, and is true now. */
  promise(inputs: readonly Shape[], holds: Constraint): void {
    for (const input of inputs)
      for (let shape: Shape | undefined = input; shape?.parent; shape = shape.parent) {
        const constraints = this.#constraints.get(shape) ?? [];
        this.#constraints.set(shape, constraints);
        constraints.push(holds);
        this.#undo.push(() => constraints.pop());
      }
  }

  #set(shape: Shape, choice: Choice): void {
    const { choices } = this;
    const previous = choices.get(shape);
    this.#undo.push(choices.has(shape) ? () => choices.set(shape, previous) : () => choices.delete(shape));
    choices.set(shape, choice);
  }
}
