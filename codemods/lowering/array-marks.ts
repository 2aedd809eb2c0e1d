import { ARRAY } from "../../src/analysis/kinds.ts";
import type { Modifier, Node } from "../../src/ast/index.ts";
import { findAll } from "../../src/ast/walk.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { givesArray, takesScalar } from "./as-modifiers.ts";
import { changesArgument } from "./planner.ts";

const TAKE_NO_ARRAYS = new Set(["get_property", "call_method", "legacy_compare", "legacy_equals"]);

function takesNoArray(node: Modifier, ancestors: readonly Node[]): boolean {
  if (node.name !== "default") return TAKE_NO_ARRAYS.has(node.name) || takesScalar(node.name, 0);
  const parent = ancestors.at(-1);
  if (parent?.type === "Modifier") return takesNoArray(parent, ancestors.slice(0, -1));
  return parent?.type === "Print" || parent?.type === "Concat";
}

function rangesWithoutMark({ template }: Conversion): Set<Node["range"]> {
  return new Set(
    findAll(template, "Modifier").flatMap(({ mapsArrays, range }) => (mapsArrays && range ? [range] : [])),
  );
}

export const arrayMarks: Codemod = {
  name: "array-marks",
  reason:
    "Without `@`, Template Lite and Smarty 2 apply a modifier to each element of an array. The mark is written " +
    "only where the value may be one.",
  example: {
    from: "fenom",
    to: "smarty2",
    before: "{$title|trim} {$tags|count} {$tags|implode|trim}",
    after: "{$title|trim} {$tags|@count} {$tags|@implode|trim}",
  },
  rewriter(conversion) {
    const { target, values } = conversion;
    if (!target.semantics.plugins.arrayMapping) return undefined;
    let unmarked: Set<Node["range"]> | undefined;
    return {
      Modifier(node, ancestors) {
        if (node.mapsArrays || changesArgument(node)) return undefined;
        const { input } = node;
        if (givesArray(input)) return undefined;
        const isScalar =
          input.type === "String" ||
          (!(values.kindsOf(input) & ARRAY) &&
            (takesNoArray(node, ancestors) || (unmarked ??= rangesWithoutMark(conversion)).has(node.range)));
        return isScalar ? { ...node, mapsArrays: true } : undefined;
      },
    };
  },
};
