import { borrowedLoops, strayLoops } from "../../src/analysis/facets.ts";
import type { For, Foreach, Jump, Node, Section, Statement, While } from "../../src/ast/index.ts";
import { rewriteBody, walk } from "../../src/ast/walk.ts";
import type { Conversion } from "../codemod.ts";

export type Loop = Foreach | For | Section | While;

export function isLoop(node: Node): node is Loop {
  return node.type === "Foreach" || node.type === "For" || node.type === "Section" || node.type === "While";
}

/** How many of these ancestors are loops whose body holds the node. A loop's own tag is not within it. */
export function loopDepth(node: Node, ancestors: readonly Node[]): number {
  return ancestors.filter((ancestor, depth) => {
    const child = ancestors[depth + 1] ?? node;
    return isLoop(ancestor) && (ancestor.body as readonly Node[]).includes(child);
  }).length;
}

/** Whether a loop's properties are read after it, or in a file that may run within this one. */
export function isReadFromOutside(key: string, { site, template }: Conversion): boolean {
  if (site.filesWith(strayLoops, key).has(template.name)) return true;
  return site.has(borrowedLoops, key) && site.has(borrowedLoops, key, site.within(template));
}

function continuesThisLoop(jump: Jump, ancestors: readonly Node[]): boolean {
  return jump.kind === "continue" && jump.levels === loopDepth(jump, ancestors) + 1;
}

export function hasContinue(body: readonly Statement[]): boolean {
  let found = false;
  walk(body, (node, ancestors) => !(found ||= node.type === "Jump" && continuesThisLoop(node, ancestors)));
  return found;
}

/** The body, with `statements` run at the end of each pass, however the pass ends. */
export function atEndOfPass(body: readonly Statement[], statements: readonly Statement[]): Statement[] {
  const beforeJumps = rewriteBody(body, {
    Jump: (jump, ancestors) => (continuesThisLoop(jump, ancestors) ? [...statements, jump] : undefined),
  });
  return [...beforeJumps, ...statements];
}
