import { extendsOf } from "../../src/analysis/site-facts.ts";
import { wordOf } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type { Block, Statement, Template } from "../../src/ast/index.ts";
import { sameMeaning } from "../../src/ast/same.ts";
import { type Rewriter, findAll, rewrite, walk } from "../../src/ast/walk.ts";
import { inheritanceDiffers } from "../../src/diagnostics/catalogue/convert.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { INERT_IN_CHILD } from "./child-setup.ts";

function firstNamedLike(block: Block, template: Template): Block | undefined {
  return findAll(template, "Block").find(({ name }) => wordOf(name) === wordOf(block.name));
}

function toSpliced(conversion: Conversion): Rewriter {
  const { template, target } = conversion;
  return {
    Block(block) {
      const differs = (what: string): void =>
        conversion.report(inheritanceDiffers, block, what, target.title);
      const first = firstNamedLike(block, template);
      const written = findAll(template, "Block").find(({ range }) => range === block.range);
      if (written && !sameMeaning(first?.body, written.body))
        differs("two blocks of one name with different contents");
      const plain: Block = { ...block, mode: "replace" };
      if (block.mode === "replace") return plain;
      if (!extendsOf(template)) {
        differs(`\`${block.mode}\` in a template that extends no other`);
        return plain;
      }
      const inherited: Statement = { type: "Inherited", from: "parent" };
      return {
        ...plain,
        body: block.mode === "append" ? [inherited, ...block.body] : [...block.body, inherited],
      };
    },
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
          return first && first.range !== block.range ? { ...block, body: first.body } : undefined;
        },
        PasteBlock: ({ name }) =>
          findAll(template, "Block").find((block) => wordOf(block.name) === name)?.body,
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
