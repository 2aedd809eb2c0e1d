import type { Bytes } from "../bytes.ts";
import { toBytes } from "../convert.ts";
import { checkStringSize, type PhpRuntime, refuse } from "../runtime.ts";
import { lower, replaceAll } from "../text.ts";
import { PhpArray, PhpObject, type Value } from "../value.ts";
import { mapValues } from "./array-tools.ts";
import { define, type Definition, type Definitions } from "./definition.ts";
import { sliceBounds } from "./strings.ts";

/** Each thing to search for, with its replacement. A list of replacements that runs out goes on with "". */
export function replacementPairs(search: Value, replacement: Value, php: PhpRuntime): [Bytes, Bytes][] {
  if (!(search instanceof PhpArray)) return [[toBytes(search, php), toBytes(replacement, php)]];
  php.spend("steps", search.size);
  const replacements = replacement instanceof PhpArray ? replacement.values() : undefined;
  return search
    .values()
    .map((item, index) => [
      toBytes(item, php),
      toBytes(replacements ? (replacements[index] ?? "") : replacement, php),
    ]);
}

function replacing(ignoresCase: boolean): Definition {
  return define(
    ["mixed", "mixed", "mixed", "mixed?"],
    "string",
    ([search, replacement, subject, counter], php, assign) => {
      if (php.version === 8 && replacement instanceof PhpArray && !(search instanceof PhpArray)) {
        return refuse("The replacement must be a string when the search is one", null, php);
      }
      const pairs = replacementPairs(search, replacement, php);
      let count = 0;
      const replace = (value: Value): Value => {
        if (
          php.version === 5 &&
          value !== subject &&
          (value instanceof PhpArray || value instanceof PhpObject)
        )
          return value;
        return pairs.reduce(
          (text, [from, to]) => {
            const [needle, searched] = ignoresCase ? [lower(from), lower(text)] : [from, text];
            php.spend("steps", 1 + text.length / 256);
            const replaced = replaceAll(text, needle, to, php, searched);
            if (counter !== undefined && needle !== "") count += searched.split(needle).length - 1;
            return replaced;
          },
          toBytes(value, php),
        );
      };
      const result = subject instanceof PhpArray ? mapValues(subject, replace) : replace(subject);
      assign(count);
      return result;
    },
    { reference: 3 },
  );
}

function translateBytes(text: Bytes, from: Bytes, to: Bytes): Bytes {
  const table = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  for (let index = 0; index < Math.min(from.length, to.length); index++)
    table[from.charCodeAt(index)] = to.charCodeAt(index);
  return Buffer.from(Buffer.from(text, "latin1").map((byte) => table[byte] ?? byte)).toString("latin1");
}

/** The longest key wins at each place, and what was put in is not looked at again. */
function translatePairs(text: Bytes, pairs: PhpArray, php: PhpRuntime): Value {
  const table = new Map([...pairs.entries].map(([key, value]) => [String(key), value]));
  if (text === "") return text;
  if (table.delete("")) {
    if (php.version === 5) return false;
    php.warn("strtr(): Ignoring replacement of empty string");
  }
  const lengths = [...new Set([...table.keys()].map((key) => key.length))].sort((a, b) => b - a);
  php.spend("steps", table.size + (text.length * lengths.length) / 8);
  let result = "";
  for (let index = 0; index < text.length;) {
    const length = lengths.find(
      (size) => index + size <= text.length && table.has(text.slice(index, index + size)),
    );
    const piece = text.slice(index, (index += length ?? 1));
    result += length === undefined ? piece : toBytes(table.get(piece) ?? null, php);
    checkStringSize(result.length, php);
  }
  return result;
}

export const REPLACE_FUNCTIONS: Definitions = {
  str_replace: replacing(false),
  str_ireplace: replacing(true),
  strtr: define(["string", "mixed", "string|null?"], "string", ([text, from, to], php) => {
    if (to === undefined && from instanceof PhpArray) return translatePairs(text, from, php);
    if (to === undefined || (php.version === 8 && from instanceof PhpArray)) {
      return refuse("strtr(): The arguments must be an array or two strings", false, php);
    }
    return translateBytes(text, toBytes(from, php), to);
  }),
  substr_replace: define(
    ["string", "string", "int", "int|null?"],
    "string",
    ([text, replacement, offset, length]) => {
      const [start, end] = sliceBounds(text.length, offset, length);
      return text.slice(0, start) + replacement + text.slice(end);
    },
    { hasArrayForm: true },
  ),
};
