import { type Bytes, isAscii } from "./bytes.ts";
import { checkStringSize, type PhpRuntime, refuse } from "./runtime.ts";

const TRIMMED = " \t\n\r\0\v";
const WORD_SEPARATORS = " \t\r\n\f\v";

/**
 * Replaces each match of a global pattern that cannot match the empty string. Unlike `String.replace`, it
 * stops as soon as the result passes the size limit.
 */
export function replaceEach(
  text: Bytes,
  pattern: RegExp,
  php: PhpRuntime,
  replacement: (match: RegExpExecArray) => Bytes,
): Bytes {
  let result = "";
  let end = 0;
  for (pattern.lastIndex = 0; ; pattern.lastIndex = end) {
    const match = pattern.exec(text);
    if (!match) break;
    result += text.slice(end, match.index) + replacement(match);
    end = match.index + match[0].length;
    checkStringSize(result.length, php);
    php.spend("steps", STEPS_FOR_A_PIECE);
  }
  return result + text.slice(end);
}

/** How many bytes can be compared in the time of one step. */
export const COMPARISONS_PER_STEP = 64;
const NATIVE_COMPARISONS_PER_STEP = 2048;

/** Each piece of a string that is being built takes memory, though less work than a tag. */
const STEPS_FOR_A_PIECE = 0.5;

export function lower(text: Bytes): Bytes {
  return isAscii(text) ? text.toLowerCase() : text.replace(/[A-Z]+/g, (run) => run.toLowerCase());
}

export function upper(text: Bytes): Bytes {
  return isAscii(text) ? text.toUpperCase() : text.replace(/[a-z]+/g, (run) => run.toUpperCase());
}

export function ucfirst(text: Bytes): Bytes {
  return upper(text.charAt(0)) + text.slice(1);
}

export function ucwords(text: Bytes, separators: Bytes = WORD_SEPARATORS): Bytes {
  const bytes = Buffer.from(ucfirst(text), "latin1");
  const isSeparator = new Set(Buffer.from(expandRanges(separators), "latin1"));
  for (let index = 1; index < bytes.length; index++) {
    const byte = bytes.readUInt8(index);
    if (byte >= 0x61 && byte <= 0x7a && isSeparator.has(bytes.readUInt8(index - 1)))
      bytes[index] = byte - 0x20;
  }
  return bytes.toString("latin1");
}

/** Spells out the ranges in a list of characters, such as "a..f". */
export function expandRanges(list: Bytes): Bytes {
  if (!list.includes("..")) return list;
  const members = new Set<Bytes>();
  for (let index = 0; index < list.length; index++) {
    const first = list.charCodeAt(index);
    const isRange = list.startsWith("..", index + 1) && list.charCodeAt(index + 3) >= first;
    const last = isRange ? list.charCodeAt((index += 3)) : first;
    for (let byte = first; byte <= last; byte++) members.add(String.fromCharCode(byte));
  }
  return [...members].join("");
}

export function ltrim(text: Bytes, list: Bytes = TRIMMED): Bytes {
  const members = expandRanges(list);
  let start = 0;
  while (start < text.length && members.includes(text.charAt(start))) start++;
  return text.slice(start);
}

export function rtrim(text: Bytes, list: Bytes = TRIMMED): Bytes {
  const members = expandRanges(list);
  let end = text.length;
  while (end > 0 && members.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

export function trim(text: Bytes, list: Bytes = TRIMMED): Bytes {
  return ltrim(rtrim(text, list), list);
}

export function nl2br(text: Bytes, tag: Bytes = "<br />"): Bytes {
  return text.replace(/\r\n|\n\r|\n|\r/g, `${tag}$&`);
}

export function addslashes(text: Bytes): Bytes {
  return text.replace(/['"\\]/g, "\\$&").replaceAll("\0", "\\0");
}

/** To be called before a search, which at worst compares the whole needle at every byte. */
export function chargeSearch(text: Bytes, needle: Bytes, php: PhpRuntime): void {
  php.spend("steps", (text.length * needle.length) / NATIVE_COMPARISONS_PER_STEP);
}

/** `str_replace` on plain strings. Matches are looked for in `searched`, which has the length of `text`. */
export function replaceAll(
  text: Bytes,
  search: Bytes,
  replacement: Bytes,
  php: PhpRuntime,
  searched = text,
): Bytes {
  if (search === "") return text;
  chargeSearch(text, search, php);
  let result = "";
  let end = 0;
  for (let found; (found = searched.indexOf(search, end)) >= 0; end = found + search.length) {
    result += text.slice(end, found) + replacement;
    checkStringSize(result.length, php);
    php.spend("steps", STEPS_FOR_A_PIECE);
  }
  return result + text.slice(end);
}

export function repeat(text: Bytes, times: number, php: PhpRuntime): Bytes {
  checkStringSize(text.length * times, php);
  return text === "" ? "" : text.repeat(times);
}

export function join(pieces: readonly Bytes[], glue: Bytes, php: PhpRuntime): Bytes {
  checkStringSize(
    pieces.reduce((size, piece) => size + piece.length + glue.length, -glue.length),
    php,
  );
  return pieces.join(glue);
}

/** With a one-byte break and no cutting, PHP turns spaces into breaks in place, by rules of its own. */
function wrapInPlace(text: Bytes, width: number, lineBreak: Bytes): Bytes[] {
  const lines: Bytes[] = [];
  let [copied, lineStart, space] = [0, 0, 0];
  const breakAt = (index: number): void => {
    if (index >= copied) lines.push(text.slice(copied, index));
    copied = Math.max(copied, index + 1);
    lineStart = index + 1;
  };
  for (let index = 0; index < text.length; index++) {
    const isFull = index - lineStart >= width;
    if (text[index] === lineBreak) {
      lineStart = space = index + 1;
    } else if (text[index] === " ") {
      if (isFull) breakAt(index);
      space = index;
    } else if (isFull && lineStart !== space) {
      breakAt(space);
    }
  }
  return [...lines, text.slice(copied)];
}

function wrapLines(text: Bytes, width: number, lineBreak: Bytes, cut: boolean): Bytes[] {
  const lines: Bytes[] = [];
  let [lineStart, space] = [0, 0];
  const endLine = (end: number, skipped: number): number => {
    lines.push(text.slice(lineStart, end));
    return (lineStart = end + skipped);
  };
  for (let index = 0; index < text.length; index++) {
    const isFull = index - lineStart >= width;
    if (index + lineBreak.length < text.length && text.startsWith(lineBreak, index)) {
      space = endLine(index, lineBreak.length);
      index = space - 1;
    } else if (text[index] === " ") {
      if (isFull) endLine(index, 1);
      space = index;
    } else if (isFull && lineStart < space) {
      space = endLine(space, 1);
    } else if (isFull && cut) {
      space = endLine(index, 0);
    }
  }
  return [...lines, text.slice(lineStart)];
}

export function wordwrap(
  text: Bytes,
  width: number,
  lineBreak: Bytes,
  cut: boolean,
  php: PhpRuntime,
): Bytes | false {
  if (text === "") return "";
  if (lineBreak === "") return refuse("wordwrap(): The break cannot be empty", false, php);
  if (width === 0 && cut) return refuse("wordwrap(): Words cannot be cut at a width of 0", false, php);
  // The break is looked for at every byte.
  php.spend(
    "steps",
    text.length / Math.max(width, 1) + (text.length * (lineBreak.length - 1)) / COMPARISONS_PER_STEP,
  );
  const isInPlace = lineBreak.length === 1 && !cut;
  return join(
    isInPlace ? wrapInPlace(text, width, lineBreak) : wrapLines(text, width, lineBreak, cut),
    lineBreak,
    php,
  );
}
