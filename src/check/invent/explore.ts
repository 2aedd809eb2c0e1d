import type { Shape } from "../../analysis/shapes/shape.ts";
import type { Region } from "../../analysis/shapes/survey.ts";
import { inputsOf } from "../../analysis/shapes/term.ts";
import type { Branches } from "../coverage.ts";
import { admitted } from "./assumptions.ts";
import type { PlanPicker } from "./build-data.ts";
import { fill } from "./choice.ts";
import { Plan } from "./plan.ts";
import type { Probe } from "./probes.ts";
import type { Random } from "./random.ts";
import type { Rehearsal, Trial } from "./rehearsal.ts";
import type { Study } from "./study.ts";
import { basics, listDepth, typical } from "./values.ts";

/** Data sets for probes, beyond one for each branch. */
const EXTRA_DATA_SETS = 96;
const MAX_DATA_SETS = 2000;
/** Rounds in a row that may reach nothing new before a search ends. */
const PATIENCE = 6;
const MIXED_DATA_SETS = 4;
const MAX_MIXED_PLANS = 64;
/** Data sets in a row that may be no evidence before the page is given up. */
const MAX_FAILURES = 8;

/** Invents the data sets for one page: everyday values, then the probes, then what is still missed, then mixes. */
export class Explorer {
  readonly #study: Study;
  readonly #rehearsal: Rehearsal;
  readonly #branches: Branches;
  readonly #random: Random;
  readonly #reached = new Set<number>();
  /** The first plans that were evidence. */
  readonly #plans: Plan[] = [];
  #failures = 0;
  #withheld: readonly Shape[];

  constructor(study: Study, rehearsal: Rehearsal, branches: Branches, random: Random) {
    this.#study = study;
    this.#rehearsal = rehearsal;
    this.#branches = branches;
    this.#random = random;
    this.#withheld = study.newInputs;
  }

  *trials(): Generator<Trial> {
    const limit = Math.min(this.#branches.count + EXTRA_DATA_SETS, MAX_DATA_SETS);
    const { probes, solver } = this.#study;
    // What only the new version reads is left out at first, or a renamed variable would mirror the old one.
    const hasNewInputs = this.#withheld.length > 0;
    yield this.#run(this.#freshPlan(), [], []);
    yield* this.#pack(hasNewInputs ? probes.filter((probe) => probe.solver === solver) : probes, limit);
    yield* this.#chase();
    yield* this.#mix();
    yield* this.#ragged();
    if (!hasNewInputs) return;
    this.#withheld = [];
    yield this.#run(this.#freshPlan(), [], []);
    yield* this.#pack(
      probes.filter((probe) => probe.solver !== solver),
      limit,
    );
  }

  #record(trial: Trial): Trial {
    if (!trial.fault) for (const number of trial.reached) this.#reached.add(number);
    return trial;
  }

  #run(plan: Plan, probes: readonly Probe[], pending: Probe[]): Trial {
    const trial = this.#rehearsal.runAndRepair(plan, (inputs) => {
      // Any one of them may have been harmless, so each gets a try with the others at their everyday values.
      for (const probe of inputs.length > 1 && inputs.length < 5 ? probes : []) {
        const [pin, ...more] = probe.pins;
        if (!pin || more.length > 0 || !inputs.includes(pin[0])) continue;
        const others = inputs
          .filter((shape) => shape !== pin[0])
          .map((shape) => [shape, typical(shape)] as const);
        pending.push({ ...probe, pins: [pin, ...others] });
      }
    });
    this.#failures = trial.fault ? this.#failures + 1 : 0;
    if (!trial.fault && this.#plans.length < MAX_MIXED_PLANS) this.#plans.push(plan.withoutPromises());
    return this.#record(trial);
  }

  /** A plan that stays out of every region where the old version cannot be rendered. */
  #freshPlan(): Plan {
    const plan = new Plan();
    for (const shape of this.#withheld) plan.pin(shape, undefined);
    for (const { region } of this.#rehearsal.obstacles)
      for (let step = region; step && !this.#study.solver.require(plan, step.test, !step.wanted);)
        step = step.parent;
    return plan;
  }

  #add(plan: Plan, { pins, goal, region, solver }: Probe): boolean {
    solver.budget.work(1);
    for (const [shape, choice] of pins)
      if (plan.isPinned(shape) && plan.valueOf(shape) !== choice) return false;
    if (solver.isBlocked(plan, region)) return false;
    const prepare = (): boolean =>
      pins.every(([shape, choice]) => plan.pin(shape, choice)) &&
      (!goal || solver.require(plan, goal, true, true));
    return solver.reach(plan, region, prepare);
  }

  /** Puts as many probes as agree with each other into each data set. */
  *#pack(
    probes: readonly Probe[],
    limit: number,
    vary?: (plan: Plan, probe: Probe) => void,
  ): Generator<Trial> {
    let pending = probes;
    for (let count = 0; count < limit && this.#failures < MAX_FAILURES; count++) {
      const obstacles = this.#rehearsal.obstacles.length;
      const plan = this.#freshPlan();
      const [added, left]: [Probe[], Probe[]] = [[], []];
      for (const probe of pending) {
        if (added.length === 0 && probe.rank === "spare") continue;
        if (this.#add(plan, probe)) added.push(probe);
        // A probe that an empty plan cannot take asks for the impossible.
        else if (added.length > 0) left.push(probe);
      }
      if (added.length === 0) return;
      if (vary) for (const probe of added) vary(plan, probe);
      if (plan.choices.size > 0) yield this.#run(plan, added, left);
      pending = this.#rehearsal.obstacles.length > obstacles ? [...added, ...left] : left;
    }
  }

  #missed(): Probe[] {
    const { survey, solver } = this.#study;
    return survey.spots.flatMap(({ node, role, term, region }) =>
      [true, false].flatMap((wanted): Probe[] => {
        const number = role === "value" ? undefined : this.#branches.numberOf(node, wanted);
        if (number === undefined || this.#reached.has(number)) return [];
        return [{ region: { parent: region, test: term, wanted }, pins: [], rank: "branch", solver }];
      }),
    );
  }

  /** Solves afresh for the branches that rendering shows to be missed, with chance deciding what the solver cannot. */
  *#chase(): Generator<Trial> {
    const { solver } = this.#study;
    const vary = (plan: Plan, { region }: Probe): void => {
      for (const shape of inputsAround(region)) {
        const choice = this.#random.pick(admitted(shape, basics(shape), solver.latitude));
        if (this.#random.below(3) > 0) plan.attempt(() => plan.choose(shape, choice));
      }
    };
    solver.shuffle = this.#random;
    for (let idle = 0; idle < PATIENCE && this.#reached.size < this.#branches.count;) {
      const before = this.#reached.size;
      yield* this.#pack(this.#random.rotate(this.#missed()), idle === 0 ? 8 : 2, vary);
      idle = this.#reached.size > before ? 0 : idle + 1;
    }
    solver.shuffle = undefined;
  }

  /** The lists within the first row are empty, and then those within the last: an inner loop may leave its mark. */
  *#ragged(): Generator<Trial> {
    const [everyday] = this.#plans;
    const sparse = new Plan();
    const rows = this.#study.survey.root.descendants().filter(({ step }) => step === "element");
    for (const shape of rows.flatMap((row) => [row, ...row.children.values()]))
      if (shape.kind === "array" && shape.traits.has("list")) sparse.choices.set(shape, fill(0));
    if (!everyday || sparse.choices.size === 0) return;
    for (const emptyRow of [0, 2]) {
      const pick: PlanPicker = (shape, outer, row) =>
        shape.step === "element" && row === emptyRow && listDepth(shape) === 1 ? sparse : outer;
      yield this.#record(this.#rehearsal.runPlan(everyday, pick));
    }
  }

  /** A plan gives every row of a list the same choices. These give each row, and some inputs, those of another plan. */
  *#mix(): Generator<Trial> {
    const [first, second] = this.#plans;
    if (!first || !second) return;
    const pick = (shape: Shape, outer: Plan): Plan =>
      shape.step === "element" || this.#random.below(4) === 0
        ? (this.#random.pick(this.#plans) ?? outer)
        : outer;
    for (let idle = 0; idle < MIXED_DATA_SETS;) {
      const before = this.#reached.size;
      yield this.#record(this.#rehearsal.runPlan(first, pick));
      idle = this.#reached.size > before ? 0 : idle + 1;
    }
  }
}

function inputsAround(region: Region | undefined): Set<Shape> {
  const inputs = new Set<Shape>();
  for (let step = region; step; step = step.parent)
    for (const shape of inputsOf(step.test)) inputs.add(shape);
  return inputs;
}
