import { textToBytes } from "../php/bytes.ts";

/** A PHP string literal for any text. Whatever is not plain ASCII is written by its bytes. */
export function phpString(text: string): string {
  if (/^[\x20-\x7e]*$/.test(text)) return `'${text.replace(/['\\]/g, "\\$&")}'`;
  const escape = (byte: string): string => `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return `"${textToBytes(text).replace(/[^\x20-\x7e]|["$\\]/g, escape)}"`;
}
