import type { Bytes } from "../../php/bytes.ts";
import { toBool, toBytes } from "../../php/convert.ts";
import { concatenate } from "../../php/operators.ts";
import type { PhpRuntime } from "../../php/runtime.ts";
import { PhpArray, type Value } from "../../php/value.ts";
import type { ModifierPlugin } from "../plugin.ts";
import { BYTE_ESCAPES, escapeModifier } from "./escape.ts";
import { requiring } from "./parameters.ts";
import { call, wrapping } from "./php-calls.ts";

/** The flags of the plugin's patterns: `u` where the engine reads UTF-8. */
type Flags = "" | "u";

export function countMatches(pattern: Bytes, input: Value, php: PhpRuntime): Value {
  return call(php, "preg_match_all", pattern, input, null);
}

export function counting(pattern: Bytes): ModifierPlugin {
  return ([input = null], { php }) => countMatches(pattern, input, php);
}

export const countParagraphs: ModifierPlugin = ([input = null], { php }) =>
  Number(countMatches("/[\r\n]+/", input, php)) + 1;

export const indent: ModifierPlugin = ([input = null, width = 4, filler = " "], { php }) =>
  indentLines(input, call(php, "str_repeat", filler, width), php);

export function indentLines(text: Value, margin: Value, php: PhpRuntime): Value {
  return call(php, "preg_replace", "/^/m", margin, text);
}

export function strip(flags: Flags): ModifierPlugin {
  const blanks = `/\\s+/${flags}`;
  return ([input = null, replacement = " "], { php }) =>
    call(php, "preg_replace", blanks, replacement, input);
}

export function spacify(flags: Flags): ModifierPlugin {
  const withoutEmptyPieces = 1;
  return ([input = null, separator = " "], { php }) =>
    call(php, "implode", separator, call(php, "preg_split", `//${flags}`, input, -1, withoutEmptyPieces));
}

export function tagsToSpaces(input: Value, php: PhpRuntime): Value {
  return call(php, "preg_replace", "/<[^>]*>/", " ", input);
}

export const formatInput = requiring(2, ([input = null, format = null], { php }) =>
  call(php, "sprintf", format, input),
);

/** Takes the `e` flag, which would run the replacement as PHP, off a pattern. */
function withoutEvalFlag(pattern: Bytes): Bytes {
  return pattern.replace(/(?<![a-z \t-\r])[a-z \t-\r]+$/i, (flags) =>
    flags.includes("e") ? flags.replace(/[e \t-\r]/g, "") : flags,
  );
}

interface RegexReplaceRules {
  /** Template Lite warns of a list of patterns. Smarty looks into it, and cuts each at a NUL byte. */
  readonly checksThoroughly: boolean;
  readonly takesLimit: boolean;
}

export function regexReplace({ checksThoroughly, takesLimit }: RegexReplaceRules): ModifierPlugin {
  return requiring(3, ([input = null, search = null, replacement = null, limit = -1], { php }) => {
    if (search instanceof PhpArray && !checksThoroughly) php.warn("regex_replace: the pattern is an array");
    const check = (pattern: Value): Bytes => {
      const text = toBytes(pattern, php);
      return withoutEvalFlag(checksThoroughly ? text.replace(/\0[^]*/, "") : text);
    };
    const patterns = search instanceof PhpArray ? PhpArray.list(search.values().map(check)) : check(search);
    return call(php, "preg_replace", patterns, replacement, input, takesLimit ? limit : -1);
  });
}

export const isBlank = (value: Value): boolean => value === null || value === "";

/** The modifiers that Template Lite took over from Smarty 2 unchanged. They work on bytes. */
export const BYTE_MODIFIERS: readonly (readonly [string, ModifierPlugin])[] = Object.entries<ModifierPlugin>({
  cat: requiring(2, ([input = null, suffix = null], { php }) => concatenate(input, suffix, php)),
  count_characters: ([input = null, withSpaces = false], { php }) =>
    toBool(withSpaces) ? call(php, "strlen", input) : countMatches("/\\S/", input, php),
  count_paragraphs: countParagraphs,
  count_sentences: counting("/\\S\\.(?!\\w)/"),
  count_words: ([input = null], { php }) => Number(countMatches("/[a-zA-Z0-9\\x80-\\xff]\\S*/", input, php)),
  default: ([input = null, fallback = ""]) => (isBlank(input) ? fallback : input),
  escape: escapeModifier(BYTE_ESCAPES, ([input = null]) => input),
  indent,
  lower: wrapping("strtolower"),
  replace: requiring(3, ([input = null, search = null, replacement = null], { php }) =>
    call(php, "str_replace", search, replacement, input),
  ),
  spacify: spacify(""),
  strip: strip(""),
  upper: wrapping("strtoupper"),
});
