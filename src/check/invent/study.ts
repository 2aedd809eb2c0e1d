import type { Budget } from "../../analysis/shapes/budget.ts";
import { surveyPage } from "../../analysis/shapes/index.ts";
import { settle } from "../../analysis/shapes/settle.ts";
import { Shape, type Trait } from "../../analysis/shapes/shape.ts";
import type { Survey } from "../../analysis/shapes/survey.ts";
import type { Template } from "../../ast/index.ts";
import { PROFILES } from "../../dialects/index.ts";
import { bytesToText } from "../../php/bytes.ts";
import { PhpArray, type Value } from "../../php/value.ts";
import type { DataSet } from "../data-set.ts";
import type { Version } from "../version.ts";
import { type Latitude, admitted } from "./assumptions.ts";
import { type Probe, ProbeFinder, RANKS } from "./probes.ts";
import { Solver } from "./solver.ts";

/** What both versions of a page do with their inputs, and what should therefore be tried. */
export interface Study {
  /** Of the old version. Its root has the inputs of both. */
  readonly survey: Survey;
  readonly solver: Solver;
  readonly probes: readonly Probe[];
  /** The inputs that only the new version reads, and that may be missing. */
  readonly newInputs: readonly Shape[];
}

function latitudeFor(template: Template, newer: Version): Latitude {
  const [from, to] = [PROFILES[template.dialect], PROFILES[newer.site.options.dialect]];
  return {
    mixedTypes: from.php === to.php,
    indexedText: from === to,
    eightBitText: !template.source.isWellFormed(),
  };
}

/** A term is computed thousands of times, and on some values a range has no end. */
const MAX_TERM_STEPS = 5000;

const NO_CLUES = new Set<Trait>(["condition", "indexed", "handed"]);

/** Where no use tells whether an input is an array, as in `$a.$b`, the user's samples do. */
function learnArrays(shape: Shape, value: Value): void {
  if (!(value instanceof PhpArray)) return;
  if (shape.parent?.parent && [...shape.traits].every((trait) => NO_CLUES.has(trait))) shape.mark("list");
  for (const [key, held] of value.entries) {
    const child = shape.find("member", bytesToText(String(key))) ?? shape.find("element");
    if (child) learnArrays(child, held);
  }
}

export function study(
  template: Template,
  older: Version,
  newer: Version,
  samples: readonly DataSet[],
  budget: Budget,
): Study {
  const root = new Shape(budget);
  const survey = surveyPage(template, older.library, root);
  for (const sample of samples) learnArrays(root, sample);
  // The old version decides what each input is. Helpers in the new one must not widen that.
  settle(root);
  const newSpots = newer.template ? surveyPage(newer.template, newer.library, root).spots : [];
  if (newer.site.options.convertedFrom)
    // A variable that only the conversion reads is its own, such as a counter or a caller's loop.
    for (const variable of root.child("member", "data").children.values()) variable.kind ??= "absent";
  const added = root
    .descendants()
    .filter(
      ({ kind, parent }) => kind === undefined && (parent?.kind !== undefined || !parent?.parent?.parent),
    );
  settle(root);

  const latitude = latitudeFor(template, newer);
  const newInputs = added.filter((shape) => admitted(shape, [undefined], latitude).includes(undefined));
  const solver = new Solver((term) => older.site.evaluator(term, MAX_TERM_STEPS), latitude, true, budget);
  const finder = new ProbeFinder(solver);
  for (const spot of survey.spots) if (spot.own) finder.add(spot);
  finder.turnTo(
    new Solver((term) => newer.site.evaluator(term, MAX_TERM_STEPS), latitude, latitude.mixedTypes, budget),
  );
  for (const spot of newSpots) if (spot.own) finder.add(spot);
  return {
    survey,
    solver,
    newInputs,
    probes: RANKS.flatMap((rank) => finder.probes.filter((probe) => probe.rank === rank)),
  };
}
