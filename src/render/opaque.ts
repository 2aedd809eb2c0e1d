import { type Bytes, textToBytes } from "../php/bytes.ts";
import { toBytes } from "../php/convert.ts";
import type { PhpRuntime } from "../php/runtime.ts";
import { type Key, PhpArray, PhpObject, type Value } from "../php/value.ts";

const MAX_SHOWN_BYTES = 60;
/** Ends each placeholder, so that it shows any escaping that is added or dropped. */
const MARKUP = `<b>&'"`;

/** An argument of an opaque call: a name or a position, and a value. */
export type Argument = readonly [Key, Value];

/** FNV-1a, fed piece by piece. */
class Digest {
  hash = 0x811c9dc5;
  shown = "";

  add(bytes: Bytes): void {
    let hash = this.hash;
    for (let index = 0; index < bytes.length; index++)
      hash = Math.imul(hash ^ bytes.charCodeAt(index), 0x01000193);
    // No byte has this value, so ("ab", "c") and ("a", "bc") stay apart.
    this.hash = Math.imul(hash ^ 0x100, 0x01000193);
    if (this.shown.length < MAX_SHOWN_BYTES) this.shown += bytes.slice(0, MAX_SHOWN_BYTES);
  }

  addEntries(entries: Iterable<Argument>, php: PhpRuntime): void {
    let position = 0;
    for (const [key, value] of entries) {
      if (position > 0) this.add(",");
      if (key !== position++) this.add(`${key}=`);
      this.#addValue(value, php);
    }
  }

  #addValue(value: Value, php: PhpRuntime): void {
    if (value instanceof PhpArray || value instanceof PhpObject) {
      php.spend("steps", 1);
      this.add("[");
      this.addEntries(value instanceof PhpArray ? value.entries : value.properties, php);
      this.add("]");
    } else {
      // Engines disagree on whether `n=1` is a number and `x=false` a boolean, and no plugin's author relied on it.
      const bytes = toBytes(value, php);
      php.spend("steps", 1 + (bytes.length >> 6));
      this.add(bytes);
    }
  }
}

/** A tag's attributes in an order that does not depend on how they were written. */
export function sortedAttributes(attributes: PhpArray): Argument[] {
  return [...attributes.entries].sort(([left], [right]) => (String(left) < String(right) ? -1 : 1));
}

/** The text that stands for the result of a call that cannot be made. It is the same in every dialect. */
export function placeholder(name: string, args: Iterable<Argument>, php: PhpRuntime): Bytes {
  const digest = new Digest();
  digest.add(`${textToBytes(name)}(`);
  digest.addEntries(args, php);
  const shown = digest.shown.slice(0, MAX_SHOWN_BYTES).replace(/[^ -~]/g, "?");
  // The digest comes first, so that it survives `truncate`.
  return `[${(digest.hash >>> 0).toString(16).padStart(8, "0")} ${shown})${MARKUP}]`;
}
