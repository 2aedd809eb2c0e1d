import type { Expression, Statement } from "./index.ts";

/** A copy for use elsewhere, where the nodes' ranges would mean nothing. */
export function detached<Copied extends Expression | readonly Statement[]>(nodes: Copied): Copied {
  const isPlace = (key: string): boolean => key === "range" || key === "openTag" || key === "closeTag";
  return JSON.parse(
    JSON.stringify(nodes, (key, field: unknown) => (isPlace(key) ? undefined : field)),
  ) as Copied;
}
