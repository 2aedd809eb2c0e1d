import type { Kind, Shape } from "../../analysis/shapes/shape.ts";
import type { Region } from "../../analysis/shapes/survey.ts";
import { textToBytes } from "../../php/bytes.ts";
import { PhpArray } from "../../php/value.ts";
import type { Branches } from "../coverage.ts";
import { type DataSet, toSample } from "../data-set.ts";
import type { Witness } from "../result.ts";
import type { Fault, Run, Version } from "../version.ts";
import { type Blame, blame } from "./blame.ts";
import { type PlanPicker, buildValue } from "./build-data.ts";
import { holdsValues } from "./choice.ts";
import { Plan } from "./plan.ts";
import type { Study } from "./study.ts";

/** A data set, and what the old version did with it on the built-in renderer. */
export interface Trial {
  readonly set: DataSet;
  readonly origin: Witness["origin"];
  readonly run: Run;
  /** The numbers of the entry's branches that it reached. */
  readonly reached: ReadonlySet<number>;
  /** What makes it no evidence. */
  readonly fault: Fault | undefined;
}

const MAX_REPAIRS = 40;
const OTHER_KINDS: readonly Kind[] = ["number", "array", "date", "text"];

const whereabouts = ({ file, range }: Fault): string => `${range?.start}:${file}`;

/** Renders the old version, and changes data on which it fails or warns until it does not. */
export class Rehearsal {
  /** Failures that no data was found to avoid, but by staying out of their region. */
  readonly obstacles: { readonly fault: Fault; readonly region: Region | undefined }[] = [];
  /** The first data set that was changed because the renderer could not tell its result. */
  unsupported: Fault | undefined;
  readonly #older: Version;
  readonly #branches: Branches;
  readonly #study: Study;
  readonly #blames = new Map<string, Blame>();
  readonly #diagnosed = new Set<string>();
  /** Warnings that the template gives on any data. They do not make a data set worthless. */
  readonly #inherent = new Set<string>();

  constructor(older: Version, branches: Branches, study: Study) {
    this.#older = older;
    this.#branches = branches;
    this.#study = study;
  }

  isInherent(warning: Fault): boolean {
    return this.#inherent.has(whereabouts(warning));
  }

  /** `results` has a value for each of the application's functions. The set gains one for each call that is made. */
  run(set: DataSet, origin: Trial["origin"], results?: PhpArray): Trial {
    this.#study.solver.budget.work();
    const reached = new Set<number>();
    const calls = new PhpArray();
    const run = this.#older.render(toSample(set), {
      onBranch: (_, node, outcome) => {
        const number = this.#branches.numberOf(node, outcome);
        if (number !== undefined) reached.add(number);
      },
      onOpaque: (name, text) => {
        const result = results?.get(textToBytes(name));
        if (result !== undefined) calls.set(textToBytes(text), result);
        return result;
      },
    });
    if (results) set.set("calls", calls);
    const warning = origin === "invented" ? run.warnings.find((found) => !this.isInherent(found)) : undefined;
    return { set, origin, run, reached, fault: run.failure ?? warning };
  }

  runPlan(plan: Plan, pick?: PlanPicker): Trial {
    const set = buildValue(this.#study.survey.root, plan, pick) as DataSet;
    const results = set.get("calls");
    set.entries.delete("calls");
    return this.run(set, "invented", results instanceof PhpArray ? results : undefined);
  }

  /** `onReset` is told of inputs that went back to their everyday values together. */
  runAndRepair(plan: Plan, onReset: (inputs: readonly Shape[]) => void): Trial {
    for (let repairs = 0; ; repairs++) {
      const trial = this.runPlan(plan);
      if (!trial.fault || repairs === MAX_REPAIRS || !this.#repair(plan, trial, trial.fault, onReset))
        return trial;
    }
  }

  #repair(plan: Plan, trial: Trial, fault: Fault, onReset: (inputs: readonly Shape[]) => void): boolean {
    const place = whereabouts(fault);
    const blamed = this.#blames.get(place) ?? blame(this.#study.survey, fault);
    this.#blames.set(place, blamed);
    const suspects = new Set(
      blamed.inputs.flatMap((shape) => [...ancestry(shape), ...shape.children.values()]),
    );
    let unusual = [...suspects].filter((shape) => plan.choices.has(shape));
    if (!this.#diagnosed.has(place)) {
      this.#diagnosed.add(place);
      if (this.#diagnose(fault, blamed, !trial.run.failure)) return true;
    }
    if (this.obstacles.some((obstacle) => whereabouts(obstacle.fault) === place)) return false;
    if (fault.isUnsupported) this.unsupported ??= fault;
    // The cause lies further back, as with a running total. Empty and zero values are the likely ones.
    if (unusual.length === 0)
      unusual = [...plan.choices].filter(([, choice]) => !choice || choice === "0").map(([shape]) => shape);
    const empty = unusual.filter((shape) => !holdsValues(plan.choices.get(shape)));
    if (empty.length > 0) unusual = empty;
    onReset(unusual);
    for (const shape of unusual) plan.choices.delete(shape);
    return unusual.length > 0;
  }

  /** Finds out whether a fault arises on everyday data too. Returns true if it no longer stands in the way. */
  #diagnose(fault: Fault, { inputs, region }: Blame, isWarning: boolean): boolean {
    const recurs = (changed: readonly Shape[] = []): boolean => {
      const plan = new Plan();
      this.#study.solver.reach(plan, region);
      const { run } = this.runPlan(plan);
      // A guess that makes the page fail sooner has cured nothing.
      const culprits = run.failure ? blame(this.#study.survey, run.failure).inputs : [];
      if (
        changed.some(
          (shape) => culprits.includes(shape) || culprits.some(({ parent }) => parent?.lookups.has(shape)),
        )
      )
        return true;
      return [run.failure, ...run.warnings].some(
        (found) => found && whereabouts(found) === whereabouts(fault),
      );
    };
    if (!recurs()) return false;
    // No use told what these are, and text was the wrong guess.
    const guessed = inputs
      .filter(({ kind, traits }) => kind === "text" && !traits.has("compared"))
      .slice(0, 4);
    for (const group of guessed.length > 1 ? [...guessed.map((shape) => [shape]), guessed] : [guessed])
      for (const kind of group.length > 0 ? OTHER_KINDS : []) {
        for (const shape of group) shape.kind = kind;
        if (kind !== "text" && !recurs(group)) return true;
      }
    // These are used both as arrays and as text, and the array was the wrong guess.
    for (const shape of inputs.filter(({ kind, traits }) => kind === "array" && traits.has("text"))) {
      shape.kind = shape.traits.has("number") ? "number" : "text";
      if (!recurs([shape])) return true;
      shape.kind = "array";
    }
    if (isWarning) this.#inherent.add(whereabouts(fault));
    else this.obstacles.push({ fault, region });
    return isWarning;
  }
}

function ancestry(shape: Shape): Shape[] {
  return shape.parent ? [shape, ...ancestry(shape.parent)] : [];
}
