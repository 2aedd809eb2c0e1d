import { blockNames } from "../../src/analysis/facets.ts";
import { extendsOf } from "../../src/analysis/site-facts.ts";
import { wordOf } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type { Block, Branch, Expression, If, Statement, Template } from "../../src/ast/index.ts";
import { sameMeaning } from "../../src/ast/same.ts";
import { type Rewriter, findAll, rewrite, some, walk } from "../../src/ast/walk.ts";
import { inheritanceDiffers } from "../../src/diagnostics/catalogue/convert.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { INERT_IN_CHILD, choosesBlocks } from "./child-setup.ts";

function firstNamedLike(block: Block, template: Template): Block | undefined {
  return findAll(template, "Block").find(({ name }) => wordOf(name) === wordOf(block.name));
}

/** Fenom prints the first of two blocks with one name for both, so one that nobody fills gets a name of its own. */
function distinctName(block: Block, conversion: Conversion): Expression {
  const { site, template, target } = conversion;
  const name = wordOf(block.name) ?? "";
  const namesakes = findAll(template, "Block").filter((other) => wordOf(other.name) === name);
  const at = namesakes.findIndex(({ range }) => range === block.range);
  if (at <= 0 || sameMeaning(namesakes[0]?.body, namesakes[at]?.body)) return block.name;
  const isAlternative = template.body.some(
    (node) => choosesBlocks(node) && some(node, ({ range }) => range === block.range),
  );
  if (isAlternative && extendsOf(template)) return block.name;
  const related = [...site.filesWith(blockNames, name)].filter(
    (file) =>
      file !== template.name &&
      [...site.ancestorsOf(file), ...site.ancestorsOf(template.name)].some((above) =>
        [file, template.name].includes(above.name),
      ),
  );
  if (related.length === 0) return build.string(`${name}_${at + 1}`);
  conversion.report(
    inheritanceDiffers,
    block,
    "two blocks of one name with different contents",
    target.title,
  );
  return block.name;
}

/** `{if $a}{block b}…{/block}{/if}` in a child, as a block that holds the condition. */
function conditionsWithin(choice: If): Block[] {
  const blocksOf = ({ body }: Branch): Block[] => body.filter((node) => node.type === "Block");
  const all = choice.branches.flatMap(blocksOf);
  const branches = choice.branches.at(-1)?.test
    ? [...choice.branches, build.branch(undefined, [])]
    : choice.branches;
  return all
    .filter((block) => all.find(({ name }) => sameMeaning(name, block.name)) === block)
    .map((block) => {
      const bodyIn = (branch: Branch): readonly Statement[] =>
        blocksOf(branch).find(({ name }) => sameMeaning(name, block.name))?.body ?? [build.PARENT_BLOCK];
      return {
        ...block,
        body: [build.ifElse(...branches.map((branch) => build.branch(branch.test, bodyIn(branch))))],
      };
    });
}

function toSpliced(conversion: Conversion): Rewriter {
  const { template, target } = conversion;
  return {
    Block(block) {
      const plain: Block = { ...block, name: distinctName(block, conversion), mode: "replace" };
      if (block.mode === "replace") return plain;
      if (extendsOf(template))
        return {
          ...plain,
          body:
            block.mode === "append"
              ? [build.PARENT_BLOCK, ...block.body]
              : [...block.body, build.PARENT_BLOCK],
        };
      conversion.report(
        inheritanceDiffers,
        block,
        `\`${block.mode}\` in a template that extends no other`,
        target.title,
      );
      return plain;
    },
    If: (node, ancestors) =>
      ancestors.length === 1 && extendsOf(template) && choosesBlocks(node)
        ? conditionsWithin(node)
        : undefined,
  };
}

/** Fenom takes a child's blocks wherever they stand, and runs nothing around them. */
function blocksAlone(node: Statement): Statement[] {
  if (
    INERT_IN_CHILD.has(node.type) ||
    node.type === "UseBlocks" ||
    (node.type === "Include" && node.assignTo)
  )
    return [node];
  const blocks: Statement[] = [];
  walk(node, (inner) => inner.type !== "Block" || blocks.push(inner) === 0);
  return blocks;
}

function toExecuted(conversion: Conversion): Rewriter {
  return {
    Template(template) {
      const joined = rewrite(template, {
        Block(block) {
          const first = firstNamedLike(block, template);
          return first && first.range !== block.range
            ? { ...block, body: conversion.repeated(first.body) }
            : undefined;
        },
        PasteBlock({ name }) {
          const pasted = findAll(template, "Block").find((block) => wordOf(block.name) === name);
          return pasted && conversion.repeated(pasted.body);
        },
      });
      if (!extendsOf(joined)) return joined;
      const { source } = conversion.template;
      const body = joined.body.flatMap((node) => {
        const kept = blocksAlone(node);
        if (kept.length > 0 || !node.range) return kept;
        return [build.comment(` never ran: ${source.slice(node.range.start, node.range.end)} `)];
      });
      return { ...joined, body };
    },
  };
}

export const inheritance: Codemod = {
  name: "inheritance",
  reason:
    "Smarty runs a child template and then its parent. Fenom splices their blocks before anything runs, and has " +
    "`{parent}` in place of `append` and `prepend`.",
  example: {
    from: "smarty",
    to: "fenom",
    before: "{extends 'layout.tpl'}{block title append} - Cart{/block}",
    after: "{extends 'layout.tpl'}{block 'title'}{parent} - Cart{/block}",
    files: { "layout.tpl": "{block title}Shop{/block}" },
  },
  rewriter(conversion) {
    const [before, after] = [
      conversion.source.semantics.inheritance,
      conversion.target.semantics.inheritance,
    ];
    if (!before || !after || before === after) return undefined;
    return after === "spliced" ? toSpliced(conversion) : toExecuted(conversion);
  },
};
