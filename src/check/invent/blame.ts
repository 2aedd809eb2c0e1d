import type { Shape } from "../../analysis/shapes/shape.ts";
import type { Region, Spot, Survey } from "../../analysis/shapes/survey.ts";
import { inputsOf } from "../../analysis/shapes/term.ts";
import { placeOf } from "../../ast/index.ts";
import type { Range } from "../../diagnostics/position.ts";
import type { Fault } from "../version.ts";

/** Where in the page a fault arose. */
export interface Blame {
  /** The inputs that the failing tag reads. */
  readonly inputs: readonly Shape[];
  readonly region: Region | undefined;
}

const covers = (range: Range | undefined, offset: number): boolean =>
  range !== undefined && range.start <= offset && offset < range.end;

function blameIn({ spots }: Survey, file: string, offset: number): Blame | undefined {
  const around = spots.filter(({ template, node }) => template.name === file && covers(node.range, offset));
  const inTag = around.filter(({ template, node }) => covers(placeOf(template, node).range, offset));
  const [first] = inTag;
  if (first)
    return { inputs: [...new Set(inTag.flatMap(({ term }) => inputsOf(term)))], region: first.region };
  const block: Spot | undefined = around.findLast(({ role }) => role !== "value");
  return block && { inputs: [], region: { parent: block.region, test: block.term, wanted: true } };
}

export function blame(survey: Survey, { file, range }: Fault): Blame {
  if (file === undefined || !range) return { inputs: [], region: undefined };
  const own = blameIn(survey, file, range.start);
  if (own) return own;
  for (const { survey: included, region } of survey.borrowed) {
    const found = blameIn(included, file, range.start);
    if (found) return { inputs: found.inputs.map((shape) => shape.under(survey.root)), region };
  }
  return { inputs: [], region: undefined };
}
