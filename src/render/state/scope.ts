import type { Bytes } from "../../php/bytes.ts";
import type { Value } from "../../php/value.ts";
import type { LoopRecord } from "./loop-record.ts";

/** Hides a variable of an outer scope, or records that the data lacks one. */
const UNSET = Symbol("unset");

/** Gives the variables that no scope has set. */
type Lookup = (name: Bytes) => Value | undefined;

/**
 * The variables of one file or macro call. Engines copy the caller's; since the caller waits meanwhile, looking
 * through to them comes to the same and costs nothing.
 */
export class Scope {
  readonly outer: Scope | undefined;
  readonly #lookup: Lookup | undefined;
  readonly #values = new Map<Bytes, Value | typeof UNSET>();
  #loops: Map<string, LoopRecord> | undefined;

  constructor(outer: Scope | undefined, lookup?: Lookup) {
    this.outer = outer;
    this.#lookup = lookup;
  }

  get(name: Bytes): Value | undefined {
    const own = this.#values.get(name);
    if (own !== undefined) return own === UNSET ? undefined : own;
    if (this.outer) return this.outer.get(name);
    const given = this.#lookup?.(name);
    this.set(name, given);
    return given;
  }

  /** `undefined` unsets the variable. */
  set(name: Bytes, value: Value | undefined): void {
    this.#values.set(name, value === undefined ? UNSET : value);
  }

  loop(key: string): LoopRecord | undefined {
    return this.#loops?.get(key) ?? this.outer?.loop(key);
  }

  setLoop(key: string, record: LoopRecord): void {
    (this.#loops ??= new Map()).set(key, record);
  }

  /** The loops that were run in this very scope. */
  ownLoops(): Iterable<readonly [string, LoopRecord]> {
    return this.#loops ?? [];
  }
}
