import type { Expression, Node } from "../ast/index.ts";
import { CHILD_KEYS, childList } from "../ast/walk.ts";
import type { Range } from "../diagnostics/position.ts";
import { escapeRegExp } from "../escape-regexp.ts";
import { levelOf } from "./expressions.ts";
import { flatten } from "./layout.ts";
import { type Printer, Refusal } from "./printer.ts";
import { reservedVariable } from "./reserved.ts";
import { Level, type Position } from "./spelling.ts";
import { ownKeys } from "./structure.ts";

export interface Edit extends Range {
  readonly text: string;
}

const PLACE_FIELDS = new Set(["range", "openTag", "closeTag", "parenthesized"]);
const PARTS_OF_LISTS = new Set(["Attribute", "ArrayItem", "Parameter"]);
const RESERVED_TYPES = new Set(["Reserved", "Constant", "LoopProperty"]);
/** The fields in which a value stands alone, between separators that bind looser than anything. */
const ENCLOSING_TYPES = new Set([
  "Call",
  "MethodCall",
  "IsSet",
  "IsEmpty",
  "ArrayItem",
  "Attribute",
  "Branch",
  "Print",
  "Assign",
]);

/** The fields, other than children, in which two nodes of one type differ. */
export function changedFields(before: Node, after: Node): string[] {
  const children: readonly string[] = CHILD_KEYS[before.type];
  const [first, second] = [before, after] as unknown as [Record<string, unknown>, Record<string, unknown>];
  const isSame = (key: string): boolean =>
    first[key] === second[key] || (Array.isArray(first[key]) && String(first[key]) === String(second[key]));
  return Object.keys({ ...first, ...second }).filter(
    (key) => !PLACE_FIELDS.has(key) && !children.includes(key) && !isSame(key),
  );
}

export function applyEdits(source: string, range: Range, edits: readonly Edit[]): string {
  let text = "";
  let offset = range.start;
  for (const edit of edits.toSorted((first, second) => first.start - second.start)) {
    if (edit.start < offset || edit.end > range.end) continue;
    text += source.slice(offset, edit.start) + edit.text;
    offset = edit.end;
  }
  return text + source.slice(offset, range.end);
}

function positionOf(parent: Node, key: string, outer: Position): Position {
  if (key === "test" && parent.type !== "Conditional") return "condition";
  if (parent.type === "Modifier") return key === "args" ? "argument" : "attribute";
  return parent.type === "Print" ? "print" : outer;
}

function levelIn(parent: Node, key: string): number {
  if (parent.type === "Binary") return levelOf(parent.operator) + 1;
  if (ENCLOSING_TYPES.has(parent.type) && key !== "object") return Level.loose;
  return key === "object" || key === "args" ? Level.atom : Level.modified;
}

/**
 * Finds the smallest changes to the source that turn a parsed node into its rewritten self. They are a
 * proposal: a dialect may read a replacement differently in its new place, so the caller checks the result.
 */
export class EditFinder {
  readonly #printer: Printer;
  readonly #oldReserved: string;

  /** `oldReserved` is the reserved variable as the source has it. */
  constructor(printer: Printer, oldReserved: string) {
    this.#printer = printer;
    this.#oldReserved = oldReserved;
  }

  /** The edits within the node's own tags, or `undefined` if it must be written afresh. */
  between(before: Node, after: Node, position: Position = "attribute"): Edit[] | undefined {
    if (before.type !== after.type) return undefined;
    const edits = this.#ownEdits(before, after);
    for (const key of edits ? ownKeys(before) : []) {
      const [old, current] = [childList(before, key), childList(after, key)];
      if (old.length !== current.length) return undefined;
      const inner = positionOf(before, key, position);
      for (const [index, child] of current.entries()) {
        const oldChild = old[index] ?? child;
        const found =
          this.between(oldChild, child, inner) ?? this.#replacement(before, key, oldChild, child, inner);
        if (!found) return undefined;
        edits?.push(...found);
      }
    }
    return edits;
  }

  #ownEdits(before: Node, after: Node): Edit[] | undefined {
    const [field, another] = changedFields(before, after);
    if (field === undefined) return this.#renamedReserved(before);
    if (before.type === "String" && after.type === "String" && another === undefined && field === "value") {
      // One plain word takes the place of another, in the same quotes or in none.
      const arePlain = [before, after].every(({ value }) => /^[A-Za-z_]\w*$/.test(value));
      return arePlain ? this.#renamed(before, before.value, after.value) : undefined;
    }
    const isRenamed = field === "name" && another === undefined && "name" in before && "name" in after;
    if (!isRenamed || typeof before.name !== "string" || typeof after.name !== "string") return undefined;
    const renamed = this.#renamed(before, before.name, after.name);
    return renamed && [...renamed, ...this.#renamedReserved(before)];
  }

  #renamedReserved(node: Node): Edit[] {
    const text = reservedVariable(this.#printer);
    if (text === this.#oldReserved || !RESERVED_TYPES.has(node.type) || !node.range) return [];
    const { start } = node.range;
    const isWritten = this.#printer.source.startsWith(this.#oldReserved, start);
    return isWritten ? [{ start, end: start + this.#oldReserved.length, text }] : [];
  }

  /** Replaces the name where it first stands outside the node's children, and in its closing tag. */
  #renamed(node: Node, name: string, text: string): Edit[] | undefined {
    const children = ownKeys(node).flatMap((key) => childList(node, key));
    const isOwn = (start: number): boolean =>
      children.every(({ range }) => !range || start < range.start || start >= range.end);
    const word = new RegExp(`(?<!\\w)${escapeRegExp(name)}(?!\\w)`, "g");
    const find = ({ start, end }: Range): Edit[] => {
      const offsets = [...this.#printer.source.slice(start, end).matchAll(word)].map(
        ({ index }) => start + index,
      );
      return offsets
        .filter(isOwn)
        .slice(0, 1)
        .map((offset) => ({ start: offset, end: offset + name.length, text }));
    };
    const first = ("openTag" in node ? node.openTag : undefined) ?? node.range;
    const edits = first ? find(first) : [];
    if (edits.length === 0) return undefined;
    return node.type === "Tag" && node.closeTag ? [...edits, ...find(node.closeTag)] : edits;
  }

  #replacement(parent: Node, key: string, before: Node, after: Node, position: Position): Edit[] | undefined {
    const written = this.#printer.sourceOf(before);
    // These are parts of their parent's spelling: the `key` of `$a.key`, the `row` of `item=row`.
    const isBare = (before.type === "String" || before.type === "Variable") && !/^['"$]/.test(written);
    const isInQuotes = parent.type === "Concat" && parent.spelling === '"';
    const isStep = (key === "key" && parent.spelling !== "[") || key === "name" || key === "body";
    if (!before.range || isBare || isStep || PARTS_OF_LISTS.has(after.type)) return undefined;
    if (isInQuotes && !(written.startsWith("$") && before.type === "Index" && after.type === "Index"))
      return undefined;
    const isEnclosed = "parenthesized" in before;
    try {
      const layout = this.#printer.operand(
        after as Expression,
        isEnclosed ? Level.loose : levelIn(parent, key),
        position,
      );
      return [{ ...before.range, text: flatten(layout) }];
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }
}
