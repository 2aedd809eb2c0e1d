import { toArray } from "../convert.ts";
import { PhpArray, type Value } from "../value.ts";
import { type Entry, renumbered } from "./array-tools.ts";
import { define, type Definition, type Definitions } from "./definition.ts";
import { sliceBounds } from "./strings.ts";

const UPDATES_FIRST = { reference: 0 };

/** Where the internal pointer of an array stands, if it has been moved. */
const pointers = new WeakMap<PhpArray, number>();

function pointedAt(array: PhpArray): Entry | undefined {
  return [...array.entries][pointers.get(array) ?? 0];
}

function valueOf(entry: Entry | undefined): Value {
  return entry ? entry[1] : false;
}

/** The pointer moves in a copy, since other variables may share the array. */
function moving(move: (position: number, size: number) => number): Definition {
  return define(
    ["array"],
    "mixed",
    ([array], _, assign) => {
      const moved = array.copy();
      pointers.set(moved, move(pointedAt(array) ? (pointers.get(array) ?? 0) : NaN, array.size));
      assign(moved);
      return valueOf(pointedAt(moved));
    },
    UPDATES_FIRST,
  );
}

function unkeyed(values: readonly Value[]): Entry[] {
  return values.map((value) => [0, value]);
}

const CURRENT = define(["array"], "mixed", ([array]) => valueOf(pointedAt(array)));

export const ARRAY_UPDATE_FUNCTIONS: Definitions = {
  current: CURRENT,
  pos: CURRENT,
  key: define(["array"], "mixed", ([array]) => pointedAt(array)?.[0] ?? null),
  reset: moving(() => 0),
  end: moving((_, size) => size - 1),
  next: moving((position) => position + 1),
  prev: moving((position) => position - 1),
  array_push: define(
    ["array", "...mixed"],
    "int",
    ([array, ...values], _, assign) => {
      const longer = array.copy();
      for (const value of values) longer.push(value);
      assign(longer);
      return longer.size;
    },
    UPDATES_FIRST,
  ),
  array_unshift: define(
    ["array", "...mixed"],
    "int",
    ([array, ...values], _, assign) => {
      assign(renumbered([...unkeyed(values), ...array.entries]));
      return array.size + values.length;
    },
    UPDATES_FIRST,
  ),
  array_pop: define(
    ["array"],
    "mixed",
    ([array], _, assign) => {
      assign(PhpArray.of([...array.entries].slice(0, -1)));
      return array.values().at(-1) ?? null;
    },
    UPDATES_FIRST,
  ),
  array_shift: define(
    ["array"],
    "mixed",
    ([array], _, assign) => {
      assign(renumbered([...array.entries].slice(1)));
      return array.values()[0] ?? null;
    },
    UPDATES_FIRST,
  ),
  array_splice: define(
    ["array", "int", "int|null?", "mixed?"],
    "array",
    ([array, offset, length, replacement = null], php, assign) => {
      const entries = [...array.entries];
      const [start, end] = sliceBounds(array.size, offset, length);
      assign(
        renumbered([
          ...entries.slice(0, start),
          ...unkeyed(toArray(replacement, php).values()),
          ...entries.slice(end),
        ]),
      );
      return renumbered(entries.slice(start, end));
    },
    UPDATES_FIRST,
  ),
};
