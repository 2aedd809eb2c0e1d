import type { Node } from "./template.ts";

/** Fields that say where or how a node was written, not what it means. */
const LAYOUT_FIELDS = new Set(["range", "openTag", "closeTag", "spelling", "parenthesized", "swallowed"]);

function sameField(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (typeof left !== "object" || typeof right !== "object" || left === null || right === null) return false;
  const first = left as Record<string, unknown>;
  const second = right as Record<string, unknown>;
  for (const key in first) if (!LAYOUT_FIELDS.has(key) && !sameField(first[key], second[key])) return false;
  for (const key in second)
    if (!LAYOUT_FIELDS.has(key) && first[key] === undefined && second[key] !== undefined) return false;
  return true;
}

/** Whether two trees say the same thing, however they are spelt. */
export function sameMeaning(
  left: Node | readonly Node[] | undefined,
  right: Node | readonly Node[] | undefined,
): boolean {
  return sameField(left, right);
}
