import { inputNames } from "../../src/analysis/facets.ts";
import { variableFlow, wordOf } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type { Block, Extends, Statement, Template } from "../../src/ast/index.ts";
import { sameMeaning } from "../../src/ast/same.ts";
import { type Rewriter, findAll, rewrite, walk } from "../../src/ast/walk.ts";
import { inheritanceDiffers } from "../../src/diagnostics/catalogue/convert.ts";
import type { Codemod, Conversion } from "../codemod.ts";

const INERT = new Set<Statement["type"]>([
  "Text",
  "Comment",
  "Verbatim",
  "Print",
  "Extends",
  "Block",
  "Macro",
  "ImportMacros",
]);

function extendsOf(template: Template): Extends | undefined {
  return template.body.find((node) => node.type === "Extends");
}

function firstNamedLike(block: Block, template: Template): Block | undefined {
  return findAll(template, "Block").find(({ name }) => wordOf(name) === wordOf(block.name));
}

/** A child's assignments run before its parent on Smarty and never on Fenom, so each block repeats them. */
function withSetupInBlocks(template: Template, parent: Extends, conversion: Conversion): Template {
  const { site, target } = conversion;
  const setup = template.body.filter((node) => !INERT.has(node.type));
  if (setup.length === 0) return template;
  const above = site.below(site.resolve(parent.file, template.name) ?? template.name);
  for (const node of setup) {
    const isReadByParent = [...variableFlow([node]).assigned.keys()].some((name) =>
      site.has(inputNames, name, above),
    );
    if (node.type !== "Assign" || isReadByParent)
      conversion.report(
        inheritanceDiffers,
        node,
        "a tag that runs outside the blocks of a child",
        target.title,
      );
  }
  const body = template.body
    .filter((node) => INERT.has(node.type))
    .map((node) => (node.type === "Block" ? { ...node, body: [...setup, ...node.body] } : node));
  return { ...template, body };
}

function toSpliced(conversion: Conversion): Rewriter {
  const { template, target } = conversion;
  return {
    Block(block) {
      const differs = (what: string): void =>
        conversion.report(inheritanceDiffers, block, what, target.title);
      const first = firstNamedLike(block, template);
      const written = findAll(template, "Block").find(({ range }) => range === block.range);
      if (!sameMeaning(first?.body, written?.body)) differs("two blocks of one name with different contents");
      if (block.hidden) differs("`hide`");
      const plain: Block = { ...block, mode: "replace", hidden: undefined };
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
    Template(converted) {
      const parent = extendsOf(converted);
      return parent && withSetupInBlocks(converted, parent, conversion);
    },
  };
}

/** Fenom takes a child's blocks wherever they stand, and runs nothing around them. */
function blocksAlone(node: Statement): Statement[] {
  if (INERT.has(node.type) || node.type === "UseBlocks" || (node.type === "Include" && node.assignTo))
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
    before: "{extends 'main.tpl'}{block title append} - Cart{/block}",
    after: "{extends 'main.tpl'}{block 'title'}{parent} - Cart{/block}",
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
