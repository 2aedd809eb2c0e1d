import type { Budget } from "../../analysis/shapes/budget.ts";
import type { Shape } from "../../analysis/shapes/shape.ts";
import { type Term, holdsUnknown, inputsOf } from "../../analysis/shapes/term.ts";
import { some } from "../../ast/walk.ts";
import { TemplateError } from "../../diagnostics/template-error.ts";
import type { Bytes } from "../../php/bytes.ts";
import { toBool } from "../../php/convert.ts";
import { PhpArray, type Value } from "../../php/value.ts";
import { buildValue } from "./build-data.ts";
import { type Choice, Fill } from "./choice.ts";
import type { Plan } from "./plan.ts";

export type Evaluator = (variables: ReadonlyMap<Bytes, Value>) => Value;

const SEARCHES = new Set([
  "in_array",
  "array_key_exists",
  "array_search",
  "array_sum",
  "max",
  "min",
  "implode",
  "join",
]);

/** Only these results are kept: a function can make megabytes from a short text. */
function isSmall(value: Value | undefined): boolean {
  return value instanceof PhpArray ? value.size < 10 : typeof value !== "string" || value.length < 1000;
}

/** A step on the way to a result: each input's choice leads on, and the last holds what was computed. */
interface Memo {
  next: Map<Choice, Memo> | undefined;
  /** Absent until it is computed. */
  value: Value | typeof FAILS | undefined;
}

const FAILS = Symbol("fails");

/** Several inputs have more combinations than are worth their memory. */
const MAX_MEMOS = 4096;

const emptyMemo = (): Memo => ({ next: undefined, value: undefined });

/** A term with no choice or logic left in it, which the renderer can compute for any plan. */
export class Atom {
  readonly term: Term;
  /** The inputs whose choices decide its value. */
  readonly inputs: readonly Shape[];
  /** False if it cannot be computed without rendering the page. */
  readonly isKnown: boolean;
  readonly #variables: readonly Shape[];
  readonly #compile: (term: Term) => Evaluator;
  readonly #budget: Budget;
  #evaluate: Evaluator | undefined;
  #results = emptyMemo();
  #memos = 0;

  constructor(term: Term, compile: (term: Term) => Evaluator, budget: Budget) {
    this.#budget = budget;
    this.term = term;
    this.#compile = compile;
    this.#variables = inputsOf(term);
    this.isKnown = !holdsUnknown(term);
    const looksInside = some(
      term,
      (node) =>
        node.type === "Contains" ||
        node.type === "Index" ||
        ("args" in node && typeof node.name === "string" && SEARCHES.has(node.name)),
    );
    const contents = looksInside
      ? this.#variables.flatMap((shape) => [shape.find("element"), shape.find("key")])
      : [];
    this.inputs = [...new Set([...this.#variables, ...contents.filter((shape) => shape !== undefined)])];
  }

  /** `undefined` if PHP would fail. */
  valueIn(plan: Plan): Value | undefined {
    this.#budget.work(1);
    const memo = this.#memoFor(plan);
    if (memo.value !== undefined) return memo.value === FAILS ? undefined : memo.value;
    const value = this.#compute(plan);
    if (isSmall(value)) memo.value = value === undefined ? FAILS : value;
    return value;
  }

  is(wanted: boolean, plan: Plan): boolean {
    const value = this.valueIn(plan);
    return value !== undefined && toBool(value) === wanted;
  }

  #memoFor(plan: Plan): Memo {
    if (this.#memos > MAX_MEMOS) [this.#results, this.#memos] = [emptyMemo(), 0];
    let memo = this.#results;
    for (const input of this.inputs) {
      const [choices, choice] = [(memo.next ??= new Map<Choice, Memo>()), plan.valueOf(input)];
      const known = choices.get(choice);
      memo = known ?? emptyMemo();
      if (known) continue;
      choices.set(choice, memo);
      this.#memos++;
    }
    return memo;
  }

  #compute(plan: Plan): Value | undefined {
    this.#budget.work();
    const variables = new Map<Bytes, Value>();
    for (const shape of this.#variables) {
      const choice = plan.valueOf(shape);
      variables.set(shape.term.name, choice instanceof Fill ? buildValue(shape, plan) : (choice ?? null));
    }
    if (this.term.type === "Variable") return variables.get(this.term.name);
    try {
      return (this.#evaluate ??= this.#compile(this.term))(variables);
    } catch (error) {
      if (error instanceof TemplateError) return undefined;
      throw error;
    }
  }
}
