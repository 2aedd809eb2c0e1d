import { type Node, placeOf, type Template } from "../ast/index.ts";
import { phpError, unsupportedPhp } from "../diagnostics/catalogue/render.ts";
import { printable } from "../diagnostics/code-frame.ts";
import { type Limits, limitExceeded } from "../diagnostics/limits.ts";
import type { Place } from "../diagnostics/position.ts";
import { fail } from "../diagnostics/template-error.ts";
import { type Bytes, bytesToText } from "../php/bytes.ts";
import { LimitError, PhpError, UnsupportedError } from "../php/runtime.ts";

const MAX_QUOTED_LENGTH = 300;

/** A node, and the file that it stands in. */
export interface Spot {
  readonly template: Template;
  readonly node: Node;
}

export function placeAt({ template, node }: Spot): Place {
  return node === template ? { name: template.name, source: template.source } : placeOf(template, node);
}

/** Bytes from a template or its data, made fit for a message. */
export function quotable(bytes: Bytes): string {
  const text = bytesToText(bytes.slice(0, MAX_QUOTED_LENGTH));
  return printable(text).replaceAll("\n", " ") + (bytes.length > MAX_QUOTED_LENGTH ? "…" : "");
}

/** Throws `error`, as a `TemplateError` at `spot` if it is one of PHP's or comes from a limit. */
export function rethrowAt(spot: Spot, error: unknown, limits: Limits): never {
  const place = placeAt(spot);
  if (error instanceof PhpError) fail(phpError, place, quotable(error.message));
  if (error instanceof UnsupportedError) fail(unsupportedPhp, place, quotable(error.message));
  if (error instanceof LimitError) fail(limitExceeded, place, error.limit, limits[error.limit]);
  // Nesting and call depth can each be within its limit while together they exhaust JavaScript's stack.
  if (error instanceof RangeError && error.message.includes("call stack")) {
    fail(limitExceeded, place, "callDepth", limits.callDepth);
  }
  throw error;
}
