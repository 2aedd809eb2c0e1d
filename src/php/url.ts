import type { Bytes } from "./bytes.ts";
import type { PhpRuntime } from "./runtime.ts";
import { replaceEach } from "./text.ts";

function percentEncode([byte]: RegExpExecArray): Bytes {
  return `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
}

export function urlencode(text: Bytes, php: PhpRuntime): Bytes {
  return replaceEach(text, /[^\w.-]/g, php, (match) => (match[0] === " " ? "+" : percentEncode(match)));
}

/** PHP 5.2 also encodes the tilde. */
export function rawurlencode(text: Bytes, php: PhpRuntime): Bytes {
  return replaceEach(text, php.version === 5 ? /[^\w.-]/g : /[^\w.~-]/g, php, percentEncode);
}

export function rawurldecode(text: Bytes): Bytes {
  return text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

export function urldecode(text: Bytes): Bytes {
  return rawurldecode(text.replaceAll("+", " "));
}
