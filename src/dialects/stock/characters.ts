import { type Bytes, bytesToText } from "../../php/bytes.ts";
import { toBytes } from "../../php/convert.ts";
import type { PhpRuntime } from "../../php/runtime.ts";
import { PhpArray, type Value } from "../../php/value.ts";

/** PCRE's `\s` on bytes, as the inside of a character class. PHP 5's leaves out the vertical tab. */
export const BYTE_SPACE = String.raw` \t\n\f\r`;

/** PCRE's `\s` under the `u` flag. */
export const UNICODE_SPACE = String.raw`\t-\r\x85\u180e\p{Z}`;

/** The text of valid UTF-8. On anything else, PCRE's `u` flag makes a match fail. */
export function readUtf8(bytes: Bytes): string | undefined {
  const text = bytesToText(bytes);
  return text.isWellFormed() ? text : undefined;
}

/** PHP's replacing functions take each element of an array for a subject. */
export function onEachText(subject: Value, php: PhpRuntime, change: (text: Bytes) => Bytes): Value {
  if (!(subject instanceof PhpArray)) return change(toBytes(subject, php));
  return PhpArray.of([...subject.entries].map(([key, value]) => [key, change(toBytes(value, php))]));
}

function hexOf(byte: Bytes): Bytes {
  return byte.charCodeAt(0).toString(16).padStart(2, "0");
}

export function mapBytes(bytes: Bytes, map: (byte: Bytes) => Bytes): Bytes {
  return bytes.replace(/[^]/g, map);
}

export const percentEncode = (bytes: Bytes): Bytes => mapBytes(bytes, (byte) => `%${hexOf(byte)}`);

export const hexEntities = (bytes: Bytes): Bytes => mapBytes(bytes, (byte) => `&#x${hexOf(byte)};`);
