import { UnsupportedError } from "../runtime.ts";
import type { CharacterTest } from "./syntax.ts";

/** Each class in ASCII, and where PHP 8 widens it under the `u` flag, in Unicode. */
const CLASSES = new Map<string, readonly [ascii: string, unicode?: string]>([
  ["alnum", ["a-zA-Z0-9", "\\p{L}\\p{N}"]],
  ["alpha", ["a-zA-Z", "\\p{L}"]],
  ["ascii", ["\\0-\\x7f"]],
  ["blank", [" \\t", "\\t\\p{Zs}\\u180e"]],
  ["cntrl", ["\\0-\\x1f\\x7f", "\\p{Cc}"]],
  ["digit", ["0-9", "\\p{Nd}"]],
  ["graph", ["!-~", "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}"]],
  ["lower", ["a-z", "\\p{Ll}"]],
  ["print", [" -~", "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Zs}"]],
  ["punct", ["!-/:-@\\[-`{-~", "\\p{P}$+<=>^`|~"]],
  ["space", [" \\t-\\r", "\\t-\\r\\p{Z}\\x85\\u180e"]],
  ["upper", ["A-Z", "\\p{Lu}"]],
  ["word", ["\\w", "\\p{L}\\p{N}_"]],
  ["xdigit", ["0-9a-fA-F"]],
]);

const CATEGORY = /^(?:C[cfnos]?|L[lmotu]?|M[cen]?|N[dlo]?|P[cdefios]?|S[ckmo]?|Z[lps]?|Any)$/;

/** `members` is always one of this file's own strings, or a name of letters alone. */
function fromClass(members: string): CharacterTest {
  const pattern = new RegExp(`[${members}]`, "u");
  return (code) => pattern.test(String.fromCodePoint(code));
}

export function not(test: CharacterTest): CharacterTest {
  return (code) => !test(code);
}

export function namedClass(name: string, isUnicode: boolean): CharacterTest | undefined {
  const members = CLASSES.get(name);
  return members && fromClass((isUnicode ? members[1] : undefined) ?? members[0]);
}

export const isHorizontalSpace: CharacterTest = (code) =>
  /[\t\p{Zs}\u180e]/u.test(String.fromCodePoint(code));
export const isVerticalSpace: CharacterTest = (code) =>
  /[\n-\r\x85\u2028\u2029]/.test(String.fromCodePoint(code));

/** `\p{name}` */
export function unicodeProperty(name: string): CharacterTest {
  if (name === "L&") return fromClass("\\p{LC}");
  if (CATEGORY.test(name)) return fromClass(`\\p{${name}}`);
  try {
    if (/^[A-Za-z_]+$/.test(name)) return fromClass(`\\p{Script=${name}}`);
  } catch {
    // JavaScript knows no script of that name.
  }
  throw new UnsupportedError(`the Unicode property ${name}`);
}

/** The character in both cases. Without the `u` flag only ASCII letters have two. */
export function casesOf(code: number, isUnicode: boolean): number[] {
  if (code > 0x7f && !isUnicode) return [code];
  const character = String.fromCodePoint(code);
  return [character.toLowerCase(), character.toUpperCase()]
    .filter((other) => other.length === character.length)
    .map((other) => other.codePointAt(0) ?? code)
    .concat(code);
}
