import type { Bytes } from "../../php/bytes.ts";
import { toBytes } from "../../php/convert.ts";
import { ENT_QUOTES } from "../../php/html.ts";
import { looseEquals } from "../../php/operators.ts";
import type { PhpRuntime } from "../../php/runtime.ts";
import { replaceEach } from "../../php/text.ts";
import { PhpArray, type Value } from "../../php/value.ts";
import type { ModifierPlugin } from "../plugin.ts";
import { hexEntities, mapBytes, onEachText, percentEncode } from "./characters.ts";
import { call, callForText } from "./php-calls.ts";

/** One type of `|escape`. It gets the modifier's own arguments: input, type, charset and so on. */
export type EscapeMode = (args: readonly Value[], php: PhpRuntime) => Value;

export const JAVASCRIPT_ESCAPES: readonly (readonly [Bytes, Bytes])[] = [
  ["\\", "\\\\"],
  ["'", "\\'"],
  ['"', '\\"'],
  ["\r", "\\r"],
  ["\n", "\\n"],
  ["</", "<\\/"],
];

export function translating(pairs: readonly (readonly [Bytes, Bytes])[]): EscapeMode {
  const table = PhpArray.of(pairs);
  return ([input = null], php) => call(php, "strtr", input, table);
}

export function onText(escape: (text: Bytes, php: PhpRuntime) => Bytes): EscapeMode {
  return ([input = null], php) => escape(toBytes(input, php), php);
}

function withCharset(name: string): EscapeMode {
  return ([input = null, , charset = "ISO-8859-1"], php) => call(php, name, input, ENT_QUOTES, charset);
}

export function spellOutAddress(address: Value, php: PhpRuntime): Value {
  return call(php, "str_replace", PhpArray.list(["@", "."]), PhpArray.list([" [AT] ", " [DOT] "]), address);
}

const decimalEntity = (byte: Bytes): Bytes => `&#${byte.charCodeAt(0) || 0};`;

/** In the order of the engines' `switch`, which decides for a type that is not a string. */
export const BYTE_ESCAPES: ReadonlyMap<string, EscapeMode> = new Map<string, EscapeMode>([
  ["html", withCharset("htmlspecialchars")],
  ["htmlall", withCharset("htmlentities")],
  ["url", ([input = null], php) => call(php, "rawurlencode", input)],
  ["urlpathinfo", ([input = null], php) => callForText(php, "rawurlencode", input).replaceAll("%2F", "/")],
  ["quotes", ([input = null], php) => onEachText(input, php, (text) => text.replace(/(?<!\\)'/g, "\\'"))],
  ["hex", ([input = null], php) => percentEncode(input, php)],
  ["hexentity", ([input = null], php) => hexEntities(input, php)],
  ["decentity", ([input = null], php) => mapBytes(input, php, decimalEntity)],
  ["javascript", translating(JAVASCRIPT_ESCAPES)],
  ["mail", ([input = null], php) => spellOutAddress(input, php)],
  ["nonstd", onText((text, php) => replaceEach(text, /[\x7e-\xff]/g, php, ([byte]) => decimalEntity(byte)))],
]);

export function escapeModifier(
  modes: ReadonlyMap<string, EscapeMode>,
  otherwise: EscapeMode,
): ModifierPlugin {
  return (args, { php }) => {
    const [, type = "html"] = args;
    const mode =
      typeof type === "string"
        ? modes.get(type)
        : [...modes].find(([name]) => looseEquals(type, name, php))?.[1];
    return (mode ?? otherwise)(args, php);
  };
}
