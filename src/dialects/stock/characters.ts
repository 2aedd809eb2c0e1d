import { type Bytes, bytesToText } from "../../php/bytes.ts";
import { toBytes } from "../../php/convert.ts";
import { readIndex } from "../../php/operators.ts";
import type { PhpRuntime } from "../../php/runtime.ts";
import { replaceEach } from "../../php/text.ts";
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
  return Buffer.from(byte, "latin1").toString("hex");
}

/** The engines index the value without a cast, so for each digit of a number they find nothing. */
export function mapBytes(value: Value, php: PhpRuntime, map: (byte: Bytes) => Bytes): Bytes {
  return replaceEach(toBytes(value, php), /[^]/g, php, ({ index }) =>
    map(toBytes(readIndex(value, index, php), php)),
  );
}

export function percentEncode(value: Value, php: PhpRuntime): Bytes {
  return mapBytes(value, php, (byte) => `%${hexOf(byte)}`);
}

export function hexEntities(value: Value, php: PhpRuntime): Bytes {
  return mapBytes(value, php, (byte) => `&#x${hexOf(byte)};`);
}
