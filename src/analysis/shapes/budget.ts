import { type Limits, withDefaults } from "../../diagnostics/limits.ts";
import { LimitError } from "../../php/runtime.ts";

/** Reading the clock costs about as much as this many of the smallest steps. */
const STEPS_BETWEEN_LOOKS = 200;

function processorTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The memory and the time that the study and the check of one file may take. Past them, it throws a `LimitError`. */
export class Budget {
  readonly #limits: Limits;
  #held = 0;
  #sinceLook = 0;
  #start = performance.now();
  readonly #processorStart = processorTime();

  constructor(limits?: Partial<Limits>) {
    this.#limits = withDefaults(limits);
  }

  /** Charges for something that is kept to the end of the check, at about a hundred bytes a step. */
  hold(steps: number): void {
    if ((this.#held += steps) > this.#limits.steps) throw new LimitError("steps");
    this.work(steps);
  }

  work(steps = STEPS_BETWEEN_LOOKS): void {
    if ((this.#sinceLook += steps) < STEPS_BETWEEN_LOOKS) return;
    this.#sinceLook = 0;
    const { checkTime } = this.#limits;
    // A busy machine stretches the first measure, and other threads add to the second.
    if (performance.now() - this.#start > checkTime && processorTime() - this.#processorStart > checkTime)
      throw new LimitError("checkTime");
  }

  /** Gives back time that went into waiting for something with a limit of its own. */
  refund(milliseconds: number): void {
    this.#start += milliseconds;
  }
}
