import { wordOf } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type { Block, Node, Statement, Template, Text } from "../../src/ast/index.ts";
import { rewrite } from "../../src/ast/walk.ts";
import { lineBreakAt } from "../../src/print/line-breaks.ts";
import type { Conversion } from "../codemod.ts";
import { blockNames, blocksOf, isOverride, layoutsAbove, parentsOf, type Placed } from "./lineage.ts";

// Fenom splices blocks and then drops the line break after each tag that compiles to code. Whether a line break
// beside a block's tag is printed therefore depends on other files, and has to be settled before the blocks go.

function siblingsOf(
  node: Node,
  ancestors: readonly Node[],
): { before: readonly Node[]; after: readonly Node[] } {
  const parent = ancestors.at(-1);
  const body: readonly Node[] = (parent && "body" in parent ? parent.body : undefined) ?? [];
  const at = body.indexOf(node);
  return { before: body.slice(0, at), after: body.slice(at + 1) };
}

const isSilent = (node: Node): boolean =>
  node.type === "Comment" ||
  node.type === "Macro" ||
  node.type === "ImportMacros" ||
  (node.type === "Text" && node.value === "" && !node.swallowed);

/** Whether the last thing that these nodes compile to is code, or `undefined` if they compile to nothing. */
function endsInCode(nodes: readonly Node[]): boolean | undefined {
  const last = nodes.findLast((node) => !isSilent(node));
  if (last?.type === "Block" || last?.type === "Verbatim" || last?.type === "Strip")
    return endsInCode(last.body) ?? endsInCode(nodes.slice(0, nodes.indexOf(last)));
  return last && last.type !== "Text";
}

class Edges {
  readonly #conversion: Conversion;

  constructor(conversion: Conversion) {
    this.#conversion = conversion;
  }

  /** The block that prints this one's content, which is this one unless it fills a parent's. */
  slotOf(placed: Placed): Placed | undefined {
    const [template] = placed.ancestors;
    if (!isOverride(placed.ancestors) || template?.type !== "Template") return placed;
    return layoutsAbove(template, this.#conversion)
      .flatMap((layout) => blocksOf(layout, wordOf(placed.block.name)))
      .find(({ ancestors }) => !isOverride(ancestors));
  }

  followsCode(node: Node, ancestors: readonly Node[]): boolean {
    const parent = ancestors.at(-1);
    const known = endsInCode(siblingsOf(node, ancestors).before);
    if (known !== undefined || parent?.type !== "Block") return known ?? true;
    const slot = this.slotOf({ block: parent, ancestors: ancestors.slice(0, -1) });
    return slot !== undefined && this.followsCode(slot.block, slot.ancestors);
  }

  endsInCode(block: Block, slot: Placed): boolean {
    return endsInCode(block.body) ?? this.followsCode(slot.block, slot.ancestors);
  }

  /** Whether any version of the block, in its own template or in one that may extend that, ends in code. */
  mayEndInCode(slot: Placed): boolean {
    const { site } = this.#conversion;
    const [layout] = slot.ancestors;
    const name = wordOf(slot.block.name);
    const mayExtend = (child: Template): boolean =>
      parentsOf(child, this.#conversion)?.some(
        (parent) => layout?.type === "Template" && parent.name === layout.name,
      ) ?? true;
    const versions = [...site.filesWith(blockNames, name ?? "")]
      .flatMap((file) => site.templates.get(file) ?? [])
      .filter(mayExtend)
      .flatMap((child) => blocksOf(child, name));
    return [slot, ...versions].some(({ block }) => this.endsInCode(block, slot));
  }
}

function breakAfter({ block, ancestors }: Placed): string | undefined {
  const next = siblingsOf(block, ancestors).after.find((node) => !isSilent(node));
  return next?.type === "Text" && next.atBlockEdge ? lineBreakAt(next.value) : undefined;
}

function withoutBreak(text: Text): Text {
  const swallowed = lineBreakAt(text.value) ?? "";
  return { ...text, value: text.value.slice(swallowed.length), swallowed, atBlockEdge: undefined };
}

/** Where the versions of a block disagree on the line break after it, that moves into those which print it. */
export function withSettledEdges(template: Template, conversion: Conversion): Template {
  const edges = new Edges(conversion);
  return rewrite(template, {
    Text(text, ancestors) {
      if (!text.atBlockEdge) return undefined;
      const previous = siblingsOf(text, ancestors).before.findLast((node) => !isSilent(node));
      if (previous?.type !== "Block")
        return edges.followsCode(text, ancestors) ? withoutBreak(text) : undefined;
      return !isOverride(ancestors) && edges.mayEndInCode({ block: previous, ancestors })
        ? withoutBreak(text)
        : undefined;
    },
    Block(block): Statement | undefined {
      const placed = blocksOf(template, wordOf(block.name)).find((each) => each.block.name === block.name);
      const slot = placed && edges.slotOf(placed);
      const lineBreak = slot && breakAfter(slot);
      if (!slot || !lineBreak || !edges.mayEndInCode(slot) || edges.endsInCode(placed.block, slot))
        return undefined;
      return { ...block, body: [...block.body, build.text(lineBreak)] };
    },
  });
}
