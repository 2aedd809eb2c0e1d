import { posix, win32 } from "node:path";
import { textToBytes } from "../php/bytes.ts";

/** A PHP string literal for any text. Whatever is not plain ASCII is written by its bytes. */
export function phpString(text: string): string {
  if (/^[\x20-\x7e]*$/.test(text)) return `'${text.replace(/['\\]/g, "\\$&")}'`;
  const escape = (byte: string): string => `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return `"${textToBytes(text).replace(/[^\x20-\x7e]|["$\\]/g, escape)}"`;
}

/** PHP for a folder, in a file of the support folder. A relative one starts at the converted templates. */
export function phpPath(folder: string): string {
  if (win32.isAbsolute(folder)) return phpString(folder);
  const path = posix.join(folder.replaceAll("\\", "/"), ".");
  return path === "." ? "dirname(__DIR__)" : `dirname(__DIR__) . ${phpString(`/${path}`)}`;
}
