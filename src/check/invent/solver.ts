import type { Budget } from "../../analysis/shapes/budget.ts";
import type { Shape } from "../../analysis/shapes/shape.ts";
import type { Region } from "../../analysis/shapes/survey.ts";
import { type Term, isUnknown } from "../../analysis/shapes/term.ts";
import { isComparison } from "../../analysis/uses.ts";
import { binary, not } from "../../ast/build.ts";
import type { Conditional } from "../../ast/index.ts";
import { findAll, rewrite } from "../../ast/walk.ts";
import { type Latitude, admitted } from "./assumptions.ts";
import { Atom, type Evaluator } from "./atom.ts";
import { type Choice, numberChoice, numberIn } from "./choice.ts";
import { choicesNear, valuesNamedIn } from "./hints.ts";
import { Plan } from "./plan.ts";
import type { Random } from "./random.ts";
import { basics, numbersAround, typical } from "./values.ts";

/** Tries at changing several inputs at once, where changing one does not do. */
const JOINT_TRIES = 12;
/** Atoms looked at for one region. Conditions on conditional values can branch without end. */
const MAX_EFFORT = 400;

/** A plan in which an atom has been sought in vain this often is too full for it. A later one may have room. */
const MISSES_IN_A_PLAN = 2;

const ATOM_COST = 20;

/** The searches for one outcome of an atom that found nothing. */
interface Misses {
  /** The plan of the latest, and how many there were in it. */
  plan: Plan | undefined;
  count: number;
  /** Not even an empty plan can be made to give it. */
  isHopeless: boolean;
}

type RegionState = "reached" | "blocked";

/** Lifts the first `?:` within a term to its top, as plain logic. */
function withoutChoice(term: Term): Term | undefined {
  const [choice] = findAll(term, "Conditional");
  if (!choice) return undefined;
  const taking = (arm: "consequent" | "alternate"): Term =>
    rewrite(term, { Conditional: (node: Conditional) => (node === choice ? node[arm] : undefined) });
  return binary(
    binary(choice.test, "&&", taking("consequent")),
    "||",
    binary(not(choice.test), "&&", taking("alternate")),
  );
}

/** Changes a plan so that the conditions of one side come out as wanted. */
export class Solver {
  readonly latitude: Latitude;
  readonly budget: Budget;
  /** Whether the values that this side's conditions name are taken to occur. */
  readonly trustsNames: boolean;
  /** When set, candidates are tried from a random start, so that another try finds another solution. */
  shuffle: Random | undefined;
  readonly #compile: (term: Term) => Evaluator;
  readonly #simplified = new Map<Term, Atom | Term>();
  readonly #candidates = new Map<Atom, Map<Shape, Choice[]>>();
  readonly #solved = [new Map<Atom, Choice[]>(), new Map<Atom, Choice[]>()];
  readonly #misses = [new Map<Atom, Misses>(), new Map<Atom, Misses>()] as const;
  readonly #states = new WeakMap<Plan, Map<Region, RegionState>>();
  #exactly = false;
  #effort = 0;

  constructor(compile: (term: Term) => Evaluator, latitude: Latitude, trustsNames: boolean, budget: Budget) {
    this.budget = budget;
    this.#compile = compile;
    this.latitude = latitude;
    this.trustsNames = trustsNames;
  }

  /** Whether an earlier `reach` has shown that the plan's promises rule a region out. */
  isBlocked(plan: Plan, region: Region | undefined): boolean {
    const states = this.#statesIn(plan);
    let known = region;
    while (known && !states.has(known)) known = known.parent;
    if (!known || states.get(known) === "reached") return false;
    for (let step = region; step && step !== known; step = step.parent) states.set(step, "blocked");
    return true;
  }

  /** Makes the plan reach a region once `prepare` has changed it, or else leaves the plan as it was. */
  reach(plan: Plan, region: Region | undefined, prepare: () => boolean = () => true): boolean {
    const states = this.#statesIn(plan);
    let step = region;
    let isPrepared = false as boolean;
    const isReached = plan.attempt(() => {
      if (!(isPrepared = prepare())) return false;
      // Inner conditions come first: they tend to be the narrower ones.
      for (; step && states.get(step) !== "reached"; step = step.parent) {
        const done = step;
        if (!this.require(plan, done.test, done.wanted)) return false;
        states.set(done, "reached");
        plan.onUndo(() => states.delete(done));
      }
      return true;
    });
    const failed = step;
    if (failed && !isReached && isPrepared)
      plan.attempt(() => {
        if (!this.require(plan, failed.test, failed.wanted)) states.set(failed, "blocked");
        return false;
      });
    return isReached;
  }

  /** What cannot be known without rendering is taken to come out as wanted, unless `exactly` is set. */
  require(plan: Plan, test: Term, wanted: boolean, exactly = false): boolean {
    this.#effort = 0;
    this.#exactly = exactly;
    return plan.attempt(() => this.#require(plan, test, wanted));
  }

  #statesIn(plan: Plan): Map<Region, RegionState> {
    let states = this.#states.get(plan);
    if (!states) this.#states.set(plan, (states = new Map<Region, RegionState>()));
    return states;
  }

  #require(plan: Plan, term: Term, wanted: boolean): boolean {
    if (term.type === "Unary" && term.operator === "!") return this.#require(plan, term.operand, !wanted);
    if (term.type === "Binary" && (term.operator === "&&" || term.operator === "||")) {
      const operands = [term.left, term.right];
      if ((term.operator === "&&") === wanted)
        return operands.every((operand) => this.#require(plan, operand, wanted));
      const tried = this.shuffle?.rotate(operands) ?? operands;
      return tried.some((operand) => plan.attempt(() => this.#require(plan, operand, wanted)));
    }
    this.budget.work(1);
    if (++this.#effort > MAX_EFFORT) return false;
    const simpler = this.#simplify(term);
    return simpler instanceof Atom
      ? this.#requireAtom(plan, simpler, wanted)
      : this.#require(plan, simpler, wanted);
  }

  #simplify(term: Term): Atom | Term {
    const known = this.#simplified.get(term);
    if (known) return known;
    this.budget.hold(ATOM_COST);
    const simpler = withoutChoice(term) ?? new Atom(term, this.#compile, this.budget);
    this.#simplified.set(term, simpler);
    return simpler;
  }

  #requireAtom(plan: Plan, atom: Atom, wanted: boolean): boolean {
    if (!atom.isKnown) return !this.#exactly || isUnknown(atom.term);
    const holds = (): boolean => atom.is(wanted, plan);
    if (!holds() && !this.#search(plan, atom, wanted, holds)) return false;
    plan.promise(atom.inputs, holds);
    return true;
  }

  #search(plan: Plan, atom: Atom, wanted: boolean, holds: () => boolean): boolean {
    const [only] = atom.inputs;
    if (only && atom.inputs.length === 1 && !this.shuffle) {
      if (plan.isPinned(only)) return false;
      return this.#solutions(atom, only, wanted).some((choice) =>
        plan.attempt(() => plan.choose(only, choice) && holds()),
      );
    }
    if (this.shuffle) return this.#vary(plan, atom, holds);
    const misses = this.#missesOf(atom, wanted);
    if (misses.isHopeless || (misses.plan === plan && misses.count >= MISSES_IN_A_PLAN)) return false;
    if (this.#vary(plan, atom, holds)) return true;
    if (misses.plan === undefined) {
      const empty = new Plan();
      const holdsAlone = (): boolean => atom.is(wanted, empty);
      misses.isHopeless = !holdsAlone() && !this.#vary(empty, atom, holdsAlone);
    }
    misses.count = misses.plan === plan ? misses.count + 1 : 1;
    misses.plan = plan;
    return false;
  }

  #missesOf(atom: Atom, wanted: boolean): Misses {
    const byAtom = this.#misses[wanted ? 1 : 0];
    let misses = byAtom.get(atom);
    if (!misses) byAtom.set(atom, (misses = { plan: undefined, count: 0, isHopeless: false }));
    return misses;
  }

  /** Changes one of the atom's inputs, or else two, until it holds. */
  #vary(plan: Plan, atom: Atom, holds: () => boolean): boolean {
    const free = atom.inputs.filter((shape) => !plan.isPinned(shape));
    const changeOne = (shape: Shape): boolean => {
      const candidates = [...this.#aimed(plan, atom, shape), ...this.#standing(atom, shape)];
      return (this.shuffle?.rotate(candidates) ?? candidates).some((choice) =>
        plan.attempt(() => plan.choose(shape, choice) && holds()),
      );
    };
    if (free.some(changeOne)) return true;
    const [first, ...others] = free;
    if (!first || others.length === 0) return false;
    return this.#standing(atom, first)
      .slice(0, JOINT_TRIES)
      .some((choice) => plan.attempt(() => plan.choose(first, choice) && others.some(changeOne)));
  }

  /** The choices that satisfy an atom of one input. They are the same in every plan. */
  #solutions(atom: Atom, shape: Shape, wanted: boolean): Choice[] {
    const known = this.#solved[Number(wanted)]?.get(atom);
    if (known) return known;
    const plan = new Plan();
    const solutions = [...this.#aimed(plan, atom, shape), ...this.#standing(atom, shape)].filter(
      (choice) => plan.choose(shape, choice) && atom.is(wanted, plan),
    );
    this.#solved[Number(wanted)]?.set(atom, solutions);
    return solutions;
  }

  /** Candidates that do not depend on the other inputs. */
  #standing(atom: Atom, shape: Shape): Choice[] {
    const byShape = this.#candidates.get(atom) ?? new Map<Shape, Choice[]>();
    this.#candidates.set(atom, byShape);
    let candidates = byShape.get(shape);
    if (!candidates) {
      const named = valuesNamedIn(atom.term);
      const others = [
        ...named.flatMap((value) => choicesNear(shape, value)),
        typical(shape),
        ...basics(shape),
      ];
      candidates = [
        ...new Set([
          ...admitted(shape, named, this.latitude, this.trustsNames),
          ...admitted(shape, others, this.latitude),
        ]),
      ];
      byShape.set(shape, candidates);
    }
    return candidates;
  }

  /** Candidates from what the other inputs are now. */
  #aimed(plan: Plan, atom: Atom, shape: Shape): Choice[] {
    const { term, inputs } = atom;
    const values = inputs.filter((other) => other !== shape).map((other) => plan.valueOf(other));
    const near = values.flatMap((value) => choicesNear(shape, value));
    const isComputed =
      term.type === "Binary" && isComparison(term) && (term.left.type !== "Variable" || inputs.length > 1);
    if (isComputed && shape.kind === "number")
      near.unshift(...this.#crossing(plan, term.left, term.right, shape));
    return admitted(shape, near, this.latitude);
  }

  /** Where the two sides meet, supposing that they are linear in `shape`. */
  #crossing(plan: Plan, left: Term, right: Term, shape: Shape): Choice[] {
    const sides = [left, right].map((side) => this.#simplify(side));
    const gapAt = (value: number): number => {
      let gap = NaN;
      plan.attempt(() => {
        plan.choose(shape, numberChoice(value));
        const [first = NaN, second = NaN] = sides.map((side) =>
          side instanceof Atom ? numberIn(side.valueIn(plan)) : NaN,
        );
        gap = first - second;
        return false;
      });
      return gap;
    };
    const gap = gapAt(10);
    const crossing = 10 - (gap * 100) / (gapAt(110) - gap);
    return Number.isFinite(crossing) ? [...numbersAround(Math.round(crossing)), numberChoice(crossing)] : [];
  }
}
