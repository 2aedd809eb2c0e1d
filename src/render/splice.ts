import type { Block, Expression, Inherited, Macro, MacroCall, Node, Template } from "../ast/index.ts";
import { placeOf } from "../ast/template.ts";
import { CHILD_KEYS, childrenAt, isList, walk } from "../ast/walk.ts";
import { phpError } from "../diagnostics/catalogue/render.ts";
import { fail } from "../diagnostics/template-error.ts";

/** A block or macro, with the file whose names it refers to. */
export interface Definition<Defined extends Block | Macro> {
  readonly template: Template;
  readonly splice: Splice;
  readonly node: Defined;
  /** What `{parent}` stands for. */
  readonly parent?: Definition<Block>;
}

/** Gives the spliced file that a `{use}` or an `{import}` names, or nothing if it may be passed over. */
type LoadDonor = (file: Expression, template: Template) => Splice | undefined;

interface Offer {
  readonly definition: Definition<Block>;
  /** The file whose `{use}` brought the block, and whose own block of that name therefore wins. */
  readonly usedBy?: Template;
}

/** Whether a block, apart from the blocks within it, prints its parent's or its child's version. */
export function inheritsFrom(relative: Inherited["from"], block: Block): boolean {
  let found = false;
  walk(block.body, (node) => {
    found ||= node.type === "Inherited" && node.from === relative;
    return !found && node.type !== "Block";
  });
  return found;
}

function withParent(definition: Definition<Block>, parent: Definition<Block>): Definition<Block> {
  if (!inheritsFrom("parent", definition.node)) return definition;
  return { ...definition, parent: definition.parent ? withParent(definition.parent, parent) : parent };
}

const literal = (name: Expression): string => (name.type === "String" ? name.value : "");

/**
 * Settles which block and macro each tag means, in a dialect that puts them together before anything runs.
 * It reads a child and then its ancestors from top to bottom, and the first block of each name wins.
 */
export class Splice {
  /** By `Block` and `PasteBlock`. */
  readonly blocks = new Map<Node, Definition<Block>>();
  /** By `Macro` and `MacroCall`. A call of a macro that is not yet defined is absent. */
  readonly macros = new Map<Node, Definition<Macro>>();
  /** By each `$.block`, the names of the blocks that have been read by then. */
  readonly blocksSoFar = new Map<Node, readonly string[]>();
  readonly #offers = new Map<string, Offer>();
  readonly #macrosByName = new Map<string, Definition<Macro>>();
  readonly #openMacros: Definition<Macro>[] = [];
  readonly #loadDonor: LoadDonor;

  constructor(lineage: readonly Template[], loadDonor: LoadDonor) {
    this.#loadDonor = loadDonor;
    for (const template of lineage) this.#read(template, template);
  }

  #read(node: Node, template: Template): void {
    if (node.type === "Macro") this.#openMacros.push({ template, splice: this, node });
    for (const key of CHILD_KEYS[node.type]) {
      const children = childrenAt(node, key) ?? [];
      for (const child of isList(children) ? children : [children]) this.#read(child, template);
    }
    switch (node.type) {
      case "Block":
        return this.#closeBlock({ template, splice: this, node });
      case "Macro":
        return this.#closeMacro();
      case "MacroCall":
        return this.#bindCall(node);
      case "UseBlocks":
        return this.#useBlocks(this.#loadDonor(node.file, template), template);
      case "ImportMacros":
        return this.#importMacros(this.#loadDonor(node.file, template), node.names, node.namespace);
      case "PasteBlock": {
        const offer = this.#offers.get(node.name);
        if (offer) this.blocks.set(node, offer.definition);
        return;
      }
      case "Reserved":
        if (node.name === "block") this.blocksSoFar.set(node, [...this.#offers.keys()]);
        return;
      default:
    }
  }

  #closeBlock(own: Definition<Block>): void {
    const { node, template } = own;
    if (node.name.type !== "String") fail(phpError, placeOf(template, node), "Invalid block name");
    const offer = this.#offers.get(node.name.value);
    const definition = offer && offer.usedBy !== template ? withParent(offer.definition, own) : own;
    this.#offers.set(node.name.value, { definition });
    this.blocks.set(node, definition);
  }

  #useBlocks(donor: Splice | undefined, usedBy: Template): void {
    for (const [name, { definition }] of donor ? donor.#offers : []) {
      if (!this.#offers.has(name)) this.#offers.set(name, { definition, usedBy });
    }
  }

  #closeMacro(): void {
    const definition = this.#openMacros.pop();
    if (!definition) return;
    this.#macrosByName.set(definition.node.name, definition);
    this.macros.set(definition.node, definition);
  }

  #importMacros(
    donor: Splice | undefined,
    names: readonly string[] | undefined,
    alias: string | undefined,
  ): void {
    for (const [name, definition] of donor ? donor.#macrosByName : []) {
      if (!names?.length || names.includes(name)) this.#macrosByName.set(macroName(name, alias), definition);
    }
  }

  #bindCall(call: MacroCall): void {
    const name = macroName(literal(call.name), call.namespace);
    const definition =
      this.#macrosByName.get(name) ?? this.#openMacros.find(({ node }) => node.name === name);
    if (definition) this.macros.set(call, definition);
  }
}

export function macroName(name: string, namespace: string | undefined): string {
  return namespace === undefined || namespace === "macro" ? name : `${namespace}.${name}`;
}
