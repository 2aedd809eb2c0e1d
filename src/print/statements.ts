import type * as ast from "../ast/index.ts";
import { type Layout, group, indent, line } from "./layout.ts";
import type { Printer } from "./printer.ts";
import type { Part, StatementRules, TagLayout } from "./spelling.ts";

/** `{name head attributes}`. Each attribute starts with its own line. */
export function tag(name: string, head?: Layout, attributes: readonly Layout[] = []): TagLayout {
  const start = head === undefined ? name : [name, " ", head];
  return { name, layout: attributes.length === 0 ? start : group([start, indent(attributes)]) };
}

export function block(open: TagLayout, body: readonly ast.Statement[]): Part[] {
  return [open, body, tag(`/${open.name}`)];
}

/** A loop with its `{foreachelse}` or the like. */
export function loop(open: TagLayout, { body, otherwise }: Pick<ast.Foreach, "body" | "otherwise">): Part[] {
  const empty = otherwise ? [tag(`${open.name}else`), otherwise.body] : [];
  return [open, body, ...empty, tag(`/${open.name}`)];
}

export function named(name: string, value: Layout): Layout {
  return [line, name, "=", value];
}

/** An attribute of the tree, on a line of its own if it had one. */
export function attributeLayout(node: ast.Attribute, value: Layout, printer: Printer): Layout {
  const before = printer.lineBefore(node.range?.start);
  return node.name === undefined ? [before, value] : [before, node.name, "=", value];
}

export function conditionalRule(condition: (test: ast.Expression, printer: Printer) => Layout) {
  return (node: ast.If, printer: Printer): Part[] => {
    const parts: Part[] = [];
    for (const { test, body } of node.branches)
      parts.push(
        test ? tag(parts.length === 0 ? "if" : "elseif", condition(test, printer)) : tag("else"),
        body,
      );
    parts.push(tag("/if"));
    return parts;
  };
}

/** What all the dialects write alike. */
export const COMMON_STATEMENTS = {
  If: conditionalRule((test, printer) => printer.layout(test, "condition")),
  // The text within is already stripped, and each engine would strip it again in its own way.
  Strip: (node) => [node.body],
  NoCache: (node) => [node.body],
} satisfies StatementRules;
