import type { Node } from "../ast/index.ts";
import { CHILD_KEYS, childrenAt, isList } from "../ast/walk.ts";
import type { Context } from "./context.ts";

/**
 * Every later pass recurses, and a chain of operators, keys or modifiers makes a deep tree without any
 * brackets. Blocks are counted as they are nested, so the count starts afresh in each of their bodies.
 */
export function checkDepth(context: Context, roots: readonly Node[]): void {
  const pending = roots.map((node) => ({ node, depth: 0, embedded: false }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node } = next;
    if (next.depth > context.limits.nesting) context.exceed("nesting", node.range);
    const embedded = next.embedded || node.type === "Embedded";
    for (const key of CHILD_KEYS[node.type]) {
      const children = childrenAt(node, key);
      if (children === undefined) continue;
      for (const child of isList(children) ? children : [children]) {
        const startsAfresh = !embedded && "openTag" in child;
        pending.push({ node: child, depth: startsAfresh ? 0 : next.depth + 1, embedded });
      }
    }
  }
}
