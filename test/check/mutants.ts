import { binary, not } from "../../src/ast/build.ts";
import type { BinaryOperator, Node, Template } from "../../src/ast/index.ts";
import { CHILD_KEYS, type Rewriter, rewrite, walk } from "../../src/ast/walk.ts";

interface Mutant {
  readonly kind: string;
  /** The source of the node that was changed. */
  readonly changed: string;
  readonly template: Template;
}

type Swaps = Partial<Record<BinaryOperator, BinaryOperator>>;

const OPERATORS: Swaps = {
  "==": "!=",
  "!=": "==",
  "===": "!==",
  "!==": "===",
  "&&": "||",
  "||": "&&",
  "+": "-",
  "-": "+",
  "*": "/",
  "/": "*",
  "%": "*",
  "<": ">",
  ">": "<",
  "<=": ">",
  ">=": "<",
};
const BOUNDARIES: Swaps = { ">": ">=", ">=": ">", "<": "<=", "<=": "<" };
const MIRRORS: Swaps = { ">": "<", "<": ">", ">=": "<=", "<=": ">=", "==": "==", "===": "===" };

function isWithinElse(ancestors: readonly Node[]): boolean {
  const parent = ancestors.at(-1);
  return parent?.type === "Branch" && !parent.test;
}

/** Each way of changing one node, with the name of the way. */
function* changesOf(node: Node, ancestors: readonly Node[]): Generator<[string, Node]> {
  const parent = ancestors.at(-1);
  if (node.type === "Binary") {
    const [operator, boundary] = [OPERATORS[node.operator], BOUNDARIES[node.operator]];
    if (operator) yield ["operator", { ...node, operator }];
    if (boundary) yield ["boundary", { ...node, operator: boundary }];
  }
  if (node.type === "Unary" && node.operator === "!") yield ["operator", node.operand];
  if (node.type === "Modifier" && (node.name === "escape" || node.name === "e")) yield ["escape", node.input];
  if (node.type === "Number" && /^\d+$/.test(node.literal))
    yield [
      parent?.type === "Modifier" ? "length" : "number",
      { ...node, literal: String(Number(node.literal) + 1) },
    ];
  if (node.type === "String" && parent?.type === "Index" && parent.key === node)
    yield ["key", { ...node, value: `${node.value}x` }];
  if (node.type === "Text" && isWithinElse(ancestors) && /[a-z]/i.test(node.value))
    yield [
      "else",
      { ...node, value: node.value.replace(/[a-z]/i, (letter) => (letter === "q" ? "z" : "q")) },
    ];
}

function replaced(template: Template, old: Node, replacement: Node): Template {
  const swap = (node: Node): Node | undefined => (node === old ? replacement : undefined);
  return rewrite(
    template,
    Object.fromEntries(Object.keys(CHILD_KEYS).map((type) => [type, swap])) as Rewriter,
  );
}

/** Every version of a template that has one thing changed. */
export function mutantsOf(template: Template): Mutant[] {
  const mutants: Mutant[] = [];
  walk(template, (node, ancestors) => {
    const { start = 0, end = 0 } = (node.type === "Text" ? node : (ancestors.at(-1) ?? node)).range ?? {};
    const changed = template.source.slice(start, Math.min(end, start + 70)).split("\n")[0] ?? "";
    for (const [kind, replacement] of changesOf(node, ancestors))
      mutants.push({ kind, changed, template: replaced(template, node, replacement) });
  });
  return mutants;
}

/** The same template in other words: comparisons mirrored, `!=` as a negation, `{if}` and `{else}` swapped. */
export function reworded(template: Template): Template {
  return rewrite(template, {
    Binary: ({ left, operator, right }) => {
      const mirror = MIRRORS[operator];
      if (operator === "!=") return not(binary(left, "==", right));
      return mirror && binary(right, mirror, left);
    },
    If: (node) => {
      const [first, second, ...more] = node.branches;
      if (!first?.test || !second || second.test || more.length > 0) return undefined;
      return {
        ...node,
        branches: [
          { ...first, test: not(first.test), body: second.body },
          { ...second, body: first.body },
        ],
      };
    },
  });
}
