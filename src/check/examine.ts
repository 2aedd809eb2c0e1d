import { bulkOf } from "../analysis/bulk.ts";
import { Budget } from "../analysis/shapes/budget.ts";
import type { Template } from "../ast/index.ts";
import * as catalogue from "../diagnostics/catalogue/check.ts";
import type { Diagnostic, DiagnosticKind } from "../diagnostics/diagnostic.ts";
import { limitExceeded, withDefaults } from "../diagnostics/limits.ts";
import type { Bytes } from "../php/bytes.ts";
import { LimitError } from "../php/runtime.ts";
import type { Sample } from "../render/sample.ts";
import type { Site } from "../render/site.ts";
import { Branches } from "./coverage.ts";
import { type DataSet, fromSample, toSample, withoutMarkup } from "./data-set.ts";
import { differs, differsInSpaceAlone } from "./difference.ts";
import { Explorer } from "./invent/explore.ts";
import { Random } from "./invent/random.ts";
import { Rehearsal, type Trial } from "./invent/rehearsal.ts";
import { study } from "./invent/study.ts";
import type { CheckFileOptions } from "./options.ts";
import type { FileReport } from "./result.ts";
import { shrink } from "./shrink.ts";
import { type Fault, type Run, Version } from "./version.ts";
import { type Difference, describe } from "./witness.ts";

/** A render that a check needs. `builtIn` is what the built-in renderer gave, if it has been asked already. */
interface RenderRequest {
  readonly version: Version;
  readonly sample: Sample;
  readonly builtIn?: Run;
}

/** A check leaves rendering to its caller, so that one procedure serves the built-in renderer and the real engines. */
type Rendering<Result> = Generator<RenderRequest, Result, Run>;

interface Incident {
  readonly version: Version;
  readonly fault: Fault;
}

/** A difference before it is shrunk, with the number of warnings that the old version gave. */
interface Finding extends Difference {
  readonly set: DataSet;
  readonly warnings: number;
}

type Renderer = NonNullable<FileReport["checked"]>["by"];

const SHRINK_TRIES: Readonly<Record<Renderer, number>> = { "built-in": 600, engines: 150 };

/** Renders that may run into a limit before a file is given up, as each takes long. */
const MAX_TIMEOUTS = 2;

function reportOf(
  file: string,
  diagnostics: readonly Diagnostic[],
  details?: Partial<FileReport>,
): FileReport {
  const status = diagnostics.some(({ severity }) => severity !== "note") ? "review" : "equivalent";
  return { file, status, diagnostics, ...details };
}

/** Reports a fault where it arose if that is in the old entry file, and else says in words where. */
function reportFault(
  kind: DiagnosticKind<[reason: string]>,
  older: Version,
  { version, fault }: Incident,
  lead = "",
): Diagnostic {
  const { diagnostic: origin, message, advice = kind.advice } = fault;
  const at = (reason: string): Diagnostic => ({ ...kind.at(older.place, lead + reason), advice });
  if (!origin) return at(message);
  const { file, range, line, column } = origin;
  if (version === older && file === older.name) return { ...at(message), range, line, column };
  return at(`in the ${version === older ? "old" : "new"} ${file}, line ${line}: ${message}`);
}

/** A placeholder for a known function says something only if the other version has the same one. */
function unmatchedGuess(before: Run, after: Run): Fault | undefined {
  if (after.failure || before.guess === after.guess) return undefined;
  return {
    message: `The result of \`${before.guess ?? after.guess}\` is not known for this data.`,
    isUnsupported: true,
  };
}

class Examination {
  readonly #older: Version;
  readonly #newer: Version;
  readonly #options: CheckFileOptions;
  readonly #by: Renderer;
  readonly #branches: Branches;
  readonly #budget: Budget;
  readonly #reached = new Set<number>();
  /** Renders that were no evidence, and what they would have covered. */
  readonly #passedOver: (Incident & Pick<Trial, "origin" | "reached">)[] = [];
  readonly #timeouts: Incident[] = [];
  #rehearsal: Rehearsal | undefined;
  /** The limit that ended the check early. */
  #cutShort: Incident | undefined;
  #dataSets = 0;
  #difference: Finding | undefined;

  constructor(template: Template, older: Version, newer: Version, options: CheckFileOptions, by: Renderer) {
    [this.#older, this.#newer, this.#options, this.#by] = [older, newer, options, by];
    this.#budget = new Budget(older.site.options.limits);
    this.#branches = new Branches(template);
  }

  *run(template: Template): Rendering<FileReport> {
    this.#cutShort = yield* this.#withinBudget(this.#compareAll(template));
    const { name } = this.#older;
    const passedOver = this.#passedOver[0] ?? this.#cutShort;
    if (this.#dataSets === 0 && passedOver)
      return reportOf(name, [reportFault(catalogue.notChecked, this.#older, passedOver)]);
    const coverage = this.#branches.coverage(this.#reached);
    const checked = { by: this.#by, dataSets: this.#dataSets, coverage };
    const diagnostics = this.#doubts();
    const { minCoverage = 0, ignoreWhitespace } = this.#options;
    if (100 * coverage.reached < minCoverage * coverage.branches)
      diagnostics.push(
        catalogue.lowCoverage.at(this.#older.place, coverage.reached, coverage.branches, minCoverage),
      );
    if (!this.#difference) return reportOf(name, diagnostics, { checked });
    const smallest = yield* this.#shrink(this.#difference);
    const { witness, diagnostic } = describe(smallest, [this.#older, this.#newer], ignoreWhitespace);
    return reportOf(name, [diagnostic, ...diagnostics], { checked, witness });
  }

  /** Gives the limit that `work` ran into, if any. */
  *#withinBudget(work: Rendering<unknown>): Rendering<Incident | undefined> {
    try {
      yield* work;
      return undefined;
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      const { site, place } = this.#older;
      const limits = withDefaults(site.options.limits);
      const { message, advice } = limitExceeded.at(place, error.limit, limits[error.limit]);
      return { version: this.#older, fault: { message, advice } };
    }
  }

  *#render(version: Version, sample: Sample, builtIn?: Run): Rendering<Run> {
    this.#budget.work();
    const start = performance.now();
    const run = yield { version, sample, builtIn };
    if (this.#by === "engines") this.#budget.refund(performance.now() - start);
    return run;
  }

  *#compareAll(template: Template): Rendering<void> {
    this.#budget.hold(bulkOf(template));
    const [older, { samples = [], seed = 0 }] = [this.#older, this.#options];
    const sets = samples.filter((sample) => (sample.template ?? older.name) === older.name).map(fromSample);
    const found = study(template, older, this.#newer, sets, this.#budget);
    const rehearsal = (this.#rehearsal = new Rehearsal(older, this.#branches, found));
    for (const set of sets) yield* this.#compare(rehearsal.run(set, "sample"));
    for (const trial of new Explorer(found, rehearsal, this.#branches, new Random(`${seed}`)).trials()) {
      if (this.#timeouts.length >= MAX_TIMEOUTS) break;
      yield* this.#compare(trial);
    }
  }

  /** Why a run of the old version is no evidence. `trial` tells how it fared on the built-in renderer. */
  #objection(
    run: Run,
    { origin, run: rehearsed, fault }: Pick<Trial, "origin" | "run" | "fault">,
  ): Fault | undefined {
    if (run === rehearsed) return fault;
    // A real engine's warning has no position. It is the template's own if the rehearsal warned and was let pass.
    const isTolerated = origin === "sample" || (!fault && rehearsed.warnings.length > 0);
    return run.failure ?? (isTolerated ? undefined : run.warnings[0]);
  }

  *#compare(trial: Trial): Rendering<void> {
    const { set, origin, reached } = trial;
    const sample = toSample(set);
    const before = yield* this.#render(this.#older, sample, trial.run);
    const objection = this.#objection(before, trial);
    if (objection) this.#passedOver.push({ version: this.#older, fault: objection, origin, reached });
    if (before.failure?.isTimeout) this.#timeouts.push({ version: this.#older, fault: before.failure });
    if (objection || before.failure) return;
    const after = yield* this.#render(this.#newer, sample);
    if (after.failure?.isTimeout) this.#timeouts.push({ version: this.#newer, fault: after.failure });
    const untold = after.failure?.isUnsupported ? after.failure : unmatchedGuess(before, after);
    if (untold) {
      this.#passedOver.push({ version: this.#newer, fault: untold, origin, reached });
      return;
    }
    const isNew = !this.#difference && differs(before.output, after, this.#options.ignoreWhitespace);
    if (isNew && !(yield* this.#isBrokenMarkup(trial, before.output, after))) {
      // A real engine has a real clock, and real random numbers.
      if (this.#by === "engines" && (yield* this.#render(this.#older, sample)).output !== before.output) {
        const fault = { message: "The old version prints something else each time.", isUnsupported: true };
        this.#passedOver.push({ version: this.#older, fault, origin, reached });
        return;
      }
      this.#difference = {
        set,
        sample,
        origin,
        before: before.output,
        after,
        warnings: before.warnings.length,
      };
    }
    this.#dataSets++;
    for (const number of reached) this.#reached.add(number);
  }

  /** Invented text that breaks out of an attribute changes which white space counts, through no fault of either version. */
  *#isBrokenMarkup({ set, origin }: Trial, before: Bytes, after: Run): Rendering<boolean> {
    if (!this.#options.ignoreWhitespace || origin === "sample" || !differsInSpaceAlone(before, after))
      return false;
    const sample = toSample(withoutMarkup(set));
    const tamed = yield* this.#render(this.#older, sample);
    return !tamed.failure && !differs(tamed.output, yield* this.#render(this.#newer, sample), true);
  }

  /** What must be said of the parts and the data that were not compared. */
  #doubts(): Diagnostic[] {
    const older = this.#older;
    const rehearsal = this.#by === "built-in" ? this.#rehearsal : undefined;
    const obstacles = rehearsal?.obstacles.map(({ fault }) => fault) ?? [];
    const untold = this.#passedOver.filter(({ fault }) => fault.isUnsupported);
    const gap =
      this.#cutShort ??
      this.#timeouts[MAX_TIMEOUTS - 1] ??
      untold.find(
        ({ origin, reached }) =>
          origin === "sample" || [...reached].some((number) => !this.#reached.has(number)),
      ) ??
      obstacles.filter(({ isUnsupported }) => isUnsupported).map((fault) => ({ version: older, fault }))[0];
    if (gap) return [reportFault(catalogue.cannotTell, older, gap)];
    const note = (what: string, version: Version, fault: Fault | undefined): Diagnostic[] =>
      fault
        ? [reportFault(catalogue.dataPassedOver, older, { version, fault }, `${what} was passed over: `)]
        : [];
    return [
      ...note(
        "A sample on which the old version fails",
        older,
        this.#passedOver.find(({ origin }) => origin === "sample")?.fault,
      ),
      ...note("A part in which the old version fails on all data", older, obstacles[0]),
      ...note("Some invented data", untold[0]?.version ?? older, untold[0]?.fault ?? rehearsal?.unsupported),
    ];
  }

  *#shrink(found: Finding): Rendering<Difference> {
    const [older, newer, { ignoreWhitespace }] = [this.#older, this.#newer, this.#options];
    const render = this.#render.bind(this);
    let smallest: Difference = found;
    function* stillDiffers(set: DataSet, exactly: boolean): Rendering<boolean> {
      const sample = toSample(set);
      const before = yield* render(older, sample);
      if (before.failure || before.warnings.length > found.warnings) return false;
      if (exactly && before.output !== smallest.before) return false;
      const after = yield* render(newer, sample);
      if (unmatchedGuess(before, after)) return false;
      if (!differs(before.output, after, ignoreWhitespace) || !after.failure !== !found.after.failure)
        return false;
      if (exactly && after.output !== smallest.after.output) return false;
      smallest = { sample, origin: found.origin, before: before.output, after };
      return true;
    }
    const tries = found.after.failure?.isTimeout ? MAX_TIMEOUTS : SHRINK_TRIES[this.#by];
    yield* this.#withinBudget(shrink(found.set, stillDiffers, tries));
    return smallest;
  }
}

export function* examine(
  name: string,
  before: Site,
  after: Site,
  options: CheckFileOptions,
  by: Renderer,
): Rendering<FileReport> {
  const { renamed = {}, renamedVariables } = options;
  const oldNames = Object.entries(renamed).map(([oldName, newName]) => [newName, oldName] as const);
  // The old version may use a new name too, where two plugins have become one.
  const merged = oldNames.filter(([newName]) => !Object.hasOwn(renamed, newName));
  const older = new Version(name, before, Object.fromEntries(merged));
  const newer = new Version(name, after, Object.fromEntries(oldNames), renamedVariables);
  if (before.has(name) !== after.has(name))
    return reportOf(name, [
      before.has(name) ? catalogue.onlyInOld.at(older.place) : catalogue.onlyInNew.at(newer.place),
    ]);
  if (!older.template)
    return reportOf(
      name,
      older.fault ? [reportFault(catalogue.notChecked, older, { version: older, fault: older.fault })] : [],
    );
  return yield* new Examination(older.template, older, newer, options, by).run(older.template);
}
