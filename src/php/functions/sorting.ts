import { compare, order } from "../comparison.ts";
import { toBytes, toFloat } from "../convert.ts";
import { type PhpRuntime, UnsupportedError } from "../runtime.ts";
import { lower, upper } from "../text.ts";
import { PhpArray, type Value } from "../value.ts";
import type { Entry } from "./array-tools.ts";
import { define, type Definition, type Definitions } from "./definition.ts";
import { compareNaturally } from "./natural-order.ts";

export const SORT_FLAGS = { regular: 0, numeric: 1, string: 2, natural: 6, ignoreCase: 8 } as const;

/** Up to this size, a result is checked against every pair, since mixed types can be ordered in a circle. */
const MOST_FOR_FULL_CHECK = 32;

type Comparator = (left: Value, right: Value) => number;

function comparator(flags: number, php: PhpRuntime): Comparator {
  const onTexts = (compareTexts: (left: string, right: string) => number, fold: typeof lower): Comparator => {
    const text = (value: Value): string =>
      flags & SORT_FLAGS.ignoreCase ? fold(toBytes(value, php)) : toBytes(value, php);
    return (left, right) => compareTexts(text(left), text(right));
  };
  switch (flags & ~SORT_FLAGS.ignoreCase) {
    case SORT_FLAGS.regular:
      return (left, right) => compare(left, right, php);
    case SORT_FLAGS.numeric:
      return (left, right) => order(toFloat(left, php), toFloat(right, php));
    case SORT_FLAGS.string:
      return onTexts(order, lower);
    case SORT_FLAGS.natural:
      return onTexts(compareNaturally, upper);
    default:
      throw new UnsupportedError(`sorting with the flags ${flags}`);
  }
}

export interface Sorting {
  readonly by: "key" | "value";
  readonly isReversed?: boolean;
  readonly dropsKeys?: boolean;
}

/** Refuses where the result would hang on PHP's algorithm: on an order that is no order, and on PHP 5's ties. */
export function sortedBy(
  array: PhpArray,
  { by, isReversed, dropsKeys }: Sorting,
  compareValues: Comparator,
  php: PhpRuntime,
): PhpArray {
  const field = by === "key" ? 0 : 1;
  const compareEntries = (left: Entry, right: Entry): number => {
    php.spend("steps", 0.1);
    return isReversed ? compareValues(right[field], left[field]) : compareValues(left[field], right[field]);
  };
  const entries = [...array.entries].sort(compareEntries);
  const reach = entries.length <= MOST_FOR_FULL_CHECK ? entries.length : 2;
  entries.forEach((entry, index) => {
    for (const later of entries.slice(index + 1, index + reach)) {
      const result = compareEntries(entry, later);
      const showsTie = result === 0 && php.version === 5 && !(dropsKeys && entry[1] === later[1]);
      if (result > 0 || showsTie) throw new UnsupportedError("sorting values that have no single order");
    }
  });
  return dropsKeys ? PhpArray.list(entries.map(([, value]) => value)) : PhpArray.of(entries);
}

function sorting(how: Sorting, fixedFlags?: number): Definition {
  return define(
    ["array", "int?"],
    "bool",
    ([array, flags = SORT_FLAGS.regular], php, assign) => {
      if (php.version === 5 && flags > SORT_FLAGS.string)
        throw new UnsupportedError(`sorting with the flags ${flags}`);
      assign(sortedBy(array, how, comparator(fixedFlags ?? flags, php), php));
      return true;
    },
    { reference: 0 },
  );
}

export const SORT_FUNCTIONS: Definitions = {
  sort: sorting({ by: "value", dropsKeys: true }),
  rsort: sorting({ by: "value", dropsKeys: true, isReversed: true }),
  asort: sorting({ by: "value" }),
  arsort: sorting({ by: "value", isReversed: true }),
  ksort: sorting({ by: "key" }),
  krsort: sorting({ by: "key", isReversed: true }),
  natsort: { ...sorting({ by: "value" }, SORT_FLAGS.natural), parameters: ["array"] },
  natcasesort: {
    ...sorting({ by: "value" }, SORT_FLAGS.natural | SORT_FLAGS.ignoreCase),
    parameters: ["array"],
  },
};
