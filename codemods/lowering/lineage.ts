import { wordOf } from "../../src/analysis/variable-flow.ts";
import type { Block, Node, Template } from "../../src/ast/index.ts";
import { findAll, walk } from "../../src/ast/walk.ts";
import type { Conversion } from "../codemod.ts";

/** A block, with the nodes around it from its template inwards. */
export interface Placed {
  readonly block: Block;
  readonly ancestors: readonly Node[];
}

export function isChild(template: Template): boolean {
  return template.body.some(({ type }) => type === "Extends");
}

/** Whether the block fills one of a parent's, rather than printing where it stands. */
export function isOverride(ancestors: readonly Node[]): boolean {
  const [template] = ancestors;
  return (
    template?.type === "Template" && isChild(template) && !ancestors.some(({ type }) => type === "Block")
  );
}

export function blocksOf(template: Template, name: string | undefined): Placed[] {
  const found: Placed[] = [];
  walk(template, (node, ancestors) => {
    if (node.type === "Block" && wordOf(node.name) === name)
      found.push({ block: node, ancestors: [...ancestors] });
  });
  return found;
}

/** The templates that this one extends, nearest first, or `undefined` if a name is computed or unknown. */
export function parentsOf(template: Template, { site }: Conversion): Template[] | undefined {
  const parents: Template[] = [];
  for (let child = template; ;) {
    const [link] = findAll(child, "Extends");
    if (!link) return parents;
    const parent = site.templates.get(site.resolve(link.file, child.name) ?? "");
    if (!parent || parents.includes(parent)) return undefined;
    parents.push((child = parent));
  }
}

/** The templates that may be above this one: its parents, or else every layout of the site. */
export function layoutsAbove(template: Template, conversion: Conversion): Template[] {
  const others = (): Template[] =>
    [...conversion.site.filesWith(blockNames, "*")].flatMap(
      (name) => conversion.site.templates.get(name) ?? [],
    );
  return parentsOf(template, conversion) ?? others().filter((other) => !isChild(other));
}

/** The names of the template's blocks, and `*` if it has any. */
export function blockNames(template: Template): string[] {
  return findAll(template, "Block").flatMap(({ name }) => ["*", wordOf(name) ?? "*"]);
}
