import type { Bytes } from "../bytes.ts";
import { order } from "../comparison.ts";

/** A run of digits or one other byte, after any white space. The end of the text is a token only after that. */
const TOKEN = /[ \t-\r]*(\d+|[^ \t-\r])|[ \t-\r]+$/gy;

function tokens(text: Bytes): Bytes[] {
  return [...text.replace(/^0+(?=\d)/, "").matchAll(TOKEN)].map(([, token = "\0"]) => token);
}

/** `strnatcmp`: "a2" comes before "a10". Digits that start with a zero are compared as a fraction. */
export function compareNaturally(left: Bytes, right: Bytes): number {
  const [ours, theirs] = [tokens(left), tokens(right)];
  for (const [index, token] of ours.entries()) {
    const other = theirs[index];
    if (other === undefined) return 1;
    const areWhole = /^[1-9]/.test(token) && /^[1-9]/.test(other);
    const result = (areWhole ? order(token.length, other.length) : 0) || order(token, other);
    if (result !== 0) return result;
  }
  return order(ours.length, theirs.length);
}
