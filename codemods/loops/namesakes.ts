import { definedLoops, loopKeysOf } from "../../src/analysis/facets.ts";
import type { Foreach, Node, Section } from "../../src/ast/index.ts";
import { findAll } from "../../src/ast/walk.ts";
import { loopNameReused } from "../../src/diagnostics/catalogue/convert.ts";
import type { Conversion } from "../codemod.ts";

/** Where all files share one record for each name, an inner loop of the same name takes the outer one's over. */
export function reviewNamesakes(
  loop: Section | Foreach,
  key: string,
  ancestors: readonly Node[],
  conversion: Conversion,
): void {
  const { site, source, target, template } = conversion;
  if (source.semantics.loops.scope !== "page" || target.semantics.loops.scope === "page") return;
  const isInIncluded = findAll(loop.body, "Include").some(({ file }) => {
    const included = site.resolve(file, template.name);
    return included !== undefined && site.has(definedLoops, key, site.surelyBelow(included));
  });
  if (isInIncluded || ancestors.some((outer) => loopKeysOf(outer).includes(key)))
    conversion.report(loopNameReused, loop, loop.name ?? "", source.title);
}
