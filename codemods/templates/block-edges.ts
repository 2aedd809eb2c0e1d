import { AFTER_CODE, AFTER_TEXT, BlockEdges, type Lead } from "../../src/analysis/block-edges.ts";
import type { SiteFacts } from "../../src/analysis/site-facts.ts";
import type { Node, Text } from "../../src/ast/index.ts";
import { findAll } from "../../src/ast/walk.ts";
import { lineBreakAt } from "../../src/print/line-breaks.ts";
import type { Codemod } from "../codemod.ts";

const edgesBySite = new WeakMap<SiteFacts, BlockEdges>();

export function edgesOf(site: SiteFacts): BlockEdges {
  const edges = edgesBySite.get(site) ?? new BlockEdges(site.templates.values());
  edgesBySite.set(site, edges);
  return edges;
}

function leadOf(text: Text, holder: Node | undefined, site: SiteFacts): Lead | undefined {
  if (!holder || !("body" in holder) || !lineBreakAt(text.value)) return undefined;
  return edgesOf(site).leadAt(holder, holder.body?.indexOf(text) ?? 0);
}

export const blockEdges: Codemod = {
  name: "block-edges",
  reason:
    "Fenom swallows the line break after a block's tag only if the splice puts code before it. Where all of the " +
    "site's templates agree on that, the line break needs no protection, or is left out.",
  example: {
    from: "smarty",
    to: "fenom",
    before: "<main>{block body}\n<p>{$text}{/block}\n</main>",
    after: "<main>{block 'body'}\n<p>{$text}{/block}{\"\\n\"}\n</main>",
  },
  rewriter({ source, target, site, template }) {
    const [fromSpliced, toSpliced] = [source, target].map(
      ({ semantics }) => semantics.inheritance === "spliced",
    );
    if (fromSpliced === toSpliced || findAll(template, "Block").length === 0) return undefined;
    return {
      Text(text, ancestors) {
        if (fromSpliced && !text.atBlockEdge) return undefined;
        const lead = leadOf(text, ancestors.at(-1), site);
        if (toSpliced) return lead === AFTER_TEXT ? { ...text, atBlockEdge: true } : undefined;
        const swallowed = lead === AFTER_CODE ? lineBreakAt(text.value) : undefined;
        return swallowed === undefined
          ? undefined
          : { ...text, value: text.value.slice(swallowed.length), swallowed };
      },
    };
  },
};
