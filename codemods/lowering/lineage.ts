import { extendsOf } from "../../src/analysis/site-facts.ts";
import { wordOf } from "../../src/analysis/variable-flow.ts";
import type { Block, Node, Template } from "../../src/ast/index.ts";
import { some, walk } from "../../src/ast/walk.ts";
import type { Conversion } from "../codemod.ts";

/** A block, with the nodes around it from its template inwards. */
interface Placed {
  readonly block: Block;
  readonly ancestors: readonly Node[];
}

/** Whether the block fills one of a parent's, rather than printing where it stands. */
export function isOverride(ancestors: readonly Node[]): boolean {
  const [template] = ancestors;
  return (
    template?.type === "Template" &&
    extendsOf(template) !== undefined &&
    !ancestors.some(({ type }) => type === "Block")
  );
}

const placedBlocks = new WeakMap<Template, Map<string | undefined, Placed[]>>();

export function blocksOf(template: Template, name: string | undefined): readonly Placed[] {
  const known = placedBlocks.get(template);
  if (known) return known.get(name) ?? [];
  const byName = new Map<string | undefined, Placed[]>();
  walk(template, (block, ancestors) => {
    if (block.type !== "Block") return;
    const placed = { block, ancestors: [...ancestors] };
    if (!byName.get(wordOf(block.name))?.push(placed)) byName.set(wordOf(block.name), [placed]);
  });
  placedBlocks.set(template, byName);
  return byName.get(name) ?? [];
}

/** The templates that this one extends, nearest first, or `undefined` if a name is computed or unknown. */
export function parentsOf(template: Template, { site }: Conversion): Template[] | undefined {
  const parents = site.ancestorsOf(template.name);
  return extendsOf(parents.at(-1) ?? template) ? undefined : parents;
}

/** The templates that may be above this one: its parents, or else every layout of the site. */
export function layoutsAbove(template: Template, conversion: Conversion): Template[] {
  const { site } = conversion;
  return (
    parentsOf(template, conversion) ??
    [...site.filesWith(roles, "layout")].flatMap((name) => site.templates.get(name) ?? [])
  );
}

function roles(template: Template): string[] {
  return !extendsOf(template) && some(template, ({ type }) => type === "Block") ? ["layout"] : [];
}
