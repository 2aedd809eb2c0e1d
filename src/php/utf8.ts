import { isUtf8 } from "node:buffer";

import { type Bytes, isAscii, UTF8_SEQUENCE } from "./bytes.ts";

/** As much of a sequence as is right, which PHP replaces as one fault. */
const BROKEN_SEQUENCE =
  /\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]?|[\x80-\xff]/;
const SEQUENCE_OR_FAULT = new RegExp(`(${UTF8_SEQUENCE.source})|${BROKEN_SEQUENCE.source}`, "g");

export function isValidUtf8(bytes: Bytes): boolean {
  return isAscii(bytes) || isUtf8(Buffer.from(bytes, "latin1"));
}

/** Replaces what is not UTF-8, as mbstring does with "?". */
export function scrub(bytes: Bytes, replacement: Bytes): Bytes {
  if (isValidUtf8(bytes)) return bytes;
  return bytes.replace(SEQUENCE_OR_FAULT, (_, sequence?: string) => sequence ?? replacement);
}

/** The length of the sequence that a byte announces. */
export function sequenceLength(lead: number): number {
  if (lead < 0xc2 || lead > 0xf7) return 1;
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** Splits as `mb_strlen` and `mb_substr` do: by the first byte of each sequence, without checking the rest. */
export function characters(bytes: Bytes): Bytes[] {
  const found: Bytes[] = [];
  for (let index = 0; index < bytes.length;) {
    found.push(bytes.slice(index, (index += sequenceLength(bytes.charCodeAt(index)))));
  }
  return found;
}

/** The code point of the valid sequence at `index`. */
export function codePointAt(bytes: Bytes, index: number): number {
  const lead = bytes.charCodeAt(index);
  if (lead < 0x80) return lead;
  const length = sequenceLength(lead);
  let code = lead & (0xff >> (length + 1));
  for (let next = 1; next < length; next++) code = (code << 6) | (bytes.charCodeAt(index + next) & 0x3f);
  return code;
}
