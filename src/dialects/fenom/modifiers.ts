import type { Bytes } from "../../php/bytes.ts";
import { toBool, toBytes } from "../../php/convert.ts";
import { ENT_COMPAT } from "../../php/html.ts";
import { PhpError, type PhpRuntime } from "../../php/runtime.ts";
import { PhpArray, PhpObject, type Value } from "../../php/value.ts";
import type { ModifierPlugin } from "../plugin.ts";
import { boolParameter, requiring, stringParameter } from "../stock/parameters.ts";
import { call, callForText } from "../stock/php-calls.ts";
import { date, dateFormat } from "./dates.ts";
import { range } from "./range.ts";
import { truncate } from "./truncate.ts";

const JSON_UNESCAPED_SLASHES = 64;
const JSON_UNESCAPED_UNICODE = 256;

const upper: ModifierPlugin = (args, { php }) => call(php, "strtoupper", ...args);

const lower: ModifierPlugin = (args, { php }) => call(php, "strtolower", ...args);

/** Any other type leaves the text unescaped. */
const escape: ModifierPlugin = ([input = null, type = "html", charset = null], { php }) => {
  const text = stringParameter(input, php);
  switch (stringParameter(type, php).toLowerCase()) {
    case "html":
      return call(php, "htmlspecialchars", text, ENT_COMPAT, toBool(charset) ? charset : "UTF-8");
    case "url":
      return call(php, "urlencode", text);
    case "js":
      return callForText(php, "json_encode", text, JSON_UNESCAPED_SLASHES | JSON_UNESCAPED_UNICODE);
    default:
      return text;
  }
};

const unescape: ModifierPlugin = ([input = null, given = "html"], { php }) => {
  const text = stringParameter(input, php);
  const type = stringParameter(given, php).toLowerCase();
  if (type === "url") return call(php, "urldecode", text);
  return type === "html" ? call(php, "htmlspecialchars_decode", text) : text;
};

const strip: ModifierPlugin = ([input = null, toOneLine = false], { php }) =>
  callForText(php, "trim", stringParameter(input, php)).replace(
    boolParameter(toOneLine) ? /[ \t-\r]+/g : /[ \t]{2,}/g,
    " ",
  );

/** The engine knows sequences of up to three bytes, so a four-byte character counts as three. */
const length: ModifierPlugin = ([input = null]) => {
  if (typeof input === "string")
    return input.replace(/[\x80-\xdf][\0-\xbf]|[\xe0-\xef][\0-\xbf]{2}/g, " ").length;
  if (input instanceof PhpObject) return input.methods.get("count")?.([]) ?? 0;
  return input instanceof PhpArray ? input.size : 0;
};

const isIn = requiring(2, ([needle = null, haystack = null], { php }) => {
  if (needle === null || needle instanceof PhpArray || needle instanceof PhpObject) return false;
  if (typeof haystack === "string") return haystack.includes(toBytes(needle, php));
  if (!(haystack instanceof PhpArray)) return false;
  return toBool(call(php, "in_array", needle, haystack)) || call(php, "array_key_exists", needle, haystack);
});

/** A modifier all of whose `count` parameters are strings. */
function ofStrings(count: number, run: (php: PhpRuntime, ...args: Bytes[]) => Value): ModifierPlugin {
  return requiring(count, (args, { php }) =>
    run(php, ...args.slice(0, count).map((arg) => stringParameter(arg, php))),
  );
}

function splitter(phpFunction: string, defaultSeparator: Bytes): ModifierPlugin {
  return ([input = null, given = defaultSeparator], { php }) => {
    const separator = stringParameter(given, php);
    const list = typeof input === "string" ? call(php, phpFunction, separator, input) : input;
    if (list instanceof PhpArray) return list;
    if (typeof input === "string") throw new PhpError("The text could not be split.");
    return new PhpArray();
  };
}

const join: ModifierPlugin = ([input = null, given = ","], { php }) => {
  const separator = stringParameter(given, php);
  if (input instanceof PhpArray) return call(php, "implode", separator, input);
  return typeof input === "string" ? input : "";
};

export const modifiers = new Map(
  Object.entries<ModifierPlugin>({
    date,
    date_format: dateFormat,
    e: escape,
    ematch: ofStrings(2, (php, text, pattern) => Number(call(php, "preg_match", pattern, text))),
    // The engine declares the result a string, so a failure of the pattern is fatal.
    ereplace: ofStrings(3, (php, text, pattern, replacement) =>
      stringParameter(call(php, "preg_replace", pattern, replacement, text), php),
    ),
    escape,
    esplit: splitter("preg_split", "/,\\s*/"),
    in: isIn,
    iterable: ([input]) =>
      input instanceof PhpArray || (input instanceof PhpObject && input.iterate !== undefined),
    join,
    length,
    low: lower,
    lower,
    match: ofStrings(2, (php, text, pattern) => call(php, "fnmatch", pattern, text)),
    range,
    replace: ofStrings(3, (php, text, search, replacement) =>
      call(php, "str_replace", search, replacement, text),
    ),
    split: splitter("explode", ","),
    strip,
    truncate,
    unescape,
    up: upper,
    upper,
  }),
);
