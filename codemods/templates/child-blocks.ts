import { type SiteFacts, extendsOf } from "../../src/analysis/site-facts.ts";
import { wordOf } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type { Block, Statement, Template } from "../../src/ast/index.ts";
import { findAll, rewriteBody } from "../../src/ast/walk.ts";
import { inheritsFrom } from "../../src/render/splice.ts";
import type { Codemod, Conversion } from "../codemod.ts";

function wrapsChild(template: Template, name: string): boolean {
  return findAll(template, "Block").some(
    (block) => wordOf(block.name) === name && inheritsFrom("child", block),
  );
}

/** Below a template that wraps its child's block, that block goes by another name. The root needs none. */
function nameIn(file: string, name: string, site: SiteFacts): string {
  const wrappers = site
    .ancestorsOf(file)
    .filter((each, at, line) => at < line.length - 1 && wrapsChild(each, name));
  return name + "_inner".repeat(wrappers.length);
}

function convertBlock(block: Block, conversion: Conversion): readonly Statement[] | undefined {
  const { site, template } = conversion;
  const written = wordOf(block.name);
  if (written === undefined) return undefined;
  const name = nameIn(template.name, written, site);
  const isRoot = !extendsOf(template);
  const wraps = inheritsFrom("child", block);
  if (!wraps && !block.hidden) return name === written ? undefined : [{ ...block, name: build.string(name) }];

  const childName = wraps && !isRoot ? `${name}_inner` : name;
  const slot: Block = { type: "Block", name: build.string(childName), mode: "replace", body: [] };
  const filled = rewriteBody(block.body, { Inherited: ({ from }) => (from === "child" ? slot : undefined) });
  const plain: Block = { ...block, name: build.string(name), hidden: undefined };
  const ifFilled = (body: readonly Statement[], otherwise: Statement[] = []): Statement[] => [
    build.ifElse(
      build.branch(build.index(build.reserved("block"), childName), body),
      ...otherwise.map((node) => build.branch(undefined, [node])),
    ),
  ];
  if (isRoot) {
    const body = wraps ? filled : [{ ...plain, body: [] }];
    return block.hidden ? ifFilled(body) : body;
  }
  // In the middle of a line, `hide` passes the block over, and so leaves it to the parent.
  if (!wraps) return [];
  return [{ ...plain, body: block.hidden ? ifFilled(filled, [build.PARENT_BLOCK]) : filled }];
}

export const childBlocks: Codemod = {
  name: "child-blocks",
  reason:
    "A Smarty block can wrap its child's version, and hide itself if there is none. In Fenom the wrapping stands " +
    "around the block, and `$.block` tells whether a child has filled it.",
  example: {
    from: "smarty",
    to: "fenom",
    before: "{block side hide}<aside>{$smarty.block.child}</aside>{/block}",
    after: "{if $.block.side}<aside>{block 'side'}{/block}</aside>{/if}",
  },
  rewriter(conversion) {
    const { source, target } = conversion;
    if (source.semantics.inheritance !== "executed" || target.semantics.inheritance !== "spliced")
      return undefined;
    return { Block: (block) => convertBlock(block, conversion) };
  },
};
