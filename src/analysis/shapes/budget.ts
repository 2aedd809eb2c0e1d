import { Deadline } from "../../diagnostics/deadline.ts";
import { type Limits, withDefaults } from "../../diagnostics/limits.ts";
import { LimitError } from "../../php/runtime.ts";

/** Reading the clock costs about as much as this many of the smallest steps. */
const STEPS_BETWEEN_LOOKS = 200;

/** The memory and the time that the study and the check of one file may take. Past them, it throws a `LimitError`. */
export class Budget {
  readonly #limits: Limits;
  #held = 0;
  #sinceLook = 0;
  readonly #deadline: Deadline;

  constructor(limits?: Partial<Limits>) {
    this.#limits = withDefaults(limits);
    this.#deadline = new Deadline(this.#limits.checkTime);
  }

  /** Charges for something that is kept to the end of the check, at about a hundred bytes a step. */
  hold(steps: number): void {
    if ((this.#held += steps) > this.#limits.steps) throw new LimitError("steps");
    this.work(steps);
  }

  work(steps = STEPS_BETWEEN_LOOKS): void {
    if ((this.#sinceLook += steps) < STEPS_BETWEEN_LOOKS) return;
    this.#sinceLook = 0;
    if (this.#deadline.isPassed) throw new LimitError("checkTime");
  }

  refund(milliseconds: number): void {
    this.#deadline.refund(milliseconds);
  }
}
