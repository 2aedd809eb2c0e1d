import { Signal } from "../../diagnostics/signal.ts";
import { type Bytes, bytesToText, textToBytes } from "../bytes.ts";
import { textToKey } from "../convert.ts";
import { floatText } from "../float-text.ts";
import { floatOf, isInteger } from "../integer.ts";
import { parseInteger, parseNumeric } from "../numeric-text.ts";
import { checkStringSize, type PhpRuntime, UnsupportedError, warned } from "../runtime.ts";
import { replaceEach } from "../text.ts";
import { isValidUtf8 } from "../utf8.ts";
import { type Key, PhpArray, PhpFloat, PhpObject, type Value } from "../value.ts";
import { descend } from "./array-tools.ts";
import { define, type Definitions } from "./definition.ts";

export const JSON_FLAGS = {
  HEX_TAG: 1,
  HEX_AMP: 2,
  HEX_APOS: 4,
  HEX_QUOT: 8,
  FORCE_OBJECT: 16,
  NUMERIC_CHECK: 32,
  UNESCAPED_SLASHES: 64,
  PRETTY_PRINT: 128,
  UNESCAPED_UNICODE: 256,
  PARTIAL_OUTPUT_ON_ERROR: 512,
  PRESERVE_ZERO_FRACTION: 1024,
  UNESCAPED_LINE_TERMINATORS: 2048,
  INVALID_UTF8_IGNORE: 1 << 20,
  INVALID_UTF8_SUBSTITUTE: 1 << 21,
  THROW_ON_ERROR: 1 << 22,
} as const;

const { HEX_TAG, HEX_AMP, HEX_APOS, HEX_QUOT } = JSON_FLAGS;
const HEX_FLAGS = new Map(
  Object.entries({ "<": HEX_TAG, ">": HEX_TAG, "&": HEX_AMP, "'": HEX_APOS, '"': HEX_QUOT }),
);
const CHANGES_FAILURE =
  JSON_FLAGS.PARTIAL_OUTPUT_ON_ERROR |
  JSON_FLAGS.INVALID_UTF8_IGNORE |
  JSON_FLAGS.INVALID_UTF8_SUBSTITUTE |
  JSON_FLAGS.THROW_ON_ERROR;
const DEFAULT_DEPTH = 512;
const TOKEN = /[ \t\r\n]*(?:([[\]{}:,"])|(-?(?:0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?)|(true|false|null)|$)/iy;

/** The value cannot be encoded, or the text is not JSON. */
class JsonError extends Signal {}

function escapeCharacter(character: string, flags: number): string {
  const hex = character.charCodeAt(0).toString(16).padStart(4, "0");
  if (flags & (HEX_FLAGS.get(character) ?? 0)) return `\\u${hex.toUpperCase()}`;
  if (character === "/") return flags & JSON_FLAGS.UNESCAPED_SLASHES ? "/" : "\\/";
  if (character < "\x80") return JSON.stringify(character).slice(1, -1);
  const endsLine = /[\u2028\u2029]/.test(character) && !(flags & JSON_FLAGS.UNESCAPED_LINE_TERMINATORS);
  return flags & JSON_FLAGS.UNESCAPED_UNICODE && !endsLine ? character : `\\u${hex}`;
}

function encodeText(text: Bytes, flags: number, php: PhpRuntime): Bytes {
  if (!isValidUtf8(text)) {
    if (php.version === 5) return warned("json_encode(): Invalid UTF-8 sequence", "null", php);
    throw new JsonError();
  }
  const escaped = replaceEach(bytesToText(text), /[^ !#-%(-.0-;=?-[\]-\x7f]/g, php, ([found]) =>
    escapeCharacter(found, flags),
  );
  return `"${textToBytes(escaped)}"`;
}

function encodeFloat(float: number, flags: number, php: PhpRuntime): Bytes {
  if (!Number.isFinite(float)) {
    if (php.version === 5) return warned("json_encode(): The number is not finite", "0", php);
    throw new JsonError();
  }
  const text = floatText(float, php.version === 8 ? "shortest" : undefined).toLowerCase();
  return flags & JSON_FLAGS.PRESERVE_ZERO_FRACTION && !text.includes(".") ? `${text}.0` : text;
}

function encode(value: Value, flags: number, php: PhpRuntime, depth: number): Bytes {
  if (value === null || typeof value === "boolean" || isInteger(value)) return String(value);
  if (value instanceof PhpFloat) return encodeFloat(value.value, flags, php);
  if (typeof value === "string") {
    const number = flags & JSON_FLAGS.NUMERIC_CHECK ? parseNumeric(value, php.version) : undefined;
    const isNumber = number !== undefined && Number.isFinite(floatOf(number));
    return isNumber ? encode(number, flags, php, depth) : encodeText(value, flags, php);
  }
  const members: ReadonlyMap<Key, Value> = value instanceof PhpArray ? value.entries : value.properties;
  descend(members.size, depth, php);
  const isList = value instanceof PhpArray && value.isList() && !(flags & JSON_FLAGS.FORCE_OBJECT);
  const isPretty = (flags & JSON_FLAGS.PRETTY_PRINT) !== 0 && members.size > 0;
  const [outer, inner] = isPretty ? [`\n${"    ".repeat(depth)}`, `\n${"    ".repeat(depth + 1)}`] : ["", ""];
  let size = 0;
  const items = [...members].map(([key, member]) => {
    const label = isList ? "" : encodeText(String(key), flags, php) + (isPretty ? ": " : ":");
    const item = inner + label + encode(member, flags, php, depth + 1);
    checkStringSize((size += item.length), php);
    return item;
  });
  return isList ? `[${items.join(",")}${outer}]` : `{${items.join(",")}${outer}}`;
}

class Decoder {
  #index = 0;
  readonly #text: string;
  readonly #makesArrays: boolean;
  readonly #php: PhpRuntime;

  constructor(text: string, makesArrays: boolean, php: PhpRuntime) {
    this.#text = text;
    this.#makesArrays = makesArrays;
    this.#php = php;
  }

  document(): Value {
    const value = this.#value(this.#token(), 0);
    if (this.#token()[0].trim() !== "") throw new JsonError();
    return value;
  }

  #token(): RegExpExecArray {
    TOKEN.lastIndex = this.#index;
    const token = TOKEN.exec(this.#text);
    if (!token) throw new JsonError();
    this.#index = TOKEN.lastIndex;
    return token;
  }

  #value([, mark, number, fraction, exponent, word]: RegExpExecArray, depth: number): Value {
    descend(0, depth, this.#php);
    if (word) return word.toLowerCase() === "null" ? null : word.toLowerCase() === "true";
    if (number) {
      const isFloat = (fraction ?? exponent) !== undefined;
      return isFloat ? new PhpFloat(Number(number)) : parseInteger(number, this.#php.version);
    }
    if (mark === '"') return this.#string();
    if (mark === "[") return PhpArray.list(this.#items("]", (token) => this.#value(token, depth + 1)));
    if (mark !== "{") throw new JsonError();
    const members = this.#items("}", ([, quote]): [Bytes, Value] => {
      const name = quote === '"' ? this.#string() : undefined;
      if (name === undefined || this.#token()[1] !== ":") throw new JsonError();
      return [name, this.#value(this.#token(), depth + 1)];
    });
    if (this.#makesArrays)
      return PhpArray.of(members.map(([name, value]) => [textToKey(name, this.#php.version), value]));
    const object = new PhpObject("stdClass");
    for (const [name, value] of members)
      object.properties.set(name || (this.#php.version === 5 ? "_empty_" : ""), value);
    return object;
  }

  #items<Item>(closing: string, read: (token: RegExpExecArray) => Item): Item[] {
    const first = this.#token();
    if (first[1] === closing) return [];
    const items = [read(first)];
    for (let mark; (mark = this.#token()[1]) !== closing; items.push(read(this.#token()))) {
      if (mark !== ",") throw new JsonError();
    }
    return items;
  }

  #string(): Bytes {
    const start = this.#index - 1;
    while (this.#index < this.#text.length && this.#text[this.#index] !== '"') {
      this.#index += this.#text[this.#index] === "\\" ? 2 : 1;
    }
    let text: string;
    try {
      text = JSON.parse(this.#text.slice(start, ++this.#index)) as string;
    } catch {
      throw new JsonError();
    }
    if (!text.isWellFormed()) throw new JsonError();
    return textToBytes(text);
  }
}

/** Runs `attempt`, and gives `failure` for what JSON cannot hold, unless a flag asks for something else. */
function orFailure(failure: Value, flags: number, attempt: () => Value): Value {
  try {
    return attempt();
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    if (flags & CHANGES_FAILURE) throw new UnsupportedError("a JSON error under these flags");
    return failure;
  }
}

export const JSON_FUNCTIONS: Definitions = {
  json_encode: define(
    ["mixed", "int?", "int?"],
    "string",
    ([value, flags = 0, depth = DEFAULT_DEPTH], php) => {
      if (depth < DEFAULT_DEPTH) throw new UnsupportedError("json_encode with a depth");
      return orFailure(false, flags, () => encode(value, flags, php, 0));
    },
  ),
  json_decode: define(
    ["string", "bool?", "int?", "int?"],
    "mixed",
    ([text, makesArrays = false, depth = DEFAULT_DEPTH, flags = 0], php) => {
      if (depth < DEFAULT_DEPTH || flags & ~CHANGES_FAILURE)
        throw new UnsupportedError("json_decode with a depth or flags");
      // PHP 5 takes any numeric string as a document.
      const number = php.version === 5 ? parseNumeric(text, php.version) : undefined;
      return (
        number ??
        orFailure(null, flags, () => {
          if (!isValidUtf8(text)) throw new JsonError();
          return new Decoder(bytesToText(text), makesArrays, php).document();
        })
      );
    },
  ),
};
