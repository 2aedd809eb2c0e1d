import type { EngineOptions } from "../ast/index.ts";
import { notText } from "../diagnostics/catalogue/syntax.ts";
import { DEFAULT_LIMITS, limitExceeded } from "../diagnostics/limits.ts";
import { fail } from "../diagnostics/template-error.ts";
import { decode } from "../php/bytes.ts";

/** As much as git looks at to tell text from binary. */
const SAMPLE_LENGTH = 8000;
const MAX_BYTES_PER_UNIT = 3;
const CONTROL_BYTES = /[\x00-\x08\x0e-\x1a\x1c-\x1f]/g;

/** A stray NUL does not make a file binary: the engines print it. */
function unreadableKind(source: string): "UTF-16" | "UTF-32" | "binary" | undefined {
  const sample = source.slice(0, SAMPLE_LENGTH);
  if (!sample.includes("\0")) return undefined;
  if (/^(?:\udcff\udcfe\0\0|\0\0\udcfe\udcff)/.test(sample)) return "UTF-32";
  if (/^(?:\udcff\udcfe|\udcfe\udcff|\0?(?:[\t-~]\0){3})/.test(sample)) return "UTF-16";
  const controls = sample.match(CONTROL_BYTES)?.length ?? 0;
  return controls > 2 && controls > sample.length / 50 ? "binary" : undefined;
}

function isLargerThan(content: string | Uint8Array, limit: number): boolean {
  if (typeof content !== "string" || content.length > limit) return content.length > limit;
  // An escaped byte is one code unit, which `byteLength` would count as three bytes.
  return (
    content.length * MAX_BYTES_PER_UNIT > limit &&
    Buffer.byteLength(content.replace(/[\udc80-\udcff]/gu, "?")) > limit
  );
}

/** Gives a file's text, unless it is too large or is no text. */
export function admit(content: string | Uint8Array, name: string, { limits }: EngineOptions): string {
  const place = { name, source: "" };
  const fileSize = limits?.fileSize ?? DEFAULT_LIMITS.fileSize;
  if (isLargerThan(content, fileSize)) fail(limitExceeded, place, "fileSize", fileSize);
  const source = decode(content);
  const kind = unreadableKind(source);
  return kind ? fail(notText, place, kind) : source;
}
