import { PhpFloat, type Value } from "../../php/value.ts";

/** An array or an object whose contents come from the shapes below it. */
export class Fill {
  readonly size: number;
  /** Its keys are not 0, 1, 2… */
  readonly keyed: boolean;

  constructor(size: number, keyed: boolean) {
    this.size = size;
    this.keyed = keyed;
  }
}

/** What an input is given. `undefined` leaves it out. Equal choices are identical, so they can key a `Map`. */
export type Choice = Exclude<Value, object> | PhpFloat | Fill | undefined;

export const MAX_LIST_SIZE = 128;

const fills: Fill[] = [];

export function fill(size: number, keyed = false): Fill {
  return (fills[2 * size + Number(keyed)] ??= new Fill(size, keyed));
}

const floats = new Map<number, PhpFloat>();
const MAX_SHARED_FLOATS = 4096;

export function numberChoice(value: number): Choice {
  if (Number.isInteger(value)) return value + 0 || 0;
  if (floats.size > MAX_SHARED_FLOATS) floats.clear();
  const float = floats.get(value) ?? new PhpFloat(value);
  floats.set(value, float);
  return float;
}

/** The number that a value is or spells. */
export function numberIn(value: Choice | Value): number | undefined {
  if (typeof value === "number") return value;
  if (value instanceof PhpFloat) return value.value;
  return typeof value === "string" && /^-?\d+(\.\d+)?$/.test(value) ? Number(value) : undefined;
}

export function holdsValues(choice: Choice): choice is Fill {
  return choice instanceof Fill && choice.size > 0;
}
