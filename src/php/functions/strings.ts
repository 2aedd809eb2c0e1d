import type { Bytes } from "../bytes.ts";
import { toArray, toBytes } from "../convert.ts";
import { checkStringSize, type PhpRuntime, refuse, UnsupportedError } from "../runtime.ts";
import { sprintf } from "../sprintf.ts";
import {
  chargeSearch,
  expandRanges,
  join,
  lower,
  ltrim,
  repeat,
  rtrim,
  trim,
  ucfirst,
  ucwords,
  upper,
  wordwrap,
} from "../text.ts";
import { PhpArray, type Value } from "../value.ts";
import { define, type Definition, type Definitions, QUICK, textFunction } from "./definition.ts";

export const PAD_SIDES = { left: 0, right: 1, both: 2 } as const;

/** The bounds that an offset and a length select. Negative ones count from the end. */
export function sliceBounds(size: number, offset: number, length = Infinity): [start: number, end: number] {
  const start = offset < 0 ? Math.max(0, size + offset) : Math.min(offset, size);
  return [start, length < 0 ? Math.max(start, size + length) : Math.min(size, start + length)];
}

function substr(text: Bytes, offset: number, length: number | undefined, php: PhpRuntime): Bytes | false {
  const [start, end] = sliceBounds(text.length, offset, length);
  if (php.version === 8) return text.slice(start, end);
  const from = offset < -text.length ? 0 : offset;
  const endsBeforeStart = length !== undefined && length < 0 && text.length - Math.max(from, 0) + length < 0;
  return start >= text.length || endsBeforeStart ? false : text.slice(start, end);
}

function implode(first: Value, second: Value | undefined, php: PhpRuntime): Value {
  if (php.version === 8) second ??= undefined;
  // Only PHP 5 takes the glue after the array.
  const isArrayFirst = second === undefined || (php.version === 5 && first instanceof PhpArray);
  const [glue, pieces] = isArrayFirst ? [second ?? "", first] : [first, second];
  if (!(pieces instanceof PhpArray) || (php.version === 8 && glue instanceof PhpArray)) {
    return refuse("implode(): The arguments must be a separator and an array", null, php);
  }
  php.spend("steps", pieces.size);
  return join(
    pieces.values().map((piece) => toBytes(piece, php)),
    toBytes(glue, php),
    php,
  );
}

function explode(separator: Bytes, text: Bytes, limit: number, php: PhpRuntime): Value {
  if (separator === "") return refuse("explode(): The separator cannot be empty", false, php);
  chargeSearch(text, separator, php);
  const pieces = text.split(separator, php.limits.steps + 1);
  php.spend("steps", pieces.length);
  if (limit < 0) return PhpArray.list(pieces.slice(0, limit));
  const rest = pieces.splice(Math.max(limit - 1, 0));
  return PhpArray.list(rest.length > 0 ? [...pieces, rest.join(separator)] : pieces);
}

export function chunks<Whole extends { length: number; slice(start: number, end: number): Whole }>(
  whole: Whole,
  size: number,
  php: PhpRuntime,
): Whole[] {
  const length = Math.ceil(whole.length / size);
  php.spend("steps", length);
  return Array.from({ length }, (_, index) => whole.slice(index * size, (index + 1) * size));
}

function pad(text: Bytes, width: number, padding: Bytes, side: number, php: PhpRuntime): Value {
  if (width <= text.length) return text;
  if (padding === "") return refuse("str_pad(): The padding cannot be empty", null, php);
  if (side < PAD_SIDES.left || side > PAD_SIDES.both)
    return refuse("str_pad(): There is no such side", null, php);
  checkStringSize(width, php);
  const missing = width - text.length;
  const left = side === PAD_SIDES.both ? Math.floor(missing / 2) : side === PAD_SIDES.left ? missing : 0;
  return text.padStart(left + text.length, padding).padEnd(width, padding);
}

function trimming(strip: (text: Bytes, list?: Bytes) => Bytes): Definition {
  return define(["string", "string?"], "string", ([text, list], php) => {
    if (list?.replace(/([^])\.\.([^])/g, keepIfBroken).includes("..")) php.warn("Invalid '..'-range");
    if (list) chargeSearch(text, list, php);
    return strip(text, list);
  });
}

function keepIfBroken(range: Bytes, first: Bytes, last: Bytes): Bytes {
  return first <= last ? "-" : range;
}

function words(text: Bytes, extraLetters: Bytes, php: PhpRuntime): [offset: number, word: Bytes][] {
  const isExtra = new Set(expandRanges(extraLetters));
  const start = Number(/^['-]/.test(text) && !isExtra.has(text.charAt(0)));
  const end = text.length - Number(text.endsWith("-") && !isExtra.has("-"));
  php.spend("steps", text.length / 4);
  const letters = text.slice(start, end).replace(/[^a-zA-Z'-]/g, (byte) => (isExtra.has(byte) ? "a" : " "));
  return [...letters.matchAll(/\S+/g)].map(({ 0: { length }, index }) => [
    start + index,
    text.slice(start + index, start + index + length),
  ]);
}

const IMPLODE = define(["mixed", "mixed?"], "string", ([first, second], php) => implode(first, second, php));

export const STRING_FUNCTIONS: Definitions = {
  strlen: define(["string"], "int", ([text]) => text.length, QUICK),
  strtolower: textFunction(lower),
  strtoupper: textFunction(upper),
  ucfirst: textFunction(ucfirst),
  lcfirst: textFunction((text) => lower(text.charAt(0)) + text.slice(1)),
  ucwords: define(["string", "string?"], "string", ([text, separators]) => ucwords(text, separators)),
  strrev: textFunction((text) => Buffer.from(text, "latin1").reverse().toString("latin1")),
  str_rot13: textFunction((text) =>
    text.replace(/[a-z]/gi, (letter) =>
      String.fromCharCode(letter.charCodeAt(0) + (lower(letter) < "n" ? 13 : -13)),
    ),
  ),
  trim: trimming(trim),
  ltrim: trimming(ltrim),
  rtrim: trimming(rtrim),
  chop: trimming(rtrim),
  ord: define(["string"], "int", ([text]) => text.charCodeAt(0) || 0, QUICK),
  chr: define(["long"], "string", ([code]) => String.fromCharCode(Number(BigInt(code) & 0xffn))),
  substr: define(
    ["string", "int", "int|null?"],
    "string",
    ([text, offset, length], php) => substr(text, offset, length, php),
    QUICK,
  ),
  implode: IMPLODE,
  join: IMPLODE,
  explode: define(["string", "string", "int?"], "array", ([separator, text, limit = Infinity], php) =>
    explode(separator, text, limit, php),
  ),
  str_split: define(["string", "int?"], "array", ([text, size = 1], php) => {
    if (size < 1) return refuse("str_split(): The length must be greater than 0", false, php);
    return PhpArray.list(text === "" && php.version === 5 ? [""] : chunks(text, size, php));
  }),
  chunk_split: define(["string", "int?", "string?"], "string", ([text, size = 76, end = "\r\n"], php) => {
    if (size < 1) return refuse("chunk_split(): The length must be greater than 0", false, php);
    return join(chunks(text, size, php), end, php) + end;
  }),
  str_repeat: define(["string", "int"], "string", ([text, times], php) =>
    times < 0 ? refuse("str_repeat(): The count cannot be negative", null, php) : repeat(text, times, php),
  ),
  str_pad: define(
    ["string", "int", "string?", "int?"],
    "string",
    ([text, width, padding = " ", side = PAD_SIDES.right], php) => pad(text, width, padding, side, php),
  ),
  wordwrap: define(
    ["string", "int?", "string?", "bool?"],
    "string",
    ([text, width = 75, lineBreak = "\n", cut = false], php) => wordwrap(text, width, lineBreak, cut, php),
  ),
  sprintf: define(["string", "...mixed"], "string", ([format, ...args], php) => sprintf(format, args, php)),
  vsprintf: define(["string", "mixed"], "string", ([format, args], php) => {
    if (php.version === 8 && !(args instanceof PhpArray))
      return refuse("vsprintf(): The values must be an array", false, php);
    return sprintf(format, toArray(args, php).values(), php);
  }),
  str_word_count: define(
    ["string", "int?", "string|null?"],
    "mixed",
    ([text, format = 0, letters = ""], php) => {
      const found = words(text, letters, php);
      if (format === 0) return found.length;
      if (format === 1) return PhpArray.list(found.map(([, word]) => word));
      return format === 2
        ? PhpArray.of(found)
        : refuse("str_word_count(): There is no such format", false, php);
    },
  ),
  strtok: define(["string", "string|null?"], "string", ([text, delimiters]) => {
    if (delimiters === undefined) throw new UnsupportedError("strtok that goes on from an earlier call");
    const isDelimiter = new Set(delimiters);
    let start = 0;
    while (isDelimiter.has(text.charAt(start))) start++;
    let end = start;
    while (end < text.length && !isDelimiter.has(text.charAt(end))) end++;
    return text.slice(start, end) || false;
  }),
};
