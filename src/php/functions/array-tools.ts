import { LimitError, type PhpRuntime } from "../runtime.ts";
import { type Key, PhpArray, type Value } from "../value.ts";

export type Entry = readonly [Key, Value];

export function mapValues(array: PhpArray, transform: (value: Value) => Value): PhpArray {
  return PhpArray.of([...array.entries].map(([key, value]) => [key, transform(value)]));
}

/** Keeps string keys and counts integer keys afresh, as most of PHP's array functions do. */
export function renumbered(entries: Iterable<Entry>): PhpArray {
  const array = new PhpArray();
  for (const [key, value] of entries) {
    if (typeof key === "string") array.set(key, value);
    else array.push(value);
  }
  return array;
}

/** To be called for each array or object by code that recurses, since values can share their parts. */
export function descend(size: number, depth: number, php: PhpRuntime): void {
  if (depth > php.limits.nesting) throw new LimitError("nesting");
  php.spend("steps", size + 1);
}
