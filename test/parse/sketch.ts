import type { Node } from "../../src/ast/index.ts";
import { CHILD_KEYS, childrenAt } from "../../src/ast/walk.ts";

const UNSAID = new Set(
  "type range openTag closeTag spelling parenthesized swallowed atBlockEdge mapsArrays phpOnly".split(" "),
);

const HEADS: Partial<Record<Node["type"], string>> = { Index: ".", Concat: "~", Modifier: "|" };

/** A tree on one line: `(Print (+ $a 1))`. A node's own fields come before its children. */
export function sketch(node: Node | readonly Node[]): string {
  if (!("type" in node)) return node.map(sketch).join(" ");
  if (node.type === "Variable") return `$${node.name}`;
  if (node.type === "Number") return node.literal;
  if (node.type === "String") return `'${node.value}'`;
  if (node.type === "Text") return JSON.stringify(node.value);
  if (node.type === "Boolean") return String(node.value);
  const keys: readonly string[] = CHILD_KEYS[node.type];
  const own = Object.entries(node)
    .filter(([key, value]) => !UNSAID.has(key) && !keys.includes(key) && value !== false)
    .map(([key, value]) => (value === true ? key : String(value)));
  const children = keys.flatMap((key) => childrenAt(node, key) ?? []).map(sketch);
  const head = node.type === "Binary" || node.type === "Unary" ? [] : [HEADS[node.type] ?? node.type];
  return `(${[...head, ...own, ...children].join(" ")})`;
}

/** Reads a table with one `left  ⟶  right` a line. `⏎` is a line feed. */
export function rows(table: string): [string, string][] {
  return table
    .trim()
    .split("\n")
    .map((line) => {
      const [left = "", right = ""] = line.trim().split(/\s*⟶\s*/);
      return [left.replaceAll("⏎", "\n").replaceAll("´", "`"), right.replaceAll("´", "`")];
    });
}
