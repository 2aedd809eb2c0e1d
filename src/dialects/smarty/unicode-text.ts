import { type Bytes, bytesToText, textToBytes } from "../../php/bytes.ts";
import { toBool, toBytes } from "../../php/convert.ts";
import { parseNumeric } from "../../php/numeric-text.ts";
import { binary } from "../../php/operators.ts";
import { checkStringSize, PhpError, type PhpRuntime } from "../../php/runtime.ts";
import { COMPARISONS_PER_STEP } from "../../php/text.ts";
import { isValidUtf8 } from "../../php/utf8.ts";
import { PhpArray, type Value } from "../../php/value.ts";
import type { ModifierPlugin } from "../plugin.ts";
import { readUtf8, UNICODE_SPACE } from "../stock/characters.ts";
import { requiring } from "../stock/parameters.ts";
import { call, callForText } from "../stock/php-calls.ts";

const MB_CASE_TITLE = 2;
const BYTES_CAPITALIZED_PER_STEP = 2;

/** Made on first use, since Unicode classes would slow down the start of every run. */
let afterOpeningQuote: RegExp | undefined;

function upperAfter(pattern: RegExp, text: string): string {
  // The engine runs `stripslashes` on what stands before the letter.
  return text.replace(
    pattern,
    (_, before: string, letter: string) => before.replace("\\", "") + letter.toUpperCase(),
  );
}

/** Puts back, in lower case, the words of `original` that have digits. The engine finds their places by bytes. */
function lowerWordsWithDigits(capitalized: Bytes, original: string, php: PhpRuntime): Bytes {
  let result = "";
  let offset = 0;
  let copied = 0;
  for (const [index, piece] of original.split(/([\p{L}\p{N}_]+)/u).entries()) {
    const bytes = textToBytes(piece);
    if (index % 2 === 1 && /^\p{L}*\p{N}+\p{L}*$/u.test(piece)) {
      result += capitalized.slice(copied, offset) + callForText(php, "mb_strtolower", bytes);
      copied = offset + bytes.length;
    }
    offset += bytes.length;
  }
  return result + capitalized.slice(copied);
}

export const capitalize: ModifierPlugin = (
  [input = null, withDigits = false, lowersRest = false],
  { php },
) => {
  const bytes = toBytes(input, php);
  php.spend("steps", bytes.length / BYTES_CAPITALIZED_PER_STEP);
  const text = readUtf8(bytes) ?? "";
  let result = toBool(lowersRest)
    ? callForText(php, "mb_convert_case", bytes, MB_CASE_TITLE)
    : textToBytes(upperAfter(/(^|[^\p{L}'])(\p{Ll})/gu, text));
  if (!toBool(withDigits) && /\p{N}/u.test(text)) result = lowerWordsWithDigits(result, text, php);
  afterOpeningQuote ??= new RegExp(`((?:^|[${UNICODE_SPACE}])['"])([\\p{L}\\p{N}_])`, "gu");
  const words = readUtf8(result);
  return words === undefined ? null : textToBytes(upperAfter(afterOpeningQuote, words));
};

/** The engine puts the size into a pattern, where anything but digits matches nothing. */
function chunks(characters: string[], size: Bytes): string[][] {
  if (!/^\d+$/.test(size)) return [characters];
  const step = Math.max(Number(size), 1);
  return Array.from({ length: Math.ceil(characters.length / step) }, (_, index) =>
    characters.slice(index * step, (index + 1) * step),
  );
}

export function wrapCharacters(defaultWidth: number): ModifierPlugin {
  return ([input = null, width = defaultWidth, lineBreak = "\n", cuts = false], { php }) => {
    if (input instanceof PhpArray) throw new PhpError("wordwrap takes text, and was given an array.");
    const text = readUtf8(toBytes(input, php));
    if (text === undefined) php.warn("wordwrap: the text is not UTF-8");
    php.spend("steps", (text ?? "").length);
    const most = (typeof width === "string" ? parseNumeric(width, php.version) : undefined) ?? width;
    if (typeof most === "string")
      php.spend("steps", ((text ?? "").length * most.length) / COMPARISONS_PER_STEP);
    const isTooLong = (length: number): boolean => toBool(binary(">", length, most, php));
    const space = new RegExp(`([${UNICODE_SPACE}])`, "u");
    const separator = bytesToText(toBytes(lineBreak, php));

    const output: string[] = [];
    let column = 0;
    let followsSpace = false;
    let breaks = 0;
    for (const token of (text ?? "").split(space).filter((piece) => piece !== "")) {
      const isSpace = space.test(token);
      const characters = Array.from(token);
      for (const piece of toBool(cuts) && isTooLong(characters.length)
        ? chunks(characters, toBytes(width, php))
        : [characters]) {
        column += piece.length;
        if (isTooLong(column)) {
          if (followsSpace) output.pop();
          if (!isSpace) {
            // The engine asks `empty()`, so no break follows a lone "0".
            if (output.length > 1 || toBool(output[0] ?? "")) output.push(separator);
            checkStringSize(++breaks * separator.length, php);
            column = piece.length;
          }
        } else if (token === "\n") {
          column = 0;
        }
        followsSpace = isSpace;
        output.push(piece.join(""));
      }
    }
    return textToBytes(output.join(""));
  };
}

/** The engine splits by a multibyte pattern, which gives nothing for a subject that is not UTF-8. */
function replaceIn(subject: Value, search: Value, replacement: Value, php: PhpRuntime): Value {
  if (!(search instanceof PhpArray) && replacement instanceof PhpArray) return false;
  if (subject instanceof PhpArray) {
    return PhpArray.of(
      [...subject.entries].map(([key, value]) => [key, replaceIn(value, search, replacement, php)]),
    );
  }
  if (search instanceof PhpArray) {
    const replacements = replacement instanceof PhpArray ? replacement.values() : undefined;
    return search
      .values()
      .reduce<Value>(
        (text, each, index) =>
          replaceIn(text, each, replacements ? (replacements[index] ?? "") : replacement, php),
        subject,
      );
  }
  const text = toBytes(subject, php);
  const isValid = isValidUtf8(text) && isValidUtf8(toBytes(search, php));
  return isValid ? call(php, "str_replace", search, replacement, text) : "";
}

export const replace = requiring(3, ([input = null, search = null, replacement = null], { php }) =>
  replaceIn(input, search, replacement, php),
);
