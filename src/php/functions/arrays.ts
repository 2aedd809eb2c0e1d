import { looseEquals, strictEquals } from "../comparison.ts";
import { isNumeric, textToKey, toBytes, toFloat, toInt, toKey, typeName } from "../convert.ts";
import { isInteger } from "../integer.ts";
import { type PhpRuntime, refuse, UnsupportedError, warned } from "../runtime.ts";
import { lower, upper } from "../text.ts";
import { type Key, PhpArray, PhpObject, type Value } from "../value.ts";
import { descend, type Entry, renumbered } from "./array-tools.ts";
import { define, type Definition, type Definitions } from "./definition.ts";
import { range } from "./range.ts";
import { SORT_FLAGS } from "./sorting.ts";
import { chunks, sliceBounds } from "./strings.ts";

export const COUNT_RECURSIVE = 1;

function countDeeply(array: PhpArray, php: PhpRuntime, depth = 0): number {
  descend(array.size, depth, php);
  const inner = array.values().filter((value) => value instanceof PhpArray);
  return inner.reduce((total, value) => total + countDeeply(value, php, depth + 1), array.size);
}

const COUNT = define(["mixed", "int?"], "int", ([value, mode = 0], php) => {
  if (php.version === 8 && mode !== 0 && mode !== COUNT_RECURSIVE)
    return refuse("count(): There is no such mode", null, php);
  if (value instanceof PhpArray) return mode === COUNT_RECURSIVE ? countDeeply(value, php) : value.size;
  const method = value instanceof PhpObject ? value.methods.get("count") : undefined;
  if (method) return method([]);
  if (php.version === 5) return value === null ? 0 : 1;
  return refuse(`count(): Argument #1 must be of type Countable|array, ${typeName(value)} given`, null, php);
});

const KEY_EXISTS = define(["mixed", "mixed"], "bool", ([key, array], php) => {
  const isOldKey = key === null || typeof key === "string" || isInteger(key);
  if (php.version === 5 && array instanceof PhpObject && isOldKey)
    return array.properties.has(toBytes(key, php));
  if (!(array instanceof PhpArray))
    return refuse("array_key_exists(): Argument #2 must be an array", false, php);
  if (php.version === 5 && !isOldKey)
    return warned("array_key_exists(): The key must be a string or an integer", false, php);
  return array.entries.has(toKey(key, php));
});

function matcher(needle: Value, isStrict: boolean | undefined, php: PhpRuntime): (entry: Entry) => boolean {
  return ([, value]) => (isStrict ? strictEquals : looseEquals)(needle, value, php);
}

/** The key that `array_combine` and its kin make of a value: by way of its text. */
function keyByText(value: Value, php: PhpRuntime): Key {
  return isInteger(value) ? value : textToKey(toBytes(value, php), php.version);
}

/** The entries whose values can be keys, each turned round. */
function flipped(array: PhpArray, php: PhpRuntime): [Key, Key][] {
  return [...array.entries].flatMap(([key, value]): [Key, Key][] =>
    isInteger(value) || typeof value === "string"
      ? [[toKey(value, php), key]]
      : warned("Only strings and integers can be keys", [], php),
  );
}

function selecting(identify: (entry: Entry, php: PhpRuntime) => Key, keepsShared: boolean): Definition {
  return define(["array", "...array"], "array", ([array, ...others], php) => {
    const isNested = (each: PhpArray): boolean => each.values().some((value) => value instanceof PhpArray);
    // How often PHP warns of "Array" depends on its way of searching.
    if (identify !== byKey && php.version === 8 && [array, ...others].some(isNested))
      throw new UnsupportedError("comparing nested arrays as text");
    if (others.length === 0 && php.version === 5) return warned("At least 2 arrays are needed", null, php);
    if (array.size === 0) return array;
    const sets = others.map((other) => new Set([...other.entries].map((entry) => identify(entry, php))));
    return PhpArray.of(
      [...array.entries].filter((entry) =>
        sets.every((set) => set.has(identify(entry, php)) === keepsShared),
      ),
    );
  });
}

const byKey = ([key]: Entry): Key => key;
const byText = ([, value]: Entry, php: PhpRuntime): Key => toBytes(value, php);
const byBoth = (entry: Entry, php: PhpRuntime): Key => JSON.stringify([String(entry[0]), byText(entry, php)]);

function copies(count: number, value: Value, php: PhpRuntime): Entry[] {
  php.spend("steps", count);
  return Array.from({ length: count }, () => [0, value]);
}

function column(rows: PhpArray, name: Value, indexName: Value, php: PhpRuntime): PhpArray {
  const field = (row: Value, key: Value): Value | undefined => {
    if (row instanceof PhpObject) return row.properties.get(toBytes(key, php));
    return row instanceof PhpArray ? row.get(toKey(key, php)) : undefined;
  };
  const result = new PhpArray();
  for (const row of rows.entries.values()) {
    const value = name === null ? row : field(row, name);
    const key = indexName === null ? undefined : field(row, indexName);
    if (value === undefined) continue;
    if (key === undefined) result.push(value);
    else result.set(toKey(key, php), value);
  }
  return result;
}

export const ARRAY_FUNCTIONS: Definitions = {
  count: COUNT,
  sizeof: COUNT,
  array_key_exists: KEY_EXISTS,
  key_exists: KEY_EXISTS,
  in_array: define(["mixed", "array", "bool?"], "bool", ([needle, array, isStrict], php) =>
    [...array.entries].some(matcher(needle, isStrict, php)),
  ),
  array_search: define(
    ["mixed", "array", "bool?"],
    "mixed",
    ([needle, array, isStrict], php) => [...array.entries].find(matcher(needle, isStrict, php))?.[0] ?? false,
  ),
  array_keys: define(["array", "mixed?", "bool?"], "array", ([array, needle, isStrict], php) =>
    PhpArray.list(
      needle === undefined
        ? array.keys()
        : [...array.entries].filter(matcher(needle, isStrict, php)).map(byKey),
    ),
  ),
  array_values: define(["array"], "array", ([array]) => PhpArray.list(array.entries.values())),
  array_key_first: define(["array"], "mixed", ([array]) => array.keys()[0] ?? null),
  array_key_last: define(["array"], "mixed", ([array]) => array.keys().at(-1) ?? null),
  array_is_list: define(["array"], "bool", ([array]) => array.isList()),
  array_merge: define(["...array"], "array", (arrays) =>
    renumbered(arrays.flatMap((array) => [...array.entries])),
  ),
  array_replace: define(["array", "...array"], "array", (arrays) =>
    PhpArray.of(arrays.flatMap((array) => [...array.entries])),
  ),
  array_slice: define(
    ["array", "int", "mixed?", "bool?"],
    "array",
    ([array, offset, count = null, keepsKeys], php) => {
      if (php.version === 8 && count !== null && typeof count !== "boolean" && !isNumeric(count, php))
        return refuse("array_slice(): The length must be of type ?int", null, php);
      if (count !== null && !(Math.abs(toFloat(count, php)) < 2 ** 31))
        throw new UnsupportedError("array_slice of such a length");
      const length = count === null ? undefined : Number(toInt(count, php));
      const entries = [...array.entries].slice(...sliceBounds(array.size, offset, length));
      return keepsKeys ? PhpArray.of(entries) : renumbered(entries);
    },
  ),
  array_reverse: define(["array", "bool?"], "array", ([array, keepsKeys]) => {
    const entries = [...array.entries].reverse();
    return keepsKeys ? PhpArray.of(entries) : renumbered(entries);
  }),
  array_chunk: define(["array", "int", "bool?"], "array", ([array, size, keepsKeys], php) => {
    if (size < 1) return refuse("array_chunk(): The length must be greater than 0", null, php);
    const parts = chunks([...array.entries], size, php);
    return PhpArray.list(
      parts.map((part) => (keepsKeys ? PhpArray.of(part) : PhpArray.list(part.map(([, value]) => value)))),
    );
  }),
  array_flip: define(["array"], "array", ([array], php) => PhpArray.of(flipped(array, php))),
  array_count_values: define(["array"], "array", ([array], php) => {
    const counts = new Map<Key, number>();
    for (const [key] of flipped(array, php)) counts.set(key, (counts.get(key) ?? 0) + 1);
    return PhpArray.of(counts);
  }),
  array_unique: define(["array", "int?"], "array", ([array, flags], php) => {
    if (flags !== undefined && flags !== SORT_FLAGS.string)
      throw new UnsupportedError("array_unique with flags");
    const seen = new Set<Key>();
    return PhpArray.of([...array.entries].filter((entry) => seen.size < seen.add(byText(entry, php)).size));
  }),
  array_combine: define(["array", "array"], "array", ([keys, array], php) => {
    if (keys.size !== array.size || (keys.size === 0 && php.version === 5)) {
      return refuse("array_combine(): The arrays must have the same number of elements", false, php);
    }
    const values = array.values();
    return PhpArray.of(keys.values().map((key, index) => [keyByText(key, php), values[index] ?? null]));
  }),
  array_fill_keys: define(["array", "mixed"], "array", ([keys, value], php) =>
    PhpArray.of(keys.values().map((key) => [keyByText(key, php), value])),
  ),
  array_fill: define(["int", "int", "mixed"], "array", ([start, count, value], php) => {
    if (count < (php.version === 5 ? 1 : 0))
      return refuse("array_fill(): The count is too small", false, php);
    if (Math.abs(start) >= 2 ** 30) throw new UnsupportedError("array_fill from so large a key");
    const keyAt = (index: number): number =>
      start < 0 && php.version === 5 && index > 0 ? index - 1 : start + index;
    return PhpArray.of(copies(count, value, php).map((_, index) => [keyAt(index), value]));
  }),
  array_pad: define(["array", "int", "mixed"], "array", ([array, size, value], php) => {
    if (Math.abs(size) <= array.size) return array;
    const padding = copies(Math.abs(size) - array.size, value, php);
    return renumbered(size < 0 ? [...padding, ...array.entries] : [...array.entries, ...padding]);
  }),
  array_column: define(["array", "mixed", "mixed?"], "array", ([rows, name, indexName = null], php) => {
    const isName = (value: Value): boolean => value === null || typeof value === "string" || isInteger(value);
    if (!isName(name) || !isName(indexName)) throw new UnsupportedError("array_column with this kind of key");
    return column(rows, name, indexName, php);
  }),
  array_change_key_case: define(["array", "int?"], "array", ([array, isUpper]) =>
    PhpArray.of(
      [...array.entries].map(([key, value]) => [
        typeof key === "string" ? (isUpper ? upper : lower)(key) : key,
        value,
      ]),
    ),
  ),
  array_diff: selecting(byText, false),
  array_diff_key: selecting(byKey, false),
  array_diff_assoc: selecting(byBoth, false),
  array_intersect: selecting(byText, true),
  array_intersect_key: selecting(byKey, true),
  array_intersect_assoc: selecting(byBoth, true),
  range: define(["mixed", "mixed", "number?"], "array", ([first, last, step = 1], php) =>
    range(first, last, step, php),
  ),
};
