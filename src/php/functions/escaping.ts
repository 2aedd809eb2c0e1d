import type { Bytes } from "../bytes.ts";
import { toBytes } from "../convert.ts";
import { htmlentities, htmlEntityDecode, htmlspecialchars, htmlspecialcharsDecode } from "../html.ts";
import { stripTags } from "../strip-tags.ts";
import { addslashes, expandRanges, nl2br, replaceEach } from "../text.ts";
import { PhpArray } from "../value.ts";
import { define, type Definition, type Definitions, textFunction } from "./definition.ts";

const C_ESCAPES = new Map(
  Object.entries({ a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" }),
);
const C_LETTERS = new Map([...C_ESCAPES].map(([letter, byte]) => [byte, letter]));

function escaping(escape: typeof htmlspecialchars): Definition {
  return define(
    ["string", "int?", "string|null?", "bool?"],
    "string",
    ([text, flags, charset, doubleEncode], php) => escape(text, php, { flags, charset, doubleEncode }),
  );
}

function cEscape(byte: Bytes): Bytes {
  if (byte >= " " && byte <= "~") return `\\${byte}`;
  return `\\${C_LETTERS.get(byte) ?? byte.charCodeAt(0).toString(8).padStart(3, "0")}`;
}

function stripcslashes(text: Bytes): Bytes {
  return text.replace(
    /\\(?:x([\da-fA-F]{1,2})|([0-7]{1,3})|([^]))/g,
    (_, hex?: string, octal?: string, other?: string) => {
      if (other !== undefined) return C_ESCAPES.get(other) ?? other;
      return String.fromCharCode(parseInt(hex ?? octal ?? "", hex ? 16 : 8) & 0xff);
    },
  );
}

export const ESCAPE_FUNCTIONS: Definitions = {
  htmlspecialchars: escaping(htmlspecialchars),
  htmlentities: escaping(htmlentities),
  html_entity_decode: define(["string", "int?", "string|null?"], "string", ([text, flags, charset], php) =>
    htmlEntityDecode(text, php, { flags, charset }),
  ),
  htmlspecialchars_decode: define(["string", "int?"], "string", ([text, flags], php) =>
    htmlspecialcharsDecode(text, php, { flags }),
  ),
  nl2br: define(["string", "bool?"], "string", ([text, isXhtml = true]) =>
    nl2br(text, isXhtml ? undefined : "<br>"),
  ),
  strip_tags: define(["string", "mixed?"], "string", ([text, allowed = null], php) => {
    const isList = allowed instanceof PhpArray && php.version === 8;
    const tags = isList
      ? allowed
          .values()
          .map((name) => `<${toBytes(name, php)}>`)
          .join("")
      : toBytes(allowed, php);
    return stripTags(text, php, tags);
  }),
  addslashes: textFunction(addslashes),
  stripslashes: textFunction((text) =>
    text.replace(/\\([^]?)/g, (_, byte: string) => (byte === "0" ? "\0" : byte)),
  ),
  addcslashes: define(["string", "string"], "string", ([text, list], php) => {
    const isListed = new Set(expandRanges(list));
    return replaceEach(text, /[^]/g, php, ([byte]) => (isListed.has(byte) ? cEscape(byte) : byte));
  }),
  stripcslashes: textFunction(stripcslashes),
  quotemeta: textFunction((text, php) =>
    text === "" && php.version === 5 ? false : text.replace(/[.\\+*?[^\]$()]/g, "\\$&"),
  ),
};
