import type { FunctionPlugin, ModifierPlugin } from "../../dialects/plugin.ts";
import type { Profile } from "../../dialects/profile.ts";
import { toArray, toKey, toNumber } from "../../php/convert.ts";
import { callPhp } from "../../php/functions/index.ts";
import { binary, type PhpOperator, readIndex } from "../../php/operators.ts";
import type { PhpRuntime } from "../../php/runtime.ts";
import { PhpArray, PhpObject, type Value } from "../../php/value.ts";
import { inclusiveRange } from "../loops.ts";
import { operatorModifiers } from "../operators.ts";
import { PHP5_HELPERS } from "./names.ts";

function operator(symbol: PhpOperator): ModifierPlugin {
  return ([left = null, right = null], { php }) => binary(symbol, left, right, php);
}

/** `undefined` among the keys stands for `[]`. */
function stored(
  container: Value,
  keys: readonly (Value | undefined)[],
  value: Value,
  php: PhpRuntime,
): Value {
  if (keys.length === 0) return value;
  const array = toArray(container, php).copy();
  php.spend("steps", array.size);
  const [first, ...deeper] = keys;
  if (first === undefined) array.push(value);
  else array.set(toKey(first, php), stored(array.get(toKey(first, php)) ?? null, deeper, value, php));
  return array;
}

function storing(...lastKeys: undefined[]): ModifierPlugin {
  return ([container = null, ...rest], { php }) =>
    stored(container, [...rest.slice(0, -1), ...lastKeys], rest.at(-1) ?? null, php);
}

const item: ModifierPlugin = ([container = null, key = null], { php }) => readIndex(container, key, php);

const recordOf: ModifierPlugin = ([, ...keysAndValues], { php }) => {
  const record = new PhpArray();
  for (let at = 0; at < keysAndValues.length; at += 2)
    record.set(toKey(keysAndValues[at] ?? null, php), keysAndValues[at + 1] ?? null);
  return record;
};

/** These are PHP 5's own operators, whichever PHP the templates came from. */
export const PHP5_OPERATORS: readonly (readonly [string, ModifierPlugin])[] = Object.entries<ModifierPlugin>({
  plus: operator("+"),
  minus: operator("-"),
  times: operator("*"),
  divided_by: operator("/"),
  modulo: operator("%"),
  item,
  list_of: ([, ...values]) => PhpArray.list(values),
  record_of: recordOf,
  with_item: storing(),
  with_next: storing(undefined),
});

/** Template Lite can start a value with a number only in quotes. */
const rangeFromText: ModifierPlugin = ([from = null, ...rest], host) =>
  inclusiveRange([toNumber(from, host.php), ...rest], host);

const createHandOver = (): { variables: PhpArray } => ({ variables: new PhpArray() });

const handBack: FunctionPlugin = (attributes, host) => {
  host.state(createHandOver).variables = attributes;
  return null;
};

const handedBack: ModifierPlugin = ([name = null], host) =>
  host.state(createHandOver).variables.get(toKey(name, host.php)) ?? null;

/** The library's own tags. */
export function php5Tags(source: Profile): [string, FunctionPlugin][] {
  return PHP5_HELPERS[source.name].has("handed_back") ? [["hand_back", handBack]] : [];
}

/** The helpers that act as the source did. */
export function php5Helpers(source: Profile): [string, ModifierPlugin][] {
  return [...operatorModifiers(source), ...Object.entries({ handed_back: handedBack, item_from_end: item })]
    .filter(([name]) => PHP5_HELPERS[source.name].has(name))
    .map(([name, plugin]) => [name, plugin === inclusiveRange ? rangeFromText : plugin]);
}

/** The old engines cannot walk an iterator, so the library gives a range as an array. */
export function givingArrays(range: ModifierPlugin): ModifierPlugin {
  const plugin: ModifierPlugin = (args, host) => {
    const [from, step = null] = args;
    if (from instanceof PhpArray) {
      const end = (name: string): Value => callPhp(name, [from], host.php);
      return from.size === 0 ? from : plugin([end("min"), end("max"), step], host);
    }
    const result = range(args, host);
    return result instanceof PhpObject ? PhpArray.of(result.iterate?.() ?? []) : result;
  };
  return plugin;
}
