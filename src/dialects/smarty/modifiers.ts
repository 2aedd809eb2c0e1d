import { toArray, toBool, toBytes, toFloat, toInt } from "../../php/convert.ts";
import { ENT_QUOTES } from "../../php/html.ts";
import { PhpArray, PhpFloat, PhpObject, type Value } from "../../php/value.ts";
import type { PhpRuntime } from "../../php/runtime.ts";
import type { ModifierPlugin } from "../plugin.ts";
import { DEFAULT_DATE_FORMAT } from "../stock/dates.ts";
import { smartyDebugPrintVar } from "../stock/debug-print-var.ts";
import { floatParameter, intParameter, requiring } from "../stock/parameters.ts";
import { call } from "../stock/php-calls.ts";
import {
  counting,
  countMatches,
  countParagraphs,
  formatInput,
  indent,
  isBlank,
  regexReplace,
  spacify,
  strip,
  tagsToSpaces,
} from "../stock/text-modifiers.ts";
import { CHARACTERS, truncateModifier } from "../stock/truncate.ts";
import { conventions } from "./conventions.ts";
import { escape, unescape } from "./escape.ts";
import { capitalize, replace, wrapCharacters } from "./unicode-text.ts";

const dateFormat: ModifierPlugin = (
  [input = null, given = null, fallback = "", formatter = "auto"],
  { php },
) => {
  const isDate = toBool(input) && input !== "0000-00-00" && input !== "0000-00-00 00:00:00";
  if (!isDate && !toBool(fallback)) return null;
  const format = given ?? DEFAULT_DATE_FORMAT;
  const usesPercent =
    formatter === "strftime" || (formatter === "auto" && toBytes(format, php).includes("%"));
  return call(
    php,
    usesPercent ? "strftime" : "date",
    format,
    conventions.timestamp(isDate ? input : fallback, php),
  );
};

const count: ModifierPlugin = ([input = null, mode = 0], { php }) => {
  const isCountable = input instanceof PhpArray || (input instanceof PhpObject && input.methods.has("count"));
  if (isCountable) return call(php, "count", input, toInt(mode, php));
  return input === null ? 0 : 1;
};

const numberFormat: ModifierPlugin = ([input = null, decimals = 0, point = ".", thousands = ","], { php }) =>
  call(
    php,
    "number_format",
    new PhpFloat(floatParameter(input ?? 0, php)),
    intParameter(decimals, php),
    point,
    thousands,
  );

function explode(separator: Value, text: Value, limit: Value, php: PhpRuntime): Value {
  return limit === null
    ? call(php, "explode", separator, text)
    : call(php, "explode", separator, text, limit);
}

const SMARTY_4 = Object.entries<ModifierPlugin>({
  capitalize,
  cat: (args, { php }) =>
    args.length === 1 ? (args[0] ?? null) : call(php, "implode", "", PhpArray.list(args)),
  count,
  count_characters: ([input = null, withSpaces], { php }) =>
    withSpaces === true ? call(php, "mb_strlen", input) : countMatches("/\\S/u", input, php),
  count_paragraphs: countParagraphs,
  count_sentences: counting("/\\w[.?!](?:\\W|$)/u"),
  count_words: counting("/\\p{L}[\\p{L}\\p{Mn}\\p{Pd}'\\x{2019}]*/u"),
  date_format: dateFormat,
  debug_print_var: smartyDebugPrintVar({
    parameters: ["maxDepth", "length", "depth"],
    units: CHARACTERS,
    control: (name) => name,
    escapeFlags: ENT_QUOTES,
  }),
  default: (args) => args.find((value) => !isBlank(value)) ?? (args.length > 1 ? (args.at(-1) ?? null) : ""),
  escape,
  explode: requiring(2, ([separator = null, text = null, limit = null], { php }) =>
    explode(separator, text, limit, php),
  ),
  from_charset: ([input = null, charset = "ISO-8859-1"], { php }) =>
    call(php, "mb_convert_encoding", input, "UTF-8", charset),
  indent,
  lower: ([input = null], { php }) => call(php, "mb_strtolower", input),
  mb_wordwrap: wrapCharacters(75),
  nl2br: ([input = null, isXhtml = true], { php }) =>
    call(php, "nl2br", toBytes(input, php), toBool(isXhtml)),
  noprint: () => "",
  number_format: numberFormat,
  regex_replace: regexReplace({ checksThoroughly: true, takesLimit: true }),
  replace,
  round: ([input = null, digits = 0, mode = 1], { php }) =>
    call(php, "round", new PhpFloat(toFloat(input, php)), toInt(digits, php), toInt(mode, php)),
  spacify: spacify("u"),
  str_repeat: requiring(2, ([input = null, times = null], { php }) =>
    call(php, "str_repeat", toBytes(input, php), toInt(times, php)),
  ),
  string_format: formatInput,
  strip: strip("u"),
  strip_tags: ([input = null, withSpaces = true], { php }) =>
    withSpaces === true || withSpaces === "true"
      ? tagsToSpaces(toBool(input) ? input : "", php)
      : call(php, "strip_tags", toBytes(input, php)),
  strlen: ([input = null], { php }) => toBytes(input, php).length,
  to_charset: ([input = null, charset = "ISO-8859-1"], { php }) =>
    call(php, "mb_convert_encoding", input, charset, "UTF-8"),
  truncate: truncateModifier({
    units: CHARACTERS,
    same: conventions.same,
    stopsAtZero: true,
    cutsMiddle: true,
  }),
  unescape,
  upper: ([input = null], { php }) => call(php, "mb_strtoupper", input),
  wordwrap: wrapCharacters(80),
});

/** Smarty 5 takes the list and the separator in either order; 4 has only PHP's order, which gives the same. */
const join: ModifierPlugin = ([first = null, second = ""], { php }) =>
  second instanceof PhpArray
    ? call(php, "implode", toBytes(first, php), second)
    : call(php, "implode", toBytes(second, php), toArray(first, php));

/** Where Smarty 4 calls PHP's function of the same name, as for `implode` and `substr`, that stays the meaning. */
const SMARTY_5 = Object.entries<ModifierPlugin>({
  empty: ([input = null]) => !toBool(input),
  isset: (args) => !args.includes(null),
  join,
  raw: ([input = null]) => input,
  split: requiring(2, ([text = null, separator = null, limit = null], { php }) =>
    explode(separator, text, limit, php),
  ),
});

export const modifiers = new Map([...SMARTY_4, ...SMARTY_5]);
