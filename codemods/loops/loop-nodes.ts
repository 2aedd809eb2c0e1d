import { borrowedLoops, strayLoops } from "../../src/analysis/facets.ts";
import type { Expression, For, Foreach, Jump, Node, Section, Statement, While } from "../../src/ast/index.ts";
import { sameMeaning } from "../../src/ast/same.ts";
import { findAll, rewriteBody, walk } from "../../src/ast/walk.ts";
import type { Range } from "../../src/diagnostics/position.ts";
import type { Conversion } from "../codemod.ts";

export type Loop = Foreach | For | Section | While;

export function contains(outer: Range | undefined, inner: Range | undefined): boolean {
  return outer !== undefined && inner !== undefined && outer.start <= inner.start && inner.end <= outer.end;
}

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

/** Whether the template names one of a loop's variables again after it, other than for another loop. */
export function isReadAfter(loop: Loop, variable: Expression | undefined, { template }: Conversion): boolean {
  const isAfter = ({ range }: Node): boolean => (range?.start ?? 0) >= (loop.range?.end ?? Infinity);
  const binds = (other: Foreach | For): boolean =>
    [other.type === "For" ? other.counter : other.item, ...other.bindings.map(({ value }) => value)].some(
      (bound) => sameMeaning(bound, variable),
    );
  const later = [...findAll(template, "Foreach"), ...findAll(template, "For")]
    .flatMap((other) => (other.range && isAfter(other) && binds(other) ? [other.range] : []))
    .sort((first, second) => first.start - second.start);
  const reads = findAll(template, "Variable")
    .flatMap((read) => (read.range && isAfter(read) && sameMeaning(read, variable) ? [read.range] : []))
    .sort((first, second) => first.start - second.start);
  let next = 0;
  return reads.some((read) => {
    while ((later[next]?.end ?? Infinity) <= read.start) next++;
    return !contains(later[next], read);
  });
}

/** A `{for}` in the place of a loop over numbers, if the target can write it. */
export function forInPlaceOf(
  loop: Foreach,
  counting: Pick<For, "counter" | "from" | "to" | "bounds">,
  conversion: Conversion,
): For | undefined {
  const { range, openTag, closeTag, body } = loop;
  const replacement: For = { type: "For", range, openTag, closeTag, bindings: [], body, ...counting };
  return conversion.lacks(replacement) ? undefined : replacement;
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
