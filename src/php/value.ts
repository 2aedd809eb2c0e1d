import type { Bytes } from "./bytes.ts";

/** 5 is PHP 5.2 with 32-bit integers; 8 is PHP 8.2 with 64-bit ones. */
export type PhpVersion = 5 | 8;

/** A `bigint` only where a `number` could not hold the value exactly. */
export type Integer = number | bigint;

/** Floats are boxed, so that `1.0` stays apart from `1`. */
export class PhpFloat {
  readonly value: number;

  constructor(value: number) {
    this.value = value;
  }
}

/** A key as PHP stores it: `"7"` has already become `7`. */
export type Key = Integer | Bytes;

/** An ordered map. PHP's arrays are values: only the code that made one may change it, before sharing it. */
export class PhpArray {
  readonly entries = new Map<Key, Value>();
  #nextIndex = 0;

  static list(values: Iterable<Value>): PhpArray {
    const array = new PhpArray();
    for (const value of values) array.push(value);
    return array;
  }

  static of(entries: Iterable<readonly [Key, Value]>): PhpArray {
    const array = new PhpArray();
    for (const [key, value] of entries) array.set(key, value);
    return array;
  }

  get size(): number {
    return this.entries.size;
  }

  get(key: Key): Value | undefined {
    return this.entries.get(key);
  }

  set(key: Key, value: Value): void {
    this.entries.set(key, value);
    if (typeof key === "number" && key >= this.#nextIndex) this.#nextIndex = key + 1;
  }

  push(value: Value): void {
    this.entries.set(this.#nextIndex++, value);
  }

  keys(): Key[] {
    return [...this.entries.keys()];
  }

  values(): Value[] {
    return [...this.entries.values()];
  }

  /** Whether the keys are 0, 1, 2… in order. */
  isList(): boolean {
    let expected = 0;
    for (const key of this.entries.keys()) if (key !== expected++) return false;
    return true;
  }

  copy(): PhpArray {
    const array = PhpArray.of(this.entries);
    array.#nextIndex = this.#nextIndex;
    return array;
  }
}

export type Method = (args: readonly Value[]) => Value;

/** An object is its data alone, so a template can reach nothing of JavaScript through it. */
export class PhpObject {
  readonly className: string;
  readonly properties = new Map<Bytes, Value>();
  /** By lower-case name, as PHP looks them up. */
  readonly methods = new Map<Bytes, Method>();
  /** What `foreach` yields, if the object is `Traversable`. */
  readonly iterate: (() => Iterable<readonly [Key, Value]>) | undefined;

  constructor(className: string, iterate?: () => Iterable<readonly [Key, Value]>) {
    this.className = className;
    this.iterate = iterate;
  }
}

export type Value = null | boolean | Integer | PhpFloat | Bytes | PhpArray | PhpObject;
