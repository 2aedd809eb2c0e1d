import type { Node, Template } from "./template.ts";
import { type AnyRewrite, CHILD_KEYS, type Rewriter, childrenAt, fitted, isList } from "./walk.ts";

/** A node, and where it stands in its parent. */
interface Cell {
  node: Node;
  readonly field: string;
  children: readonly Cell[];
  /** The bit of its node's type. */
  readonly own: number;
  /** That, and the bits of all the types within it. */
  holds: number;
}

interface TypeEntry {
  readonly bit: number;
  readonly fields: readonly string[];
}

/** Either may throw, to end the work. */
interface Observer {
  onHandled(node: Node, replacement: Node | readonly Node[] | undefined): void;
  /** A replacement that holds one node in several places can double the tree at each level. */
  onGrown(nodes: number): void;
}

/** The types that a tree has beyond this many share a bit, which only costs a needless look. */
const BITS = 31;

const NO_CELLS: readonly Cell[] = [];

function sizeOf({ children }: Cell): number {
  let size = 1;
  for (const child of children) size += sizeOf(child);
  return size;
}

function withChildren(node: Node, cells: readonly Cell[], fields: readonly string[]): Node {
  const copy: Record<string, unknown> = { ...node };
  for (const field of fields) {
    const nodes: Node[] = [];
    for (const cell of cells) if (cell.field === field) nodes.push(cell.node);
    copy[field] = isList(childrenAt(node, field)) ? fitted(nodes) : nodes[0];
  }
  return copy as unknown as Node;
}

/**
 * A template for many rewriters in turn, each with the result that `rewrite` gives. It knows which types of node
 * each subtree holds, so that a rewriter goes only where it has something to do.
 */
export class RewritableTree {
  readonly #types = new Map<string, TypeEntry>();
  readonly #observer: Observer;
  #size = 0;
  #root: Cell;
  #rewriter: Readonly<Record<string, AnyRewrite | undefined>> = {};
  #wanted = 0;
  readonly #ancestors: Node[] = [];

  constructor(template: Template, observer: Observer) {
    this.#observer = observer;
    this.#root = this.#cellOf(template, "");
  }

  get template(): Template {
    return this.#root.node as Template;
  }

  rewrite(rewriter: Rewriter): void {
    this.#rewriter = rewriter as Record<string, AnyRewrite>;
    this.#wanted = 0;
    for (const type in rewriter) this.#wanted |= this.#types.get(type)?.bit ?? 0;
    if (this.#wanted & this.#root.holds) this.#root = this.#visit(this.#root)?.[0] ?? this.#root;
  }

  #entryOf(type: Node["type"]): TypeEntry {
    let entry = this.#types.get(type);
    if (!entry)
      this.#types.set(type, (entry = { bit: 1 << (this.#types.size % BITS), fields: CHILD_KEYS[type] }));
    return entry;
  }

  #cellOf(node: Node, field: string): Cell {
    this.#observer.onGrown(++this.#size);
    const { bit, fields } = this.#entryOf(node.type);
    if (fields.length === 0) return { node, field, children: NO_CELLS, own: bit, holds: bit };
    const children: Cell[] = [];
    for (const key of fields) this.#addCells(children, childrenAt(node, key), key);
    let holds = bit;
    for (const child of children) holds |= child.holds;
    return { node, field, children: fitted(children), own: bit, holds };
  }

  #addCells(cells: Cell[], nodes: Node | readonly Node[] | undefined, field: string): Cell[] {
    if (isList(nodes)) for (const node of nodes) cells.push(this.#cellOf(node, field));
    else if (nodes) cells.push(this.#cellOf(nodes, field));
    return cells;
  }

  /** The cells that take this one's place, or `undefined` if its node is unchanged. */
  #visit(cell: Cell): readonly Cell[] | undefined {
    const isChanged = cell.children.length > 0 && this.#visitChildren(cell);
    const { node } = cell;
    const handler = cell.own & this.#wanted ? this.#rewriter[node.type] : undefined;
    const returned = handler?.(node, this.#ancestors);
    const result = returned === node ? undefined : returned;
    if (handler) this.#observer.onHandled(node, result);
    if (result === undefined) return isChanged ? [cell] : undefined;
    this.#size -= sizeOf(cell);
    return this.#addCells([], result, cell.field);
  }

  #visitChildren(cell: Cell): boolean {
    let changed: { readonly cells: Cell[]; readonly fields: string[] } | undefined;
    let passed = 0;
    this.#ancestors.push(cell.node);
    for (const child of cell.children) {
      const replacements = child.holds & this.#wanted ? this.#visit(child) : undefined;
      if (replacements) {
        changed ??= { cells: cell.children.slice(0, passed), fields: [] };
        if (changed.fields.at(-1) !== child.field) changed.fields.push(child.field);
        for (const replacement of replacements) {
          changed.cells.push(replacement);
          cell.holds |= replacement.holds;
        }
      } else changed?.cells.push(child);
      passed++;
    }
    this.#ancestors.pop();
    if (!changed) return false;
    cell.node = withChildren(cell.node, changed.cells, changed.fields);
    cell.children = fitted(changed.cells);
    return true;
  }
}
