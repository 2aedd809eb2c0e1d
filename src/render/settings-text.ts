import { decode } from "../php/bytes.ts";

function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  const [first, second] = bytes;
  // Without a byte-order mark, an ASCII character at the start still has a zero beside it.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== undefined)) return "utf-16be";
  return undefined;
}

/** The text of a data or settings file, however an editor saved it: UTF-8, UTF-16 or 8-bit, with any BOM. */
export function decodeSettings(content: string | Uint8Array): string {
  if (typeof content !== "string") {
    const order = utf16Order(content);
    if (order) return new TextDecoder(order).decode(content);
  }
  return decode(content).replace(/^\ufeff/, "");
}
