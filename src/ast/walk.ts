import type { Expression } from "./expressions.ts";
import type { Statement } from "./statements.ts";
import type { Node, NodeOf, Template } from "./template.ts";

/** The fields of each node that hold nodes, in the order in which they run. */
export const CHILD_KEYS: { readonly [Type in Node["type"]]: readonly (keyof NodeOf<Type> & string)[] } = {
  Template: ["body"],
  Text: [],
  Comment: [],
  Verbatim: ["body"],
  Print: ["value"],
  If: ["branches"],
  Branch: ["test", "body"],
  Foreach: ["source", "key", "item", "bindings", "body", "otherwise"],
  Section: ["loop", "start", "step", "max", "show", "body", "otherwise"],
  For: ["from", "to", "step", "max", "counter", "bindings", "body", "otherwise"],
  While: ["setup", "test", "body", "advance", "otherwise"],
  Switch: ["preamble", "subject", "cases"],
  Case: ["values", "body"],
  Jump: [],
  Assign: ["value", "target"],
  Evaluate: ["expression"],
  Unset: ["targets"],
  Capture: ["body", "filter", "targets"],
  Filter: ["body", "filter"],
  ValueFilter: ["filter", "body"],
  AutoEscape: ["body"],
  Strip: ["body"],
  NoCache: ["body"],
  Attribute: ["value"],
  Include: ["file", "attributes", "assignTo"],
  Extends: ["file"],
  Block: ["name", "body"],
  Inherited: [],
  UseBlocks: ["file"],
  PasteBlock: [],
  Macro: ["parameters", "body"],
  Parameter: ["fallback"],
  MacroCall: ["name", "attributes", "assignTo"],
  ImportMacros: ["file"],
  Cycle: ["values", "index"],
  PhpCode: [],
  Tag: ["attributes", "body", "filter"],
  String: [],
  Number: [],
  Boolean: [],
  Null: [],
  BareWord: [],
  Array: ["items"],
  ArrayItem: ["key", "value"],
  Variable: [],
  DynamicVariable: ["name"],
  Reserved: [],
  Constant: [],
  StaticProperty: [],
  LoopProperty: [],
  Index: ["object", "key"],
  Property: ["object", "name"],
  MethodCall: ["object", "name", "args"],
  Call: ["args"],
  Modifier: ["input", "args"],
  Content: [],
  Concat: ["parts"],
  Embedded: ["body"],
  Unary: ["operand"],
  Binary: ["left", "right"],
  Cast: ["operand"],
  Conditional: ["test", "consequent", "alternate"],
  Fallback: ["value", "fallback"],
  IsSet: ["operands"],
  IsEmpty: ["operand"],
  Test: ["subject", "by"],
  Contains: ["needle", "haystack"],
  NumberRange: ["from", "to"],
  Assignment: ["value", "target"],
  Update: ["target"],
};

/** The same without the leaves, in a form that is quicker to look up. */
const KEYS_BY_TYPE: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries(CHILD_KEYS).filter(([, keys]) => keys.length > 0),
);

type Children = Node | readonly Node[] | undefined;

export function childrenAt(node: Node, key: string): Children {
  return (node as unknown as Record<string, Children>)[key];
}

export function isList(children: Children): children is readonly Node[] {
  return Array.isArray(children);
}

export function childList(node: Node, key: string): readonly Node[] {
  const children = childrenAt(node, key);
  return children === undefined ? [] : isList(children) ? children : [children];
}

/** An array that has grown keeps spare room, which would be most of the memory that a tree takes. */
export function fitted<Item>(items: readonly Item[]): Item[] {
  return items.slice();
}

/**
 * Calls `visit` on `root` and on every node within, parents first. `ancestors` ends with the node's parent,
 * and is valid only during the call. Return `false` to pass over a node's children.
 */
export function walk(
  root: Node | readonly Node[],
  visit: (node: Node, ancestors: readonly Node[]) => unknown,
): void {
  const ancestors: Node[] = [];
  const enter = (node: Node): void => {
    const keys = KEYS_BY_TYPE.get(node.type);
    if (visit(node, ancestors) === false || keys === undefined) return;
    ancestors.push(node);
    for (const key of keys) {
      const children = childrenAt(node, key);
      if (isList(children)) for (const child of children) enter(child);
      else if (children !== undefined) enter(children);
    }
    ancestors.pop();
  };
  if (isList(root)) root.forEach(enter);
  else enter(root);
}

type NodesByType = ReadonlyMap<Node["type"], readonly Node[]>;

const indexes = new WeakMap<Template, NodesByType>();

/** A template's nodes, parents first. Many analyses ask for them, so they are gathered once. */
export function nodesByType(template: Template): NodesByType {
  const known = indexes.get(template);
  if (known) return known;
  const index = new Map<Node["type"], Node[]>();
  walk(template, (node) => index.get(node.type)?.push(node) ?? index.set(node.type, [node]));
  indexes.set(template, index);
  return index;
}

export function findAll<Type extends Node["type"]>(root: Node | readonly Node[], type: Type): NodeOf<Type>[] {
  if (!isList(root) && root.type === "Template")
    return [...(nodesByType(root).get(type) ?? [])] as NodeOf<Type>[];
  const found: NodeOf<Type>[] = [];
  walk(root, (node) => {
    if (node.type === type) found.push(node as NodeOf<Type>);
  });
  return found;
}

export function some(root: Node | readonly Node[], matches: (node: Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => !(found ||= matches(node)));
  return found;
}

/** A statement may give way to any number of statements, and an expression to one expression. */
export type Replacement<Replaced extends Node> = Replaced extends Statement
  ? Statement | readonly Statement[]
  : Replaced extends Expression
    ? Expression
    : Replaced;

/** A function for each type of node that is to change. It returns `undefined` to leave a node alone. */
export type Rewriter = {
  readonly [Type in Node["type"]]?: (
    node: NodeOf<Type>,
    ancestors: readonly Node[],
  ) => Replacement<NodeOf<Type>> | undefined;
};

export type AnyRewrite = (node: Node, ancestors: readonly Node[]) => Children;

/** One pass over a tree. */
class Rewriting {
  readonly #handlers: ReadonlyMap<string, AnyRewrite>;
  readonly #ancestors: Node[] = [];

  constructor(rewriter: Rewriter) {
    this.#handlers = new Map(Object.entries(rewriter) as [string, AnyRewrite][]);
  }

  node(node: Node): Node | readonly Node[] {
    const { type } = node;
    const keys = KEYS_BY_TYPE.get(type);
    let current = node;
    if (keys !== undefined) {
      this.#ancestors.push(node);
      for (const key of keys) {
        const children = childrenAt(node, key);
        if (children === undefined) continue;
        const rewritten = isList(children) ? this.list(children) : this.node(children);
        if (rewritten !== children) current = { ...current, [key]: rewritten };
      }
      this.#ancestors.pop();
    }
    return this.#handlers.get(type)?.(current, this.#ancestors) ?? current;
  }

  list(nodes: readonly Node[]): readonly Node[] {
    let changed: Node[] | undefined;
    let passed = 0;
    for (const node of nodes) {
      const rewritten = this.node(node);
      if (rewritten !== node) changed ??= nodes.slice(0, passed);
      passed++;
      if (changed === undefined) continue;
      if (isList(rewritten)) for (const replacement of rewritten) changed.push(replacement);
      else changed.push(rewritten);
    }
    return changed ?? nodes;
  }
}

/**
 * Returns `root` with its nodes rewritten, children first. Nothing is changed in place, and what is left
 * alone is shared with the old tree. `ancestors` are as they were before the rewrite.
 */
export function rewrite<Root extends NodeOf<"Template"> | Expression>(
  root: Root,
  rewriter: Rewriter,
): Root extends Expression ? Expression : Root {
  return new Rewriting(rewriter).node(root) as Root extends Expression ? Expression : Root;
}

export function rewriteBody(body: readonly Statement[], rewriter: Rewriter): readonly Statement[] {
  return new Rewriting(rewriter).list(body) as readonly Statement[];
}
