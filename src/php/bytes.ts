import { isUtf8 } from "node:buffer";

/**
 * A PHP string: one character for each byte, 0 to 255. The renderer works on these.
 *
 * Everything else works on ordinary text, in which a byte that is not part of valid UTF-8 stands as the
 * lone surrogate U+DC00 + byte. So GBK and Latin-1 files pass through without being understood.
 */
export type Bytes = string;

const ESCAPE_BASE = 0xdc00;
const NON_ASCII = /[^\x00-\x7f]/;
const ESCAPED_BYTES_OR_TEXT = /([\udc80-\udcff]+)|[^\udc80-\udcff]+/gu;

/** One well-formed character beyond ASCII. */
export const UTF8_SEQUENCE =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}/;
const SEQUENCE_OR_STRAY_BYTE = new RegExp(`(${UTF8_SEQUENCE.source})|[\\x80-\\xff]`, "g");

/** Up to this length, as for names and keys, a loop is faster than starting a pattern. */
const SHORT_TEXT = 12;

export function isAscii(bytes: Bytes): boolean {
  if (bytes.length > SHORT_TEXT) return !NON_ASCII.test(bytes);
  for (let index = 0; index < bytes.length; index++) if (bytes.charCodeAt(index) > 0x7f) return false;
  return true;
}

export function textToBytes(text: string): Bytes {
  if (isAscii(text)) return text;
  if (text.isWellFormed()) return Buffer.from(text).toString("latin1");
  // Latin-1 keeps the low byte of each code unit, which is the escaped byte.
  return text.replace(ESCAPED_BYTES_OR_TEXT, (run, escaped?: string) =>
    Buffer.from(run, escaped === undefined ? "utf8" : "latin1").toString("latin1"),
  );
}

export function bytesToText(bytes: Bytes): string {
  return isAscii(bytes) ? bytes : decode(Buffer.from(bytes, "latin1"));
}

/** Reads a file's content as text. A byte-order mark is kept, since PHP prints it. */
export function decode(content: string | Uint8Array): string {
  if (typeof content === "string") return content;
  const buffer = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  if (isUtf8(buffer)) return buffer.toString();
  return buffer
    .toString("latin1")
    .replace(SEQUENCE_OR_STRAY_BYTE, (found, sequence?: string) =>
      sequence === undefined
        ? String.fromCharCode(ESCAPE_BASE + found.charCodeAt(0))
        : Buffer.from(sequence, "latin1").toString(),
    );
}

export function encode(text: string): Uint8Array {
  return text.isWellFormed() ? Buffer.from(text) : Buffer.from(textToBytes(text), "latin1");
}
