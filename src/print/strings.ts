import { encode } from "../php/bytes.ts";
import type { QuoteStyle } from "./spelling.ts";

const NAMED_ESCAPES = new Map([
  ["\n", "\\n"],
  ["\r", "\\r"],
  ["\t", "\\t"],
  ["\\", "\\\\"],
  ['"', '\\"'],
  ["$", "\\$"],
]);

/** How text holds a byte that is not part of valid UTF-8. */
export const STRAY_BYTE = /[\udc80-\udcff]/u;

const CONTROL = /[\x00-\x1f\x7f]/;
const CONTROL_BUT_LAYOUT = /[\x00-\x08\x0b-\x1f\x7f]/;
const SPECIAL_IN_DOUBLE_QUOTES = /[\x00-\x1f\x7f"\\$]/g;

/** The same in either kind of quotes, as most strings are. */
const NEEDS_NO_CARE = /^[^\x00-\x1f\x7f"'\\$\udc80-\udcff]*$/;

function hexEscape(character: string): string {
  const bytes = [...encode(character)];
  return bytes.map((byte) => `\\x${byte.toString(16).padStart(2, "0")}`).join("");
}

/** Where an engine looks into strings: each pattern matches one character that must not be seen there. */
export interface StringHazards {
  readonly anywhere?: RegExp;
  readonly inDoubleQuotes?: RegExp;
}

function isHazardous(value: string, { anywhere, inDoubleQuotes }: StringHazards): boolean {
  return [anywhere, inDoubleQuotes].some((pattern) => pattern && value.search(pattern) >= 0);
}

/** The inside of a double-quoted PHP string. */
export function escapeDoubleQuoted(value: string, { anywhere, inDoubleQuotes }: StringHazards): string {
  const hidden = new Set<number>();
  for (const pattern of [anywhere, inDoubleQuotes])
    if (pattern) for (const match of value.matchAll(pattern)) hidden.add(match.index);
  if (hidden.size === 0) return value.replace(SPECIAL_IN_DOUBLE_QUOTES, escapeSpecial);
  return value.replace(/[^]/gu, (character, offset: number) =>
    hidden.has(offset) ? hexEscape(character) : character.replace(SPECIAL_IN_DOUBLE_QUOTES, escapeSpecial),
  );
}

function escapeSpecial(character: string): string {
  return NAMED_ESCAPES.get(character) ?? hexEscape(character);
}

/** Quotes as preferred, unless the other kind of quotes needs fewer escapes or only it is safe. */
export function quote(
  value: string,
  { preferred, multiline, escapesBytes }: QuoteStyle,
  hazards: StringHazards,
): string {
  if (NEEDS_NO_CARE.test(value) && !isHazardous(value, hazards))
    return escapesBytes ? `"${value}"` : preferred + value + preferred;
  const double = `"${escapeDoubleQuoted(value, hazards)}"`;
  if (escapesBytes) return double.replace(new RegExp(STRAY_BYTE, "gu"), hexEscape);
  const hasControl = (multiline ? CONTROL_BUT_LAYOUT : CONTROL).test(value);
  if (hasControl || (hazards.anywhere && value.search(hazards.anywhere) >= 0)) return double;
  // A backslash that escapes nothing stands for itself, which keeps regular expressions readable.
  const single = `'${value.replace(/'|\\(?=[\\']|$)/g, "\\$&")}'`;
  if (single.length === double.length) return preferred === "'" ? single : double;
  return single.length < double.length ? single : double;
}
