import { inputNames } from "../../src/analysis/facets.ts";
import { extendsOf } from "../../src/analysis/site-facts.ts";
import { rootOf, variableFlow, wordOf } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import { detached } from "../../src/ast/detached.ts";
import type { Block, Node, Statement, Template, Variable } from "../../src/ast/index.ts";
import { sameMeaning } from "../../src/ast/same.ts";
import { findAll, rewrite, rewriteBody, some } from "../../src/ast/walk.ts";
import { inheritanceDiffers } from "../../src/diagnostics/catalogue/convert.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { isSet } from "../forms.ts";
import { refuse } from "../statements/refusals.ts";
import { branching } from "./choices.ts";
import { blocksOf, isOverride, layoutsAbove, parentsOf } from "./lineage.ts";
import { withMovedBreaks, withoutBreak } from "./shared-breaks.ts";

function holderOf(name: string, conversion: Conversion): Variable {
  return conversion.sharedVariable(`block ${name}`, `${name}_block`);
}

/** The block's body with the text of its parents' versions where it asks for them. */
function withParents(
  block: Block,
  parents: readonly Template[] | undefined,
  conversion: Conversion,
): readonly Statement[] {
  const { body, mode } = block;
  const whole =
    mode === "append"
      ? [build.PARENT_BLOCK, ...body]
      : mode === "prepend"
        ? [...body, build.PARENT_BLOCK]
        : body;
  if (!parents) return whole;
  const versions = parents.map((parent) => blocksOf(parent, wordOf(block.name))[0]?.block);
  const at = versions.findIndex(Boolean);
  const version = versions[at];
  return rewriteBody(whole, {
    Inherited(node, ancestors) {
      if (node.from !== "parent" || ancestors.some(({ type }) => type === "Block")) return undefined;
      const [first, ...rest] = version
        ? detached(conversion.repeated(withParents(version, parents.slice(at + 1), conversion)))
        : [];
      // To Fenom `{parent}` is code, which swallows a line break.
      return first ? [first.type === "Text" && first.atBlockEdge ? withoutBreak(first) : first, ...rest] : [];
    },
  });
}

/** Writes out what `{parent}`, `{use}` and `{paste}` bring in. */
function withBorrowedText(template: Template, conversion: Conversion): Template {
  const { site } = conversion;
  const parents = parentsOf(template, conversion);
  return rewrite(template, {
    Block(block) {
      // Of two blocks with one name, Fenom prints the first in both places.
      const first =
        conversion.source.semantics.inheritance === "spliced"
          ? blocksOf(template, wordOf(block.name))[0]?.block
          : undefined;
      return {
        ...block,
        mode: "replace",
        body: withParents(
          first && first.range !== block.range ? conversion.repeated(first) : block,
          parents,
          conversion,
        ),
      };
    },
    PasteBlock({ name }) {
      const pasted = blocksOf(template, name)[0]?.block;
      return pasted && conversion.repeated(pasted);
    },
    UseBlocks({ file }) {
      const donor = site.templates.get(site.resolve(file, template.name) ?? "");
      const isNew = (block: Block): boolean => blocksOf(template, wordOf(block.name)).length === 0;
      return donor && extendsOf(template)
        ? detached(conversion.repeated(findAll(donor, "Block").filter(isNew)))
        : undefined;
    },
  });
}

/** The variables that the block takes from outside, itself or in the files that it includes. */
function readsOf(block: Block, { site, template }: Conversion): Set<string> {
  const included = findAll(block.body, "Include")
    .flatMap(({ file }) => [...site.below(site.resolve(file, template.name) ?? "")])
    .flatMap((name) => site.templates.get(name) ?? []);
  return new Set([
    ...variableFlow(block.body).inputs.map(({ name }) => name),
    ...included.flatMap(inputNames),
  ]);
}

/** A captured block runs before its layout and in the child's order, so no variable may pass between those. */
function reviewOrder(block: Block, conversion: Conversion): void {
  const { template, target } = conversion;
  const reads = readsOf(block, conversion);
  const writes = findAll(block.body, "Assign").map((node) => rootOf(node.target));
  const isOther = ({ name }: Block): boolean => wordOf(name) !== wordOf(block.name);
  const above = layoutsAbove(template, conversion).map(
    (layout) => rewrite(layout, { Block: (other) => (isOther(other) ? undefined : []) }).body,
  );
  const later = findAll(template, "Block").filter(
    ({ range }) => (range?.start ?? 0) >= (block.range?.end ?? Infinity),
  );
  const shared = [
    ...[...above, ...later.map(({ body }) => body)]
      .flatMap((body) => [...variableFlow(body).assigned.keys()])
      .filter((name) => reads.has(name)),
    ...findAll(above.flat(), "Variable")
      .filter((read) => writes.some((write) => sameMeaning(read, write)))
      .map(({ name }) => name),
  ];
  if (shared.length > 0)
    conversion.report(
      inheritanceDiffers,
      block,
      `a block that shares \`$${shared[0]}\` with its layout`,
      target.title,
    );
}

function convertBlock(block: Block, ancestors: readonly Node[], conversion: Conversion): Statement[] {
  const { site, template } = conversion;
  const name = wordOf(block.name);
  if (name === undefined) return [refuse(block, block.name, conversion)];
  const holder = holderOf(name, conversion);
  const wrapsChild = some(block.body, (node) => node.type === "Inherited" && node.from === "child");
  const body = rewriteBody(block.body, {
    Inherited: ({ from }) => (from === "child" ? build.print(holder) : undefined),
  });
  if (!isOverride(ancestors)) {
    if (wrapsChild) return block.hidden ? [branching(isSet(holder), body, [])] : [...body];
    const isEmpty = block.hidden ?? body.every((node) => node.type === "Text" && node.value === "");
    return [isEmpty ? build.print(holder) : branching(isSet(holder), [build.print(holder)], body)];
  }
  reviewOrder(block, conversion);
  const capture = { ...build.capture(holder, body), range: block.range };
  const isFirst = !site.mayBeIncluded(template.name) && blocksOf(template, name).length < 2;
  return wrapsChild || isFirst ? [capture] : [branching(build.not(isSet(holder)), [capture], [])];
}

/** What of a child's own body counts: its blocks and macros, and on Smarty the tags that prepare variables. */
function outsideBlocks(node: Statement, conversion: Conversion): Statement[] {
  if (node.type === "Text") {
    const lineBreak = /\r?\n/.exec((node.swallowed ?? "") + node.value)?.[0];
    return lineBreak ? [{ type: "Text", value: "", swallowed: lineBreak }] : [];
  }
  if (["Block", "Comment", "Macro", "ImportMacros", "Extends", "UseBlocks"].includes(node.type))
    return [node];
  if (conversion.source.semantics.inheritance === "spliced") {
    const blocks = findAll(node, "Block");
    const written = node.range && conversion.template.source.slice(node.range.start, node.range.end);
    return blocks.length > 0
      ? blocks.filter((block) => !blocks.some((outer) => some(outer.body, (inner) => inner === block)))
      : [build.comment(` never ran: ${written} `)];
  }
  const prints =
    node.type !== "Assign" &&
    node.type !== "Capture" &&
    !(node.type === "Tag" && node.name === "config_load");
  return [prints ? build.capture(conversion.newVariable("unused", "unused"), [node]) : node];
}

function convertTemplate(original: Template, conversion: Conversion): Template {
  const link = extendsOf(original);
  if (!link && !some(original, ({ type }) => type === "Block")) return original;
  const own = link
    ? { ...original, body: original.body.flatMap((node) => outsideBlocks(node, conversion)) }
    : original;
  const settled = withMovedBreaks(withBorrowedText(own, conversion), conversion);
  const converted = rewrite(settled, {
    Block: (block, ancestors) => convertBlock(block, ancestors, conversion),
  });
  if (!link) return converted;
  const [first, ...rest] = converted.body.filter((node) => node.type !== "Extends");
  const body = first?.type === "Text" ? rest : first ? [first, ...rest] : [];
  return {
    ...converted,
    body: [...body, { type: "Include", range: link.range, file: link.file, attributes: [] }],
  };
}

export const layouts: Codemod = {
  name: "layouts",
  reason:
    "Where templates cannot extend each other, a child captures its blocks and includes its layout, which prints " +
    "a captured block in place of its own.",
  example: {
    from: "smarty",
    to: "smarty2",
    before: "<h1>{block title}Shop{/block}</h1>",
    after: "<h1>{if isset($title_block)}{$title_block}{else}Shop{/if}</h1>",
  },
  rewriter(conversion) {
    if (!conversion.source.semantics.inheritance || conversion.target.semantics.inheritance) return undefined;
    return { Template: (template) => convertTemplate(template, conversion) };
  },
};
