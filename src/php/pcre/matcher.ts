import { type Bytes, bytesToText } from "../bytes.ts";
import { LimitError, type PhpRuntime } from "../runtime.ts";
import { lower } from "../text.ts";
import { codePointAt, sequenceLength } from "../utf8.ts";
import type { CharacterSet, Program, Step } from "./program.ts";
import type { Anchor } from "./syntax.ts";

/**
 * Time is counted in moves of the matcher and not read from a clock, so that a template passes the
 * `patternTime` limit on every machine or on none.
 */
const MOVES_PER_MILLISECOND = 25_000;
const MAX_CHOICES = 1_000_000;
const FAILED = -1;
const LINE_FEED = 10;

/** A way that is still to be tried. For a run of characters, `bound` is where giving back or taking more ends. */
interface Choice {
  readonly step: Step;
  position: number;
  bound: number | undefined;
  readonly trailLength: number;
}

/**
 * Matches by backtracking, as PCRE does. JavaScript's own engine cannot be interrupted, and differs on
 * groups in loops, on references to unset groups and on options inside a pattern.
 */
export class Matcher {
  /** Byte offsets, or -1: group n starts at `slots[2n]` and ends at `slots[2n + 1]`. */
  readonly slots: number[];
  readonly #program: Program;
  readonly #subject: Bytes;
  readonly #php: PhpRuntime;
  /** Pairs of a slot and its earlier value, to be put back on backtracking. */
  readonly #trail: number[] = [];
  readonly #choices: Choice[] = [];
  #searchStart = 0;
  #moves = 0;

  constructor(program: Program, subject: Bytes, php: PhpRuntime) {
    this.#program = program;
    this.#subject = subject;
    this.#php = php;
    this.slots = new Array<number>(program.slotCount).fill(FAILED);
  }

  /** Finds the first match from `from` on. With `mustAdvance`, an empty match at `from` does not count. */
  search(from: number, mustAdvance: boolean): boolean {
    const { start } = this.#program;
    const first = start.op === "run" && start.min > 0 ? start.set : undefined;
    const last = start.op === "anchor" && start.anchor === "start" ? from : this.#subject.length;
    this.#searchStart = from;
    this.#undo(0);
    let end = FAILED;
    for (let position = from; position <= last && end === FAILED; position = this.#after(position)) {
      this.#moves++;
      if (first && !this.#isIn(first, position)) continue;
      this.slots[0] = position;
      this.slots[1] = end = this.#run(start, position, mustAdvance ? from : FAILED);
    }
    this.#pay();
    return end !== FAILED;
  }

  #pay(): void {
    this.#php.spend("patternTime", this.#moves / MOVES_PER_MILLISECOND);
    this.#moves = 0;
    if (this.#choices.length + this.#trail.length > MAX_CHOICES) throw new LimitError("patternTime");
  }

  #after(position: number): number {
    const isLong = this.#program.isUnicode && position < this.#subject.length;
    return position + (isLong ? sequenceLength(this.#subject.charCodeAt(position)) : 1);
  }

  #before(position: number): number {
    let start = position - 1;
    while (this.#program.isUnicode && (this.#subject.charCodeAt(start) & 0xc0) === 0x80) start--;
    return start;
  }

  #isIn(set: CharacterSet, position: number): boolean {
    if (position < 0 || position >= this.#subject.length) return false;
    const byte = this.#subject.charCodeAt(position);
    return set.has(byte > 0x7f && this.#program.isUnicode ? codePointAt(this.#subject, position) : byte);
  }

  #slot(slot: number): number {
    return this.slots[slot] ?? FAILED;
  }

  #set(slot: number, position: number): void {
    this.#trail.push(slot, this.#slot(slot));
    this.slots[slot] = position;
  }

  #undo(length: number): void {
    while (this.#trail.length > length) {
      const position = this.#trail.pop() ?? FAILED;
      this.slots[this.#trail.pop() ?? 0] = position;
    }
  }

  #remember(step: Step, position: number, bound?: number): void {
    this.#choices.push({ step, position, bound, trailLength: this.#trail.length });
  }

  /** Gives where the match ends. Its choices are forgotten, which is what makes inner groups atomic. */
  #run(first: Step, start: number, forbiddenEnd: number): number {
    const choices = this.#choices;
    const [base, trailLength] = [choices.length, this.#trail.length];
    let step = first;
    let position = start;
    for (;;) {
      if (++this.#moves > MOVES_PER_MILLISECOND) this.#pay();
      if (step.op === "accept") {
        if (position !== forbiddenEnd) break;
      } else if (step.op === "ifAdvanced") {
        step = position === this.#slot(step.slot) ? step.otherwise : step.next;
        continue;
      } else if ((position = this.#perform(step, position)) !== FAILED) {
        step = step.next;
        continue;
      }
      const choice = this.#backtrack(base);
      if (!choice) {
        this.#undo(trailLength);
        return FAILED;
      }
      step = choice.step.op === "run" && choice.bound !== undefined ? choice.step.next : choice.step;
      position = choice.position;
    }
    if (choices.length > base) choices.length = base;
    return position;
  }

  /** The latest choice that has a way left, moved on to that way. */
  #backtrack(base: number): Choice | undefined {
    const choices = this.#choices;
    for (let choice; choices.length > base && (choice = choices.pop());) {
      this.#undo(choice.trailLength);
      const { step, position, bound } = choice;
      if (step.op !== "run" || bound === undefined) return choice;
      if (step.greed === "lazy") {
        if (bound === 0 || !this.#isIn(step.set, position)) continue;
        choice.position = this.#after(position);
        choice.bound = bound - 1;
      } else {
        if (position <= bound) continue;
        choice.position = this.#before(position);
      }
      choices.push(choice);
      return choice;
    }
    return undefined;
  }

  /** Gives the position after the step. */
  #perform(step: Exclude<Step, { op: "accept" | "ifAdvanced" }>, position: number): number {
    switch (step.op) {
      case "run":
        return this.#takeRun(step, position);
      case "fork":
        this.#remember(step.otherwise, position);
        return position;
      case "mark":
        this.#set(step.slot, position);
        return position;
      case "capture":
        this.#set(2 * step.group, this.#slot(step.slot));
        this.#set(2 * step.group + 1, position);
        return position;
      case "inner": {
        const end = this.#run(step.body, position, FAILED);
        if (step.mode === "consume") return end;
        return (end === FAILED) === (step.mode === "forbid") ? position : FAILED;
      }
      case "back": {
        let start = position;
        for (let count = 0; count < step.count && start >= 0; count++, this.#moves++)
          start = this.#before(start);
        return start;
      }
      case "anchor":
        return this.#isAt(step.anchor, position) ? position : FAILED;
      case "boundary": {
        const isBoundary = this.#isIn(step.word, this.#before(position)) !== this.#isIn(step.word, position);
        return isBoundary !== step.negated ? position : FAILED;
      }
      case "reference":
        return this.#takeAgain(step.group, step.caseless, position);
    }
  }

  #takeRun(step: Step & { op: "run" }, start: number): number {
    const { set, min, max, greed } = step;
    const most = greed === "lazy" ? min : max;
    let [position, shortest, count] = [start, start, 0];
    while (count < most && this.#isIn(set, position)) {
      position = this.#after(position);
      if (++count === min) shortest = position;
    }
    this.#moves += count;
    if (count < min) return FAILED;
    if (greed === "lazy") this.#remember(step, position, max - min);
    else if (greed === "greedy" && count > min) this.#remember(step, position, shortest);
    return position;
  }

  #takeAgain(group: number, caseless: boolean, position: number): number {
    if (this.#slot(2 * group) === FAILED) return FAILED;
    const earlier = this.#subject.slice(this.#slot(2 * group), this.#slot(2 * group + 1));
    const here = this.#subject.slice(position, position + earlier.length);
    this.#moves += here.length;
    const fold = (text: Bytes): string =>
      this.#program.isUnicode ? bytesToText(text).toLowerCase() : lower(text);
    return here === earlier || (caseless && fold(here) === fold(earlier))
      ? position + earlier.length
      : FAILED;
  }

  #isAt(anchor: Anchor, position: number): boolean {
    const left = this.#subject.length - position;
    switch (anchor) {
      case "start":
        return position === 0;
      case "searchStart":
        return position === this.#searchStart;
      case "lineStart":
        return position === 0 || (left > 0 && this.#subject.charCodeAt(position - 1) === LINE_FEED);
      case "end":
        return left === 0;
      case "endOrFinalBreak":
        return left === 0 || (left === 1 && this.#subject.charCodeAt(position) === LINE_FEED);
      case "lineEnd":
        return left === 0 || this.#subject.charCodeAt(position) === LINE_FEED;
    }
  }
}
