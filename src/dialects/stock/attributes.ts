import type { Bytes } from "../../php/bytes.ts";
import { toBool, toBytes, toInt } from "../../php/convert.ts";
import type { PhpRuntime } from "../../php/runtime.ts";
import type { PhpArray, Value } from "../../php/value.ts";

/**
 * A tag's attributes, read with PHP's casts. It remembers the names that were asked for, since the plugins
 * print, or complain of, all the others.
 */
export class Attributes {
  readonly php: PhpRuntime;
  readonly #values: PhpArray;
  readonly #known = new Set<string>();

  constructor(values: PhpArray, php: PhpRuntime) {
    this.#values = values;
    this.php = php;
  }

  /** `undefined` if the tag lacks the attribute, which differs from one whose value is null. */
  value(name: string): Value | undefined {
    this.#known.add(name);
    return this.#values.get(name);
  }

  /** The values of these synonyms in the tag's order, in which the last one wins. */
  allOf(...names: string[]): Value[] {
    for (const name of names) this.#known.add(name);
    return [...this.#values.entries]
      .filter(([name]) => names.includes(String(name)))
      .map(([, value]) => value);
  }

  text(name: string): Bytes | undefined {
    const value = this.value(name);
    return value === undefined ? undefined : toBytes(value, this.php);
  }

  /** The text of an attribute that is not `empty()`. */
  filledText(name: string): Bytes | undefined {
    return this.flag(name) ? this.text(name) : undefined;
  }

  flag(name: string): boolean | undefined {
    const value = this.value(name);
    return value === undefined ? undefined : toBool(value);
  }

  integer(name: string): number | undefined {
    const value = this.value(name);
    return value === undefined ? undefined : Number(toInt(value, this.php));
  }

  /** The attributes that nothing has asked for so far, in the tag's order. */
  others(): [name: Bytes, value: Value][] {
    return [...this.#values.entries]
      .map(([name, value]): [Bytes, Value] => [String(name), value])
      .filter(([name]) => !this.#known.has(name));
  }
}
