import type { Shape } from "../../analysis/shapes/shape.ts";
import type { Region } from "../../analysis/shapes/survey.ts";
import type { Term } from "../../analysis/shapes/term.ts";
import { isComparison } from "../../analysis/uses.ts";
import { binary, not } from "../../ast/build.ts";
import type { Conditional } from "../../ast/index.ts";
import { findAll, rewrite } from "../../ast/walk.ts";
import { type Latitude, admitted } from "./assumptions.ts";
import { Atom, type Evaluator } from "./atom.ts";
import { type Choice, numberChoice, numberIn } from "./choice.ts";
import { choicesNear, valuesNamedIn } from "./hints.ts";
import type { Plan } from "./plan.ts";
import type { Random } from "./random.ts";
import { basics, numbersAround, typical } from "./values.ts";

/** Tries at changing several inputs at once, where changing one does not do. */
const JOINT_TRIES = 12;
/** Atoms looked at for one region. Conditions on conditional values can branch without end. */
const MAX_EFFORT = 400;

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
  /** Whether the values that this side's conditions name are taken to occur. */
  readonly trustsNames: boolean;
  /** When set, candidates are tried from a random start, so that another try finds another solution. */
  shuffle: Random | undefined;
  readonly #compile: (term: Term) => Evaluator;
  readonly #simplified = new Map<Term, Atom | Term>();
  readonly #candidates = new Map<Atom, Map<Shape, Choice[]>>();
  readonly #reached = new WeakMap<Plan, Set<Region>>();
  #effort = 0;

  constructor(compile: (term: Term) => Evaluator, latitude: Latitude, trustsNames: boolean) {
    this.#compile = compile;
    this.latitude = latitude;
    this.trustsNames = trustsNames;
  }

  /** Call it within `plan.attempt`. */
  reach(plan: Plan, region: Region | undefined): boolean {
    const reached = this.#reached.get(plan) ?? new Set();
    this.#reached.set(plan, reached);
    // Inner conditions come first: they tend to be the narrower ones.
    for (let step = region; step && !reached.has(step); step = step.parent) {
      const done = step;
      if (!this.require(plan, done.test, done.wanted)) return false;
      reached.add(done);
      plan.onUndo(() => reached.delete(done));
    }
    return true;
  }

  require(plan: Plan, test: Term, wanted: boolean): boolean {
    this.#effort = 0;
    return plan.attempt(() => this.#require(plan, test, wanted));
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
    if (++this.#effort > MAX_EFFORT) return false;
    const simpler = this.#simplify(term);
    return simpler instanceof Atom
      ? this.#requireAtom(plan, simpler, wanted)
      : this.#require(plan, simpler, wanted);
  }

  #simplify(term: Term): Atom | Term {
    const simpler = this.#simplified.get(term) ?? withoutChoice(term) ?? new Atom(term, this.#compile);
    this.#simplified.set(term, simpler);
    return simpler;
  }

  #requireAtom(plan: Plan, atom: Atom, wanted: boolean): boolean {
    // Rendering will tell.
    if (!atom.isKnown) return true;
    const holds = (): boolean => atom.is(wanted, plan);
    if (!holds() && !this.#search(plan, atom, holds)) return false;
    plan.promise(atom.inputs, holds);
    return true;
  }

  #search(plan: Plan, atom: Atom, holds: () => boolean): boolean {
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
