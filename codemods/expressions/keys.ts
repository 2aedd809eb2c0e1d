import { ARRAY, TEXT } from "../../src/analysis/kinds.ts";
import * as build from "../../src/ast/build.ts";
import type { Expression, Index, Node } from "../../src/ast/index.ts";
import { findAll } from "../../src/ast/walk.ts";
import type { Codemod, Conversion } from "../codemod.ts";

function indexOrJoin(
  node: Index,
  key: Expression,
  parent: Node | undefined,
  conversion: Conversion,
): Expression {
  const { values } = conversion;
  const { object } = node;
  const known = values.observed(object) || values.kindsOf(object, 0);
  const isIndexedFurther = parent?.type === "Index" && parent.object.range === node.range;
  const isArray = isIndexedFurther || object.type === "Reserved" || (known & ARRAY) !== 0;
  const isText = (known & TEXT) !== 0 || (known === 0 && values.isUsedAs("text", object));
  const index = build.index(object, key);
  if (isArray !== isText) return isArray ? index : build.concat(object, key);
  return conversion.helper("index_or_join", object, key) ?? index;
}

export const keys: Codemod = {
  name: "keys",
  reason:
    "`$a.$b` indexes an array but joins two strings: the variable's other uses or a sample decide, and where " +
    "nothing does, a helper does both.",
  example: {
    from: "templatelite",
    to: "fenom",
    before: "{$users.$id.name} {$first.$second}",
    after: "{$users[$id].name} {$first|index_or_join:$second}",
  },
  rewriter(conversion) {
    if (!findAll(conversion.template, "Index").some(({ orJoin }) => orJoin)) return undefined;
    return {
      Index: (node, ancestors) =>
        node.key && node.orJoin ? indexOrJoin(node, node.key, ancestors.at(-1), conversion) : undefined,
    };
  },
};
