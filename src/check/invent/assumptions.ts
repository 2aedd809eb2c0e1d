import type { Shape } from "../../analysis/shapes/shape.ts";
import { type Choice, Fill, MAX_LIST_SIZE, numberIn } from "./choice.ts";

/** How far invented data may stray. docs/equivalence.md gives the assumptions in words. */
export interface Latitude {
  /** Both sides compare by the rules of one PHP version, so a mix of types can only show a real difference. */
  readonly mixedTypes: boolean;
  /** `""` may stand where a key is read. One dialect reads it alike on both sides. */
  readonly indexedText: boolean;
  /** The template itself is not UTF-8, so neither is its data. */
  readonly eightBitText: boolean;
}

const REQUEST_GROUPS = new Set(["get", "post", "cookie", "server", "env"]);
const MAX_INTEGER = 2 ** 31 - 1;
/** A count beyond this makes nested loops slow, and shows nothing new. */
const MAX_BOUND = MAX_LIST_SIZE;

/** A refusal, as opposed to the choice of leaving an input out. */
const REFUSED = Symbol("refused");

type Fit = Choice | typeof REFUSED;

const holdsOnlyText = ({ group }: Shape): boolean => REQUEST_GROUPS.has(group) || group === "config";

function fitBlank(shape: Shape, choice: undefined | null | "", latitude: Latitude): Fit {
  const { step, group, parent } = shape;
  if (step === "key") return REFUSED;
  if (choice === "") {
    // Most engines walk text as a list of one, so that it would be indexed as a row.
    const isIndexed =
      shape.kind === "array" && [shape, shape.find("element")].some((each) => each?.traits.has("indexed"));
    return shape.kind === "object" || (isIndexed && !latitude.indexedText) ? REFUSED : choice;
  }
  const isVariable = !parent?.parent?.parent;
  const mustExist = step === "method" || (isVariable && (group === "constants" || group === "calls"));
  const isRow = step === "element" && (parent?.traits.has("walked") || parent?.lookups.size === 0);
  if (choice === undefined && !mustExist && !isRow) return choice;
  return holdsOnlyText(shape) ? REFUSED : null;
}

function fitFill(shape: Shape, choice: Fill, named: boolean): Fit {
  const { kind, traits } = shape;
  if (choice.size > MAX_LIST_SIZE || shape.step === "key") return REFUSED;
  if (kind === "object") return choice.size > 0 ? choice : REFUSED;
  if (choice.size > 0 && traits.has("innermost")) return REFUSED;
  if (choice.keyed && (traits.has("sequence") || !traits.has("walked"))) return REFUSED;
  const isOnlyCounted = traits.has("sequence") && !traits.has("number") && !traits.has("text");
  return kind === "array" || isOnlyCounted || named ? choice : REFUSED;
}

function fitNumber(shape: Shape, choice: Choice, value: number, latitude: Latitude): Fit {
  const { kind, traits } = shape;
  if (Math.abs(value) > (traits.has("bound") ? MAX_BOUND : MAX_INTEGER)) return REFUSED;
  if (shape.step === "key") return Number.isInteger(value) ? value : REFUSED;
  if (!Number.isInteger(value) && traits.has("key")) return REFUSED;
  const isNeverNumber = kind === "text" || (value === 0 && traits.has("presumed"));
  const isText = isNeverNumber && traits.has("compared") && !latitude.mixedTypes;
  return isText || holdsOnlyText(shape) ? String(value) : choice;
}

function fit(shape: Shape, choice: Choice, latitude: Latitude, named: boolean): Fit {
  const { kind, parent } = shape;
  for (let below = shape, above = parent; above; below = above, above = above.parent) {
    const needed = below.step === "property" || below.step === "method" ? "object" : "array";
    const isWalkedObject = above.kind === "object" && above.traits.has("walked");
    if ((above.kind !== needed && !isWalkedObject) || above.traits.has("innermost")) return REFUSED;
  }
  if (kind === "absent") return REFUSED;
  if (choice instanceof Fill) return fitFill(shape, choice, named);
  if (!parent?.parent) return REFUSED;
  if (choice === undefined || choice === null || choice === "") return fitBlank(shape, choice, latitude);
  const value = numberIn(choice);
  // A query that finds nothing gives false, but no request or config file does.
  if (kind === "array" && choice === false) return holdsOnlyText(shape) ? REFUSED : choice;
  if (kind === "array" || kind === "object")
    return named && typeof choice === "string" && value === undefined ? choice : REFUSED;
  if (value !== undefined) return fitNumber(shape, choice, value, latitude);
  const isNumeric = shape.traits.has("number") || kind === "number";
  if (typeof choice !== "boolean") return isNumeric && !named ? REFUSED : choice;
  if (shape.step === "key" || REQUEST_GROUPS.has(shape.group)) return REFUSED;
  return choice && (isNumeric || kind === "date") && !named ? REFUSED : choice;
}

/**
 * Those of `choices` that an input may take, each in the form in which it would arrive. `named` values are
 * those that the old template itself tests the input for, which shows that they occur.
 */
export function admitted(
  shape: Shape,
  choices: readonly Choice[],
  latitude: Latitude,
  named = false,
): Choice[] {
  const fitted = new Set<Choice>();
  for (const choice of choices) {
    const found = fit(shape, choice, latitude, named);
    if (found !== REFUSED) fitted.add(found);
  }
  return [...fitted];
}
