/**
 * The inside of a tag, with the places where it may break. The converter flattens it to a string, and the
 * Prettier plugin turns it into a document.
 */
export type Layout = string | Line | Nest | readonly Layout[];

export interface Line {
  readonly kind: "line";
  /** What stands here when no width is to be met: a space, nothing, or the source's own line break. */
  readonly flat: string;
}

/** The lines of a `group` break together or not at all. */
export interface Nest {
  readonly kind: "group" | "indent";
  readonly body: Layout;
}

export const line: Line = { kind: "line", flat: " " };
export const softLine: Line = { kind: "line", flat: "" };

export const group = (body: Layout): Nest => ({ kind: "group", body });
export const indent = (body: Layout): Nest => ({ kind: "indent", body });

export function isSequence(layout: Layout): layout is readonly Layout[] {
  return Array.isArray(layout);
}

export function flatten(layout: Layout): string {
  if (typeof layout === "string") return layout;
  if (!isSequence(layout)) return layout.kind === "line" ? layout.flat : flatten(layout.body);
  let text = "";
  for (const part of layout) text += flatten(part);
  return text;
}

export function join(separator: Layout, parts: readonly Layout[]): Layout[] {
  const joined: Layout[] = [];
  for (const part of parts) {
    if (joined.length > 0) joined.push(separator);
    joined.push(part);
  }
  return joined;
}

/** `[a, b]` or `(a, b)`, which break into one item a line. Each item starts with its own line. */
export function bracketed(open: string, items: readonly Layout[], last: Line, close: string): Layout {
  return items.length === 0 ? open + close : group([open, indent(join(",", items)), last, close]);
}
