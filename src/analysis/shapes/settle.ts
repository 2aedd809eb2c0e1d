import type { Kind, Shape } from "./shape.ts";

function kindOf(shape: Shape): Kind {
  const { traits } = shape;
  if (!shape.parent?.parent) return "array";
  if (shape.step === "key") return traits.has("number") ? "number" : "text";
  if (traits.has("object")) return "object";
  if (traits.has("list") || traits.has("record")) return "array";
  if (traits.has("date")) return "date";
  return traits.has("number") || traits.has("bound") ? "number" : "text";
}

/** A value that a loop walks past is used as the loop uses it, besides its own uses. */
function shareElementUses(shape: Shape): void {
  const element = shape.find("element");
  for (const child of shape.children.values()) {
    if (element && child.step === "member" && shape.traits.has("walked")) child.absorb(element);
    shareElementUses(child);
  }
}

/** What is compared with a number is one. */
function spreadNumbers(shapes: readonly Shape[]): void {
  const numbers = new Set(shapes.filter(({ traits }) => traits.has("number")));
  for (const { peers } of numbers)
    for (const peer of peers)
      if (peer.kind === undefined && !numbers.has(peer)) numbers.add(peer.mark("number").mark("presumed"));
}

/** Gives a kind to each input that has none yet. */
export function settle(root: Shape): void {
  shareElementUses(root);
  const shapes = root.descendants();
  spreadNumbers(shapes);
  for (const shape of shapes) shape.kind ??= kindOf(shape);
}
