import type { Block, Node, Statement, Template } from "../ast/index.ts";
import { some, walk } from "../ast/walk.ts";
import { extendsOf } from "./site-facts.ts";
import { wordOf } from "./variable-flow.ts";

/** What may stand directly before a place once the blocks are spliced: text, a tag's code, or either. */
export type Lead = number;

export const AFTER_TEXT = 1;
export const AFTER_CODE = 2;
const AFTER_EITHER = AFTER_TEXT | AFTER_CODE;

const WITHOUT_CODE = new Set<Node["type"]>(["Comment", "Macro", "ImportMacros", "Extends", "UseBlocks"]);

interface Definition {
  readonly block: Block;
  readonly holder: Node;
  /** It stands where it is printed, rather than replacing a parent's block. */
  readonly isPlace: boolean;
}

function bodyOf(holder: Node): readonly Statement[] {
  return ("body" in holder ? holder.body : undefined) ?? [];
}

/** A printed literal may become text, and the others hold statements or stand for some. */
function mayEndInText(node: Statement): boolean {
  if (node.type === "Print") return node.value.type === "Reserved" || node.value.type === "String";
  return ["Inherited", "Verbatim", "Strip", "NoCache"].includes(node.type);
}

function joinsAnother({ mode, body }: Block): boolean {
  return mode !== "replace" || some(body, ({ type }) => type === "Inherited");
}

/** Fenom swallows a line break that follows code, and a block's tags leave none: what counts lies in other files. */
export class BlockEdges {
  readonly #definitions = new Map<string | undefined, Definition[]>();
  readonly #known = new Map<string, Lead>();

  constructor(templates: Iterable<Template>) {
    for (const template of templates) {
      const isRoot = !extendsOf(template);
      walk(template, (block, ancestors) => {
        if (block.type !== "Block") return;
        const isPlace = isRoot || ancestors.some(({ type }) => type === "Block");
        const named = this.#definitions.get(wordOf(block.name)) ?? [];
        named.push({ block, holder: ancestors.at(-1) ?? template, isPlace });
        this.#definitions.set(wordOf(block.name), named);
      });
    }
  }

  /** What precedes the statement at `position` of a node's body. */
  leadAt(holder: Node, position: number): Lead {
    const last = bodyOf(holder)
      .slice(0, position)
      .findLast((node) =>
        node.type === "Text" ? node.value !== "" || node.swallowed : !WITHOUT_CODE.has(node.type),
      );
    if (!last) return holder.type === "Block" ? this.#before(holder) : AFTER_CODE;
    if (last.type === "Block") return this.#after(last);
    if (last.type === "Text") return AFTER_TEXT;
    return mayEndInText(last) ? AFTER_EITHER : AFTER_CODE;
  }

  #before(block: Block): Lead {
    if (block.mode === "append") return AFTER_EITHER;
    return this.#overAll("before", block, ({ block: each, holder, isPlace }) => {
      // A child's `{parent}` is code, and stands before this body.
      const joined = each.range !== block.range && joinsAnother(each) ? AFTER_CODE : 0;
      return joined | (isPlace ? this.leadAt(holder, bodyOf(holder).indexOf(each)) : 0);
    });
  }

  #after(block: Block): Lead {
    return this.#overAll("after", block, ({ block: each, holder, isPlace }) => {
      // A condition around a child's block moves into it.
      const isConditional = holder.type === "Branch" && !isPlace;
      return isConditional || each.hidden || each.mode === "prepend"
        ? AFTER_EITHER
        : this.leadAt(each, each.body.length);
    });
  }

  #overAll(edge: string, block: Block, leadOf: (definition: Definition) => Lead): Lead {
    const name = wordOf(block.name);
    const definitions = this.#definitions.get(name) ?? [];
    if (name === undefined || !definitions.some(({ isPlace }) => isPlace)) return AFTER_EITHER;
    const key = `${edge} ${name} ${joinsAnother(block) && block.range?.start}`;
    const known = this.#known.get(key);
    if (known !== undefined) return known;
    this.#known.set(key, AFTER_EITHER);
    const lead = definitions.reduce((all, definition) => all | leadOf(definition), 0);
    this.#known.set(key, lead);
    return lead;
  }
}
