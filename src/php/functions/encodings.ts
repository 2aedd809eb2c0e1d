import type { Bytes } from "../bytes.ts";
import { wrap } from "../integer.ts";
import { UnsupportedError, warned } from "../runtime.ts";
import { lower } from "../text.ts";
import { define, type Definition, type Definitions, textFunction } from "./definition.ts";

const ALGORITHMS = new Set(["md5", "sha1", "sha256", "sha384", "sha512"]);
const CRC_POLYNOMIAL = 0xedb88320;

function recode(text: string, from: BufferEncoding, to: BufferEncoding): string {
  return Buffer.from(text, from).toString(to);
}

function digest(algorithm: string, text: Bytes, isRaw: boolean | undefined): Bytes {
  if (!ALGORITHMS.has(algorithm)) throw new UnsupportedError(`the hash ${algorithm}`);
  // Loaded on first use, since it would slow down the start of every run.
  const hash = process.getBuiltinModule("node:crypto").createHash(algorithm);
  return hash
    .update(text, "latin1")
    .digest()
    .toString(isRaw ? "latin1" : "hex");
}

function hashing(algorithm: string): Definition {
  return define(["string", "bool?"], "string", ([text, isRaw]) => digest(algorithm, text, isRaw));
}

function crc32(text: Bytes): number {
  let crc = -1;
  for (let index = 0; index < text.length; index++) {
    crc ^= text.charCodeAt(index);
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (CRC_POLYNOMIAL & -(crc & 1));
  }
  return ~crc >>> 0;
}

function decodeBase64(text: Bytes, isStrict: boolean): Bytes {
  const isRegular = /^[a-zA-Z\d+/]*={0,2}$/.test(text) && text.length % 4 === 0;
  if (!isRegular && (isStrict || /[=\0]/.test(text)))
    throw new UnsupportedError("base64_decode of irregular text");
  return recode(text.replace(/[^a-zA-Z\d+/]/g, ""), "base64", "latin1");
}

export const ENCODING_FUNCTIONS: Definitions = {
  md5: hashing("md5"),
  sha1: hashing("sha1"),
  hash: define(["string", "string", "bool?"], "string", ([algorithm, text, isRaw]) =>
    digest(lower(algorithm), text, isRaw),
  ),
  crc32: define(["string"], "int", ([text], php) => wrap(BigInt(crc32(text)), php.version)),
  base64_encode: textFunction((text) => recode(text, "latin1", "base64")),
  base64_decode: define(["string", "bool?"], "string", ([text, isStrict = false]) =>
    decodeBase64(text, isStrict),
  ),
  bin2hex: textFunction((text) => recode(text, "latin1", "hex")),
  hex2bin: textFunction((text, php) =>
    text.length % 2 === 0 && /^[\da-f]*$/i.test(text)
      ? recode(text, "hex", "latin1")
      : warned("hex2bin(): The input is not hexadecimal", false, php),
  ),
};
