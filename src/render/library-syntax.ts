import type { Template } from "../ast/index.ts";
import { rewrite } from "../ast/walk.ts";
import { EXTRACTION } from "../support/php5/names.ts";

/**
 * A template converted for an engine on PHP 5, with what the bootstrap adds to that engine's language read as
 * the nodes that it stands for. No plugin could leave a loop, and calls must be opaque as the old template's are.
 */
export function withLibrarySyntax(template: Template): Template {
  return rewrite(template, {
    Tag: ({ name, range }) =>
      name === "break" || name === "continue" ? { type: "Jump", kind: name, levels: 1, range } : undefined,
    PhpCode: (block) =>
      block.code.startsWith(EXTRACTION) ? { ...block, code: block.code.slice(EXTRACTION.length) } : undefined,
    Modifier({ name, input, args, range }) {
      const [first, ...rest] = args;
      if (name === "call_method" && first)
        return { type: "MethodCall", object: input, name: first, args: rest, range };
      return name === "call_user_func" && input.type === "String"
        ? { type: "Call", name: input.value, args, phpOnly: true, range }
        : undefined;
    },
  });
}
