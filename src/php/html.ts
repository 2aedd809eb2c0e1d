import { type Bytes, isAscii, UTF8_SEQUENCE } from "./bytes.ts";
import { type Charset, decodeCharset, encodeCharset, findCharset } from "./charsets.ts";
import { ENTITY_CODES, ENTITY_NAMES } from "./html-entities.ts";
import { type PhpRuntime, UnsupportedError, warned } from "./runtime.ts";
import { replaceEach } from "./text.ts";
import { isValidUtf8 } from "./utf8.ts";

export const ENT_NOQUOTES = 0;
export const ENT_COMPAT = 2;
export const ENT_QUOTES = 3;
export const ENT_IGNORE = 4;
export const ENT_SUBSTITUTE = 8;
export const ENT_XML1 = 16;
export const ENT_XHTML = 32;
export const ENT_HTML5 = 48;
const SINGLE_QUOTE = 1;
const ENT_DISALLOWED = 128;

interface HtmlOptions {
  /** By default `ENT_COMPAT` on PHP 5, and `ENT_QUOTES | ENT_SUBSTITUTE` on PHP 8. */
  readonly flags?: number | undefined;
  /** By default Latin-1 on PHP 5, and UTF-8 on PHP 8. */
  readonly charset?: Bytes | null | undefined;
  readonly doubleEncode?: boolean | undefined;
}

const SPECIAL = /[&<>"']/g;
const SPECIAL_OR_NON_ASCII = /[&<>"'\x80-\xff]/;
const REFERENCE = /&(?:#(\d+)|#[xX]([\da-fA-F]+)|([a-zA-Z\d]+));/g;
const REFERENCE_HERE = new RegExp(REFERENCE.source, "y");
/** The only numeric references that PHP 5 treats like the named ones. */
const OLD_APOSTROPHE = /^&#0?39;/;
const ESCAPES = new Map([
  ["&", "&amp;"],
  ["<", "&lt;"],
  [">", "&gt;"],
  ['"', "&quot;"],
  ["'", "&#039;"],
]);

/** A fault takes with it the bytes that it announced, up to one that could start a character. */
const SEQUENCE_OR_FAULT = new RegExp(
  String.raw`(${UTF8_SEQUENCE.source})|[\xc2-\xdf]NEXT?|[\xe0-\xef]NEXT{0,2}|[\xf0-\xf4]NEXT{0,3}|[\x80-\xff]`.replaceAll(
    "NEXT",
    String.raw`[\x80-\xc1\xf5-\xff]`,
  ),
  "g",
);

const EAST_ASIAN =
  /^(?:big5(?:-hkscs)?|gb2312|shift_jis|sjis(?:-win)?|euc-?jp(?:-win)?|cp932|9(?:50|36|32))$/i;
/** Pairs of bytes that all of those character sets take as they are. */
const EAST_ASIAN_PAIR = /[\xa1-\xfe]{2}/g;
const NOT_FOR_HTML = /^(?:utf8|latin1|(?:us-)?ascii|cp-1251)$/i;

function flagsOf(options: HtmlOptions, php: PhpRuntime): number {
  if (php.version === 5) return (options.flags ?? ENT_COMPAT) & ENT_QUOTES;
  if ((options.flags ?? 0) & ENT_DISALLOWED) throw new UnsupportedError("ENT_DISALLOWED");
  return options.flags ?? ENT_QUOTES | ENT_SUBSTITUTE;
}

function charsetOf({ charset: name }: HtmlOptions, php: PhpRuntime): Charset | "east-asian" {
  const fallback = php.version === 5 ? "iso-8859-1" : "utf-8";
  if (name === "UTF-8") return "utf-8";
  if (!name) return fallback;
  if (EAST_ASIAN.test(name)) return "east-asian";
  const charset = NOT_FOR_HTML.test(name) ? undefined : findCharset(name);
  if (!charset) php.warn(`Charset "${name}" is not supported`);
  return charset ?? fallback;
}

function isQuoteLeftAlone(character: string, flags: number): boolean {
  return (character === '"' && !(flags & ENT_COMPAT)) || (character === "'" && !(flags & SINGLE_QUOTE));
}

/** The code point that a match of `REFERENCE` stands for. */
function referredCode(
  [, decimal, hex, name]: readonly (string | undefined)[],
  flags: number,
): number | undefined {
  if (name === undefined) {
    const code = decimal === undefined ? parseInt(hex ?? "", 16) : Number(decimal);
    return code <= 0x10ffff ? code : undefined;
  }
  const doctype = flags & ENT_HTML5;
  if (name === "apos") return doctype === 0 ? undefined : 0x27;
  const code = ENTITY_CODES.get(name);
  if (doctype === ENT_HTML5 && (code === undefined || name === "lang" || name === "rang")) {
    throw new UnsupportedError(`the HTML5 entity &${name};`);
  }
  return doctype === ENT_XML1 && code !== undefined && code > 0x7f ? undefined : code;
}

function startsReference(text: Bytes, index: number, flags: number, php: PhpRuntime): boolean {
  REFERENCE_HERE.lastIndex = index;
  const match = REFERENCE_HERE.exec(text);
  return match !== null && (php.version === 5 || referredCode(match, flags) !== undefined);
}

/** What is left of the text once its character set has been checked. */
function checked(text: Bytes, charset: Charset | "east-asian", flags: number, php: PhpRuntime): Bytes {
  if (charset === "east-asian" && !isAscii(text.replace(EAST_ASIAN_PAIR, ""))) {
    throw new UnsupportedError("escaping this East Asian text");
  }
  if (charset !== "utf-8" || isValidUtf8(text)) return text;
  if (php.version === 5) return warned("Invalid multibyte sequence in argument", "", php);
  if (!(flags & (ENT_IGNORE | ENT_SUBSTITUTE))) return "";
  const replacement = flags & ENT_IGNORE ? "" : "\xef\xbf\xbd";
  return text.replace(SEQUENCE_OR_FAULT, (_, sequence?: string) => sequence ?? replacement);
}

function escapeSpecial(text: Bytes, flags: number, doubleEncode: boolean, php: PhpRuntime): Bytes {
  return replaceEach(text, SPECIAL, php, ({ 0: character, index }) => {
    if (isQuoteLeftAlone(character, flags)) return character;
    if (character === "'" && flags & ENT_HTML5) return "&apos;";
    if (character === "&" && !doubleEncode && startsReference(text, index, flags, php)) return character;
    return ESCAPES.get(character) ?? character;
  });
}

export function htmlspecialchars(text: Bytes, php: PhpRuntime, options: HtmlOptions = {}): Bytes {
  const charset = charsetOf(options, php);
  const flags = flagsOf(options, php);
  if (!SPECIAL_OR_NON_ASCII.test(text)) return text;
  return escapeSpecial(checked(text, charset, flags, php), flags, options.doubleEncode ?? true, php);
}

/** PHP 5.2 has tables of its own for the other character sets. */
function withEntityTable(charset: Charset | "east-asian", php: PhpRuntime): Charset {
  if (charset === "utf-8" || charset === "iso-8859-1") return charset;
  if (charset !== "east-asian" && php.version === 8) return charset;
  throw new UnsupportedError(`HTML entities in the character set ${charset}`);
}

export function htmlentities(text: Bytes, php: PhpRuntime, options: HtmlOptions = {}): Bytes {
  const flags = flagsOf(options, php);
  const doctype = flags & ENT_HTML5;
  if (doctype === ENT_XML1) return htmlspecialchars(text, php, options);
  if (doctype === ENT_HTML5 && /[^a-zA-Z\d &<>"'-]|fj/.test(text)) {
    throw new UnsupportedError("htmlentities with ENT_HTML5");
  }
  const named = charsetOf(options, php);
  const escaped = escapeSpecial(checked(text, named, flags, php), flags, options.doubleEncode ?? true, php);
  if (doctype === ENT_XHTML && text.includes("'")) throw new UnsupportedError("htmlentities with ENT_XHTML");
  if (isAscii(escaped)) return escaped;
  const charset = withEntityTable(named, php);
  const character = charset === "utf-8" ? /[\xc2-\xf4][\x80-\xbf]+/g : /[\x80-\xff]/g;
  return replaceEach(escaped, character, php, ([bytes]) => {
    const name = ENTITY_NAMES.get(decodeCharset(bytes, charset).charCodeAt(0));
    return name === undefined ? bytes : `&${name};`;
  });
}

/** Whether PHP 8 takes a numeric reference to this code point. */
function isAllowed(code: number, flags: number): boolean {
  if (code < 0x20) return code === 9 || code === 10 || code === ((flags & ENT_HTML5) === ENT_HTML5 ? 12 : 13);
  if (code >= 0xd800 && code <= 0xdfff) return false;
  const doctype = flags & ENT_HTML5;
  if (doctype === ENT_XML1 || doctype === ENT_XHTML) return code !== 0xfffe && code !== 0xffff;
  const isNonCharacter = (code & 0xffff) >= 0xfffe || (code >= 0xfdd0 && code <= 0xfdef);
  return (code < 0x7f || code >= 0xa0) && !(doctype === ENT_HTML5 && isNonCharacter);
}

export function htmlEntityDecode(text: Bytes, php: PhpRuntime, options: HtmlOptions = {}): Bytes {
  if (php.version === 8 && !text.includes("&")) return text;
  // PHP 5 takes two bytes at an ampersand, and so overlooks a reference that starts at the second.
  if (php.version === 5 && /&&(?:#|amp;)/.test(text))
    throw new UnsupportedError("a reference right after an ampersand");
  const flags = flagsOf(options, php);
  const named = charsetOf(options, php);
  return replaceEach(text, REFERENCE, php, (match) => {
    const [reference, , , name] = match;
    const code = referredCode(match, flags);
    if (code === undefined) return reference;
    const character = String.fromCodePoint(code);
    if (
      php.version === 5 &&
      name === undefined &&
      !(flags & SINGLE_QUOTE && OLD_APOSTROPHE.test(reference))
    ) {
      if (!character.isWellFormed()) throw new UnsupportedError("a reference to a surrogate");
      const isRefused = (code >= 0x80 && code < 0xa0) || code === 0x27 || flags === ENT_NOQUOTES;
      if (withEntityTable(named, php) !== "utf-8" && isRefused) return reference;
    } else if (isQuoteLeftAlone(character, flags) || !isAllowed(code, flags)) {
      return reference;
    }
    return code < 0x80 ? character : encodeCharset(character, withEntityTable(named, php), () => reference);
  });
}

export function htmlspecialcharsDecode(text: Bytes, php: PhpRuntime, options: HtmlOptions = {}): Bytes {
  const flags = flagsOf(options, php);
  return replaceEach(text, REFERENCE, php, (match) => {
    if (php.version === 5 && match[3] === undefined && !OLD_APOSTROPHE.test(match[0])) return match[0];
    const code = referredCode(match, flags & ENT_HTML5 ? ENT_XML1 : 0);
    const character = String.fromCodePoint(code ?? 0);
    return ESCAPES.has(character) && !isQuoteLeftAlone(character, flags) ? character : match[0];
  });
}
