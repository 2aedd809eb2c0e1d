import { AFTER_CODE, AFTER_TEXT } from "../../src/analysis/block-edges.ts";
import { wordOf } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type { Template, Text } from "../../src/ast/index.ts";
import { findAll, rewrite } from "../../src/ast/walk.ts";
import { lineBreakAt } from "../../src/print/line-breaks.ts";
import type { Conversion } from "../codemod.ts";
import { edgesOf } from "../templates/block-edges.ts";
import { blocksOf, isOverride, layoutsAbove } from "./lineage.ts";

export function withoutBreak(text: Text): Text {
  const swallowed = lineBreakAt(text.value) ?? "";
  return { ...text, value: text.value.slice(swallowed.length), swallowed };
}

/** The text after the place where a block is printed, if only some versions of the block swallow its line break. */
function disputedText(name: string | undefined, conversion: Conversion): Text | undefined {
  const { site, template } = conversion;
  const place = [template, ...layoutsAbove(template, conversion)]
    .flatMap((layout) => blocksOf(layout, name))
    .find(({ ancestors }) => !isOverride(ancestors));
  const holder = place?.ancestors.at(-1);
  const body = holder && "body" in holder ? holder.body : undefined;
  if (!place || !holder || !body) return undefined;
  const at = body.indexOf(place.block) + 1;
  const next = body[at];
  const isDisputed =
    next?.type === "Text" &&
    next.atBlockEdge &&
    edgesOf(site).leadAt(holder, at) === (AFTER_CODE | AFTER_TEXT);
  return isDisputed ? next : undefined;
}

/**
 * Fenom swallows the line break after a block whose content ends in a tag, which a layout without blocks cannot
 * know. So that line break moves into the versions of the block that end in text.
 */
export function withMovedBreaks(template: Template, conversion: Conversion): Template {
  const moved = findAll(template, "Block").map(({ name }) => disputedText(wordOf(name), conversion)?.range);
  return rewrite(template, {
    Text: (text) => (text.range && moved.includes(text.range) ? withoutBreak(text) : undefined),
    Block(block) {
      const lineBreak = lineBreakAt(disputedText(wordOf(block.name), conversion)?.value ?? "");
      if (!lineBreak || edgesOf(conversion.site).leadAt(block, block.body.length) === AFTER_CODE)
        return undefined;
      return { ...block, body: [...block.body, build.text(lineBreak)] };
    },
  });
}
