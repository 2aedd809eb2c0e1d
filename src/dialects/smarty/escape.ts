import { type Bytes, bytesToText } from "../../php/bytes.ts";
import { toBool, toBytes } from "../../php/convert.ts";
import { ENT_QUOTES, ENT_SUBSTITUTE } from "../../php/html.ts";
import type { PhpRuntime } from "../../php/runtime.ts";
import { replaceEach } from "../../php/text.ts";
import { isValidUtf8, scrub } from "../../php/utf8.ts";
import type { Value } from "../../php/value.ts";
import type { ModifierPlugin } from "../plugin.ts";
import {
  BYTE_ESCAPES,
  type EscapeMode,
  escapeModifier,
  JAVASCRIPT_ESCAPES,
  onText,
  spellOutAddress,
  translating,
} from "../stock/escape.ts";
import { call } from "../stock/php-calls.ts";

const charsetOr = (charset: Value): Value => (toBool(charset) ? charset : "UTF-8");

/** Writes the characters that `pattern` finds as entities. Bytes that are not UTF-8 become question marks. */
function asEntities(pattern: RegExp, digits: (code: number) => Bytes): EscapeMode {
  return onText((bytes, php) =>
    replaceEach(
      bytesToText(scrub(bytes, "?")),
      pattern,
      php,
      ([found]) => `&#${digits(found.codePointAt(0) ?? 0)};`,
    ),
  );
}

const html: EscapeMode = ([input = null, , charset = null, encodesTwice = true], php) =>
  call(php, "htmlspecialchars", input, ENT_QUOTES, charsetOr(charset), encodesTwice);

const MODES = new Map<string, EscapeMode>([
  ...BYTE_ESCAPES,
  ...Object.entries<EscapeMode>({
    html,
    htmlall: ([input = null, , charset = null, encodesTwice = true], php) => {
      const text = call(php, "mb_convert_encoding", input, "UTF-8", charsetOr(charset));
      return call(php, "htmlentities", text, ENT_QUOTES, "UTF-8", encodesTwice);
    },
    hexentity: asEntities(/[^]/gu, (code) => `x${code.toString(16).toUpperCase()}`),
    decentity: asEntities(/[^]/gu, String),
    nonstd: asEntities(/[^\0-\x7d]/gu, String),
    javascript: translating([
      ...JAVASCRIPT_ESCAPES,
      ["<!--", "<\\!--"],
      ["<s", "<\\s"],
      ["<S", "<\\S"],
      ["`", "\\`"],
      ["${", "\\$\\{"],
    ]),
    mail: ([input = null], php) => (isValidUtf8(toBytes(input, php)) ? spellOutAddress(input, php) : ""),
    // Smarty 5's way to escape even under auto-escaping.
    force: html,
  }),
]);

const escapeText = escapeModifier(MODES, ([input = null, type = null], php) => {
  php.warn(`escape: unsupported type: ${toBytes(type, php)}`);
  return input;
});

export const escape: ModifierPlugin = (args, host) => {
  const [input = null] = args;
  return escapeText(typeof input === "string" ? args : args.with(0, toBytes(input, host.php)), host);
};

function decodeEntities(input: Value, charset: Value, php: PhpRuntime): Value {
  const text = call(php, "mb_convert_encoding", input, charset, "UTF-8");
  return call(php, "html_entity_decode", text, ENT_QUOTES | ENT_SUBSTITUTE, charset);
}

export const unescape: ModifierPlugin = ([input = null, type = "html", charset = "UTF-8"], { php }) => {
  if (type === "html") return call(php, "htmlspecialchars_decode", input, ENT_QUOTES);
  if (type === "url") return call(php, "rawurldecode", input);
  return type === "entity" || type === "htmlall" ? decodeEntities(input, charset, php) : input;
};
