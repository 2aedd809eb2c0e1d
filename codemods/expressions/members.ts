import type { Codemod } from "../codemod.ts";

export const members: Codemod = {
  name: "members",
  reason: "Fenom cannot read a property, or call a method, whose name is in a variable.",
  example: {
    from: "smarty",
    to: "fenom",
    before: "{$user->$field} {$user->$getter(1)}",
    after: "{$user|get_property:$field} {$user|call_method:$getter:1}",
  },
  rewriter(conversion) {
    return {
      Property(node, ancestors) {
        const parent = ancestors.at(-1);
        const isWritten = parent && "target" in parent && parent.target.range === node.range;
        if (node.name.type === "String" || isWritten || !conversion.lacks(node)) return undefined;
        return conversion.helper("get_property", node.object, node.name);
      },
      MethodCall: (node) =>
        node.name.type === "String" || !conversion.lacks(node)
          ? undefined
          : conversion.helper("call_method", node.object, node.name, ...node.args),
    };
  },
};
