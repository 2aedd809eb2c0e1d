import type { Bytes } from "../bytes.ts";
import { order } from "../comparison.ts";
import { toBytes, toInt } from "../convert.ts";
import { type PhpRuntime, refuse, UnsupportedError, warned } from "../runtime.ts";
import { chargeSearch, lower, upper } from "../text.ts";
import { PhpArray, PhpObject, type Value } from "../value.ts";
import { define, type Definition, type Definitions, QUICK } from "./definition.ts";
import { compareNaturally } from "./natural-order.ts";
import { sliceBounds } from "./strings.ts";

type Fold = (text: Bytes) => Bytes;

const same: Fold = (text) => text;

/** PHP 5 reads a needle that is not a string as the code of a byte. */
function needleOf(value: Value, php: PhpRuntime): Bytes {
  if (typeof value === "string") return value;
  if (php.version === 5) return String.fromCharCode(Number(toInt(value, php)) & 0xff);
  const isText =
    !(value instanceof PhpArray) && !(value instanceof PhpObject && !value.methods.has("__tostring"));
  return isText ? toBytes(value, php) : refuse("The needle must be of type string", "", php);
}

function found(index: number): number | false {
  return index < 0 ? false : index;
}

function position(fold: Fold): Definition {
  return define(
    ["string", "mixed", "int?"],
    "int",
    ([text, value, offset = 0], php) => {
      if (php.version === 5 && fold !== same && (value === null || value instanceof PhpArray))
        throw new UnsupportedError("stripos of this needle");
      const needle = needleOf(value, php);
      if (offset > text.length || offset < (php.version === 5 ? 0 : -text.length)) {
        return refuse("The offset is not contained in the string", false, php);
      }
      if (needle === "" && php.version === 5) return fold === same && warned("Empty delimiter", false, php);
      chargeSearch(text, needle, php);
      return found(fold(text).indexOf(fold(needle), offset < 0 ? text.length + offset : offset));
    },
    QUICK,
  );
}

function lastPosition(fold: Fold): Definition {
  return define(["string", "mixed", "int?"], "int", ([text, value, offset = 0], php) => {
    const needle = needleOf(value, php);
    if (php.version === 5 && (text === "" || needle === "")) return false;
    if (Math.abs(offset) > text.length) {
      return refuse("The offset is not contained in the string", false, php);
    }
    chargeSearch(text, needle, php);
    const index = fold(text).lastIndexOf(fold(needle), offset < 0 ? text.length + offset : undefined);
    return index >= offset && found(index);
  });
}

function portion(fold: Fold): Definition {
  return define(
    ["string", "mixed", "bool?"],
    "string",
    ([text, value, wantsBefore], php) => {
      const needle = needleOf(value, php);
      if (needle === "" && php.version === 5) return warned("Empty delimiter", false, php);
      chargeSearch(text, needle, php);
      const index = fold(text).indexOf(fold(needle));
      return index >= 0 && (wantsBefore ? text.slice(0, index) : text.slice(index));
    },
    QUICK,
  );
}

/** The first difference between bytes, or else between the lengths. */
function difference(left: Bytes, right: Bytes, php: PhpRuntime): number {
  let index = 0;
  while (index < left.length && left[index] === right[index]) index++;
  if (index < left.length && index < right.length) return left.charCodeAt(index) - right.charCodeAt(index);
  return php.version === 5 ? left.length - right.length : order(left.length, right.length);
}

function comparing(fold: Fold): Definition {
  return define(["string", "string"], "int", ([left, right], php) =>
    difference(fold(left), fold(right), php),
  );
}

function comparingStart(fold: Fold): Definition {
  return define(["string", "string", "int"], "int", ([left, right, length], php) => {
    if (length < 0) return refuse("The length cannot be negative", false, php);
    return difference(fold(left.slice(0, length)), fold(right.slice(0, length)), php);
  });
}

function comparingNaturally(fold: Fold): Definition {
  return define(["string", "string"], "int", ([left, right], php) => {
    php.spend("steps", left.length + right.length);
    return left === "" || right === ""
      ? difference(left, right, php)
      : compareNaturally(fold(left), fold(right));
  });
}

function span(isMember: boolean): Definition {
  return define(["string", "string", "int?", "int|null?"], "int", ([whole, list, offset = 0, most], php) => {
    if (php.version === 5 && offset > whole.length) return false;
    const text = whole.slice(...sliceBounds(whole.length, offset, most));
    // An empty list stops `strcspn` at a null byte.
    const members = new Set(list || (isMember ? "" : "\0"));
    let length = 0;
    while (length < text.length && members.has(text.charAt(length)) === isMember) length++;
    return length;
  });
}

function countSubstrings(
  text: Bytes,
  needle: Bytes,
  offset: number,
  length: number | undefined,
  php: PhpRuntime,
): Value {
  if (needle === "") return refuse("substr_count(): The needle cannot be empty", false, php);
  const [start, end] = sliceBounds(text.length, offset, length);
  const isBackwards = php.version === 5 && (offset < 0 || (length ?? 1) <= 0);
  if (isBackwards || Math.abs(offset) > text.length || Math.abs(length ?? 0) > text.length - start) {
    return refuse("substr_count(): The range is not contained in the string", false, php);
  }
  const part = text.slice(start, end);
  chargeSearch(part, needle, php);
  let count = 0;
  for (let index = 0; (index = part.indexOf(needle, index)) >= 0; index += needle.length) count++;
  return count;
}

export const SEARCH_FUNCTIONS: Definitions = {
  strpos: position(same),
  stripos: position(lower),
  strrpos: lastPosition(same),
  strripos: lastPosition(lower),
  strstr: portion(same),
  strchr: portion(same),
  stristr: portion(lower),
  strrchr: define(["string", "mixed"], "string", ([text, needle], php) => {
    const index = text.lastIndexOf(needleOf(needle, php)[0] ?? "\0");
    return index >= 0 && text.slice(index);
  }),
  str_contains: define(
    ["string", "string"],
    "bool",
    ([text, needle], php) => {
      chargeSearch(text, needle, php);
      return text.includes(needle);
    },
    QUICK,
  ),
  str_starts_with: define(["string", "string"], "bool", ([text, needle]) => text.startsWith(needle)),
  str_ends_with: define(["string", "string"], "bool", ([text, needle]) => text.endsWith(needle)),
  substr_count: define(
    ["string", "string", "int?", "int|null?"],
    "int",
    ([text, needle, offset = 0, length], php) => countSubstrings(text, needle, offset, length, php),
  ),
  strspn: span(true),
  strcspn: span(false),
  strcmp: comparing(same),
  strcasecmp: comparing(lower),
  strncmp: comparingStart(same),
  strncasecmp: comparingStart(lower),
  strnatcmp: comparingNaturally(same),
  strnatcasecmp: comparingNaturally(upper),
};
