import type { Expression, StringLiteral } from "../ast/index.ts";
import type { Range } from "../diagnostics/position.ts";
import { bytesToText, textToBytes } from "../php/bytes.ts";
import type { Context } from "./context.ts";
import { concat, string } from "./nodes.ts";

const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|u\{([\da-fA-F]+)\}|([nrtvfe\\$"]))/g;
const CONTROLS = new Map(Object.entries({ n: "\n", r: "\r", t: "\t", v: "\v", f: "\f", e: "\x1b" }));
const LAST_CODE_POINT = 0x10ffff;

/** Resolves the escapes of PHP's double quotes. They name bytes, of which several may make one character. */
function unescape({ profile: { php } }: Context, raw: string): string {
  if (!raw.includes("\\")) return raw;
  const resolveOne = (found: string, octal?: string, hex?: string, unicode?: string, sign = ""): string => {
    if (octal !== undefined) return String.fromCharCode(parseInt(octal, 8) & 0xff);
    if (hex !== undefined) return String.fromCharCode(parseInt(hex, 16));
    if (php === 5 && (unicode !== undefined || sign === "e")) return found;
    if (unicode === undefined) return CONTROLS.get(sign) ?? sign;
    const point = parseInt(unicode, 16);
    return point > LAST_CODE_POINT ? found : textToBytes(String.fromCodePoint(point).toWellFormed());
  };
  return bytesToText(textToBytes(raw).replace(ESCAPE, resolveOne));
}

export function singleQuoted(context: Context, raw: string, range: Range): StringLiteral {
  const value = context.normalize(raw.includes("\\") ? raw.replace(/\\(['\\])/g, "$1") : raw);
  return { type: "String", value, spelling: "'", range };
}

/** Text between the variables of a double-quoted string. */
export function stretch(context: Context, raw: string, range: Range): StringLiteral {
  return string(unescape(context, context.normalize(raw)), range);
}

export function doubleQuoted(parts: readonly Expression[], range: Range): Expression {
  const only = parts.length === 1 ? parts[0] : undefined;
  if (only?.type === "String") return { type: "String", value: only.value, spelling: '"', range };
  const filled = parts.filter((part) => part.type !== "String" || part.value !== "");
  if (!filled.every((part) => part.type === "String")) return concat(filled, '"', range);
  return { type: "String", value: filled.map(({ value }) => value).join(""), spelling: '"', range };
}

/** In some engines a variable that is alone in its quotes keeps its type. */
export function unwrapLoneValue(quoted: Expression): Expression {
  const [only, second] = quoted.type === "Concat" ? quoted.parts : [];
  return only && !second ? { ...only, spelling: '"', range: quoted.range } : quoted;
}
