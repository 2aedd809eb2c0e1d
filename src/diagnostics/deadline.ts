function processorTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** A time limit that a busy machine does not bring forward. */
export class Deadline {
  readonly #allowed: number;
  #start = performance.now();
  readonly #processorStart = processorTime();

  constructor(milliseconds: number) {
    this.#allowed = milliseconds;
  }

  get isPassed(): boolean {
    // A busy machine stretches the first measure, and other threads add to the second.
    return (
      performance.now() - this.#start > this.#allowed &&
      processorTime() - this.#processorStart > this.#allowed
    );
  }

  /** Gives back time that went into waiting for something with a limit of its own. */
  refund(milliseconds: number): void {
    this.#start += milliseconds;
  }
}
