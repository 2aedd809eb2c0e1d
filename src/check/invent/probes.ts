import { candidatesOf } from "../../analysis/shapes/access.ts";
import { type Shape, shapeOf } from "../../analysis/shapes/shape.ts";
import type { Region, Spot } from "../../analysis/shapes/survey.ts";
import { type Term, holdsUnknown, inputsOf, isUnknown } from "../../analysis/shapes/term.ts";
import { alternativesOf, argumentsOf, givesNumber, isComparison } from "../../analysis/uses.ts";
import { binary, number } from "../../ast/build.ts";
import type { Binary, Call, Modifier } from "../../ast/index.ts";
import { CHILD_KEYS, childrenAt, isList } from "../../ast/walk.ts";
import { admitted } from "./assumptions.ts";
import { type Choice, fill, numberChoice, numberIn } from "./choice.ts";
import { choicesNear, literalOf, textsHolding, valuesNamedIn } from "./hints.ts";
import { rotated } from "./random.ts";
import type { Solver } from "./solver.ts";
import * as values from "./values.ts";

/** Probes are tried in this order. A `spare` one only takes room that is left in the data sets of others. */
export const RANKS = ["branch", "boundary", "value", "spare"] as const;

type Rank = (typeof RANKS)[number];

export type Pin = readonly [Shape, Choice];

/** Something that one data set should do: reach a region with some inputs at given values. */
export interface Probe {
  readonly region: Region | undefined;
  readonly pins: readonly Pin[];
  /** A condition that must be known to hold. */
  readonly goal?: Term;
  readonly rank: Rank;
  readonly solver: Solver;
}

const PROBE_COST = 5;

type Where = Region | undefined;

/** Operands on which PHP 5 and PHP 8, or `==` and `===`, disagree. */
const UNLIKE_PAIRS: readonly (readonly [Choice, Choice])[] = [
  ["", 0],
  [0, ""],
  [undefined, ""],
  ["7", 7],
  ["07", "7"],
  [null, -3],
];

const within = (parent: Where, test: Term, wanted: boolean): Region => ({ parent, test, wanted });

/** Works out, for each spot of a page, the data on which a slightly different template would print something else. */
export class ProbeFinder {
  readonly probes: Probe[] = [];
  /** The regions in which each choice is tried already. */
  readonly #tried = new Map<Shape, Map<Choice, Set<Where>>>();
  readonly #seen = new Map<Where, Set<Term>>();
  #solver: Solver;
  #onlyNew = false;

  constructor(solver: Solver) {
    this.#solver = solver;
  }

  /** Moves on to the other side, which adds only what has not been tried on this one. */
  turnTo(solver: Solver): void {
    this.#solver = solver;
    this.#onlyNew = true;
  }

  add({ role, term, region }: Spot): void {
    if (role === "test") this.#condition(term, region);
    else if (role === "loop") this.#loop(term, region);
    else this.#value(term, region, false);
    if (role === "value" && region && !this.#isSeen(region.test, region)) this.#aim(region, "branch");
  }

  #isSeen(term: Term, region: Where): boolean {
    const seen = this.#seen.get(region) ?? new Set();
    this.#seen.set(region, seen);
    return seen.size === seen.add(term).size;
  }

  #aim(region: Where, rank: Rank, pins: readonly Pin[] = []): void {
    const text = pins[0]?.[1];
    this.#solver.budget.hold(PROBE_COST + (typeof text === "string" ? text.length / 100 : 0));
    this.probes.push({ region, pins, rank, solver: this.#solver });
  }

  #try(
    shape: Shape,
    choices: readonly Choice[],
    region: Where,
    rank: Rank,
    { named = false, once = this.#onlyNew } = {},
  ): void {
    this.#solver.budget.work(choices.length);
    const tried = this.#tried.get(shape) ?? new Map<Choice, Set<Where>>();
    this.#tried.set(shape, tried);
    const fitting = admitted(shape, choices, this.#solver.latitude, named && this.#solver.trustsNames);
    // Inputs take their turns in different orders. If all were empty at once, one could hide another.
    for (const choice of rotated(fitting, shape.salt)) {
      const regions = tried.get(choice) ?? new Set();
      if (regions.has(region) || (once && regions.size > 0)) continue;
      if (rank !== "spare") tried.set(choice, regions.add(region));
      this.#aim(region, rank, [[shape, choice]]);
    }
  }

  #loop(source: Term, region: Where): void {
    for (const wanted of [true, false]) this.#aim(within(region, source, wanted), "branch");
    for (const shape of inputsOf(source)) {
      if (shape.kind === "array")
        this.#try(
          shape,
          [fill(0), fill(1), fill(3, true), fill(6), ...values.BLANKS, false],
          region,
          "boundary",
        );
      else this.#try(shape, [0, 1, 9, "3", undefined, "", fill(2)], region, "boundary");
    }
    this.#value(source, region, false);
  }

  #condition(test: Term, region: Where): void {
    if (test.type === "Unary" && test.operator === "!") return this.#condition(test.operand, region);
    if (test.type === "Binary" && (test.operator === "&&" || test.operator === "||")) {
      // An operand shows only while the other leaves the result to it.
      const leavesOpen = test.operator === "&&";
      const isGuard = inputsOf(test.left).some((shape) => inputsOf(test.right).includes(shape));
      this.#condition(test.left, isGuard ? region : within(region, test.right, leavesOpen));
      return this.#condition(test.right, within(region, test.left, leavesOpen));
    }
    for (const wanted of [true, false]) this.#aim(within(region, test, wanted), "branch");
    if (test.type === "Binary" && test.operator === "xor")
      for (const side of [test.left, test.right]) this.#condition(side, region);
    else if (test.type === "Binary" && isComparison(test)) this.#comparison(test, region);
    else this.#truth(test, region);
  }

  #truth(test: Term, region: Where): void {
    for (const shape of inputsOf(test)) {
      this.#try(shape, [undefined, "", "0", fill(0)], region, "boundary");
      this.#try(shape, [null, 0, false, -3, true], region, "spare");
      if (!shapeOf(test)) this.#near(shape, test, region);
    }
    this.#operands(test, region);
  }

  #near(shape: Shape, test: Term, region: Where): void {
    const named = valuesNamedIn(test);
    if (test.type === "Contains" || test.type === "Test")
      this.#try(shape, named, region, "boundary", { named: true });
    this.#try(
      shape,
      named.flatMap((value) => choicesNear(shape, value)),
      region,
      "boundary",
    );
  }

  #comparison(test: Binary, region: Where): void {
    const { left, right } = test;
    const [first, second] = [shapeOf(left), shapeOf(right)];
    const [input, literal] = first ? [first, literalOf(right)] : [second, literalOf(left)];
    if (input && literal.length === 1) this.#againstLiteral(input, literal[0], region);
    else {
      const isNumeric = [left, right].some((side) => givesNumber(side) || shapeOf(side)?.kind === "number");
      const goals = isNumeric
        ? [right, binary(right, "+", number(1)), binary(right, "-", number(1))].map((near) =>
            binary(left, "==", near),
          )
        : (["==", "<", ">"] as const).map((operator) => binary(left, operator, right));
      for (const goal of goals)
        this.probes.push({ region, pins: [], goal, rank: "boundary", solver: this.#solver });
      for (const shape of inputsOf(test)) {
        this.#try(shape, [undefined, "", 0], region, "boundary");
        if (!isNumeric || holdsUnknown(test)) this.#near(shape, test, region);
      }
      if (first && second && first !== second) this.#pairs(first, second, region);
    }
    this.#operands(test, region);
  }

  #againstLiteral(input: Shape, literal: Choice, region: Where): void {
    const value = numberIn(literal);
    const isOtherType = typeof literal === "string" ? numberChoice(value ?? 0) : String(value ?? 0);
    this.#try(input, [literal], region, "boundary", { named: true });
    const near = value === undefined ? [values.LAST_TEXT] : values.numbersAround(value);
    this.#try(input, [...near, isOtherType, undefined, "", fill(0)], region, "boundary");
    const padded = typeof literal === "string" ? [literal.toUpperCase(), `0${literal}`] : [];
    const between = value === undefined ? [] : [value + 0.5, value - 0.5, value * 613].map(numberChoice);
    this.#try(input, [null, false, 0, "0", true, ...between, ...padded], region, "spare");
  }

  #pairs(first: Shape, second: Shape, region: Where): void {
    const { latitude } = this.#solver;
    for (const [one, other] of UNLIKE_PAIRS)
      for (const left of admitted(first, [one], latitude))
        for (const right of admitted(second, [other], latitude))
          if (left !== right)
            this.#aim(region, "value", [
              [first, left],
              [second, right],
            ]);
  }

  /** `isWorkedOn` says that a modifier or an operator takes the value, and not only the page. */
  #value(term: Term, region: Where, isWorkedOn: boolean): void {
    const shape = shapeOf(term);
    if (shape) return this.#input(shape, region, isWorkedOn);
    if (isUnknown(term) || this.#isSeen(term, region)) return;
    const [first, second] = alternativesOf(term);
    if (term.type === "Conditional" && isUnknown(term.test))
      for (const arm of [term.consequent, term.alternate]) this.#value(arm, region, isWorkedOn);
    else if (first && second) {
      const test = term.type === "Conditional" ? term.test : first;
      this.#condition(test, region);
      if (term.type !== "Conditional")
        for (const input of candidatesOf(first)) this.#try(input, [null, 0, false], region, "value");
      this.#value(first, within(region, test, true), isWorkedOn);
      this.#value(second, within(region, test, false), isWorkedOn);
    } else if (term.type === "Binary" && !givesNumber(term)) this.#condition(term, region);
    else if (
      ["Test", "Contains", "IsSet", "IsEmpty"].includes(term.type) ||
      (term.type === "Unary" && term.operator === "!")
    )
      this.#condition(term, region);
    else this.#operands(term, region, isWorkedOn || (term.type !== "Concat" && term.type !== "Array"));
  }

  #operands(term: Term, region: Where, areWorkedOn = false): void {
    const isCall = term.type === "Call" || term.type === "Modifier";
    if (isUnknown(term)) return;
    if (isCall) this.#arguments(term, region);
    if (shapeOf(term) || term.type === "Conditional") return this.#value(term, region, false);
    for (const key of CHILD_KEYS[term.type]) {
      const children = childrenAt(term, key) ?? [];
      for (const child of isList(children) ? children : [children])
        this.#value(
          child.type === "ArrayItem" ? child.value : (child as Term),
          region,
          areWorkedOn || isCall,
        );
    }
  }

  /** Text that holds what a modifier looks for, and that ends around where it cuts. */
  #arguments(call: Call | Modifier, region: Where): void {
    const args = argumentsOf(call);
    const literals = args.flatMap(literalOf);
    if (literals.length === 0 || /^(escape|e|cat|default|date_format|date)$/.test(call.name)) return;
    const sought = literals.find((literal) => typeof literal === "string" && literal !== "");
    const lengths = literals.map(numberIn).filter((length) => length !== undefined);
    for (const shape of args.flatMap(inputsOf)) {
      if (shape.kind === "text") this.#try(shape, lengths.flatMap(values.textsAround), region, "value");
      else
        this.#try(
          shape,
          lengths.flatMap((length) => choicesNear(shape, length)),
          region,
          "spare",
        );
      if (shape.kind === "text" && typeof sought === "string" && call.name !== "truncate")
        this.#try(shape, textsHolding(sought), region, "value");
    }
  }

  #input(shape: Shape, region: Where, isWorkedOn: boolean): void {
    for (let above = shape.parent; above?.parent?.parent; above = above.parent)
      this.#try(above, [...values.BLANKS, false], region, "value", { once: true });
    if (shape.step === "key" && shape.parent) this.#try(shape.parent, [fill(3, true)], region, "value");
    if (!isWorkedOn) return this.#try(shape, [undefined, "0", numberChoice(2.5)], region, "spare");
    this.#try(shape, [undefined, ""], region, "value");
    this.#try(shape, [null], region, "spare");
    if (shape.kind === "array") this.#try(shape, [fill(0), fill(1), fill(3, true)], region, "value");
    else if (shape.kind === "date") this.#try(shape, values.DATES, region, "value");
    else if (shape.kind === "number") this.#try(shape, values.NUMBERS, region, "value");
    else {
      this.#try(
        shape,
        [...values.TEXTS, "0", ...(this.#solver.latitude.eightBitText ? [values.EIGHT_BIT_TEXT] : [])],
        region,
        "value",
      );
      this.#try(shape, [12, numberChoice(1234.5678), false], region, "spare");
    }
  }
}
