import { blockNames } from "../../src/analysis/facets.ts";
import { extendsOf } from "../../src/analysis/site-facts.ts";
import { attributeOf, wordOf } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type { Block, If, Node, Statement, Template } from "../../src/ast/index.ts";
import { some, walk } from "../../src/ast/walk.ts";
import { inheritanceDiffers } from "../../src/diagnostics/catalogue/convert.ts";
import type { Codemod, Conversion } from "../codemod.ts";

/** What does nothing, or the same in both dialects, outside the blocks of a child. */
export const INERT_IN_CHILD: ReadonlySet<Statement["type"]> = new Set([
  ...(["Text", "Comment", "Verbatim", "Print"] as const),
  ...(["Extends", "Block", "Macro", "ImportMacros"] as const),
]);

/** An `{if}` that holds nothing but blocks. */
export function choosesBlocks(node: Statement): node is If {
  const isBlockOrLayout = ({ type }: Statement): boolean => ["Block", "Text", "Comment"].includes(type);
  return node.type === "If" && node.branches.every(({ body }) => body.every(isBlockOrLayout));
}

function setupOf(template: Template): Statement[] {
  const runs = (node: Statement): boolean => !INERT_IN_CHILD.has(node.type) && !choosesBlocks(node);
  return extendsOf(template) ? template.body.filter(runs) : [];
}

/** A facet: the templates that have such tags. */
function childrenWithSetup(template: Template): string[] {
  return setupOf(template).length > 0 ? [""] : [];
}

function mayPrint(statements: readonly Statement[]): boolean {
  const prints = (node: Node): boolean => {
    if (node.type === "Tag") return node.name !== "config_load" && !attributeOf(node, "assign");
    if (node.type === "Include" || node.type === "MacroCall") return !node.assignTo;
    return node.type === "Print" || (node.type === "Text" && node.value !== "");
  };
  let found = false;
  walk(statements, (node) => !(found ||= prints(node)) && node.type !== "Capture");
  return found;
}

function setupBlock(body: readonly Statement[], { site }: Conversion): Block {
  const name = site.has(blockNames, "setup") ? "child_setup" : "setup";
  return { type: "Block", name: build.string(name), mode: "replace", body };
}

function convertChild(template: Template, conversion: Conversion): Template | undefined {
  const { site, target } = conversion;
  const setup = setupOf(template);
  const [first] = setup;
  if (!first) return undefined;
  const ancestors = site.ancestorsOf(template.name);
  const leavesSite = wordOf(extendsOf(ancestors.at(-1) ?? conversion.template)?.file) !== undefined;
  if (leavesSite || some(setup, ({ type }) => type === "Block"))
    conversion.report(
      inheritanceDiffers,
      first,
      "a tag that runs outside the blocks of a child",
      target.title,
    );
  const silent = mayPrint(setup) ? [build.capture(conversion.newVariable("unused", "unused"), setup)] : setup;
  const inherited: Statement[] = ancestors.some((each) => setupOf(each).length > 0)
    ? [build.PARENT_BLOCK]
    : [];
  const block = setupBlock([...silent, ...inherited], conversion);
  const body = template.body.flatMap((node) =>
    node === first ? [block] : setup.includes(node) ? [] : [node],
  );
  return { ...template, body };
}

function convertRoot(template: Template, conversion: Conversion): Template | undefined {
  const { site } = conversion;
  const children = [...site.filesWith(childrenWithSetup, "")];
  if (children.length === 0) return undefined;
  const callers = [...site.callersOf(template.name)];
  const mayBeLayout =
    some(template, ({ type }) => type === "Block") &&
    (callers.length === 0 || callers.some((caller) => site.ancestorsOf(caller)[0]?.name === template.name));
  const mayExtendThis = (child: string): boolean => {
    const top = site.ancestorsOf(child).at(-1) ?? site.templates.get(child);
    const isOpenEnded = top !== undefined && extendsOf(top) !== undefined;
    return isOpenEnded ? mayBeLayout : top?.name === template.name;
  };
  if (!children.some(mayExtendThis)) return undefined;
  // It goes below the comment at the head of the file.
  const start = Math.max(
    0,
    template.body.findIndex(({ type }) => type !== "Comment"),
  );
  const [next, slot] = [template.body[start], setupBlock([], conversion)];
  const opening =
    next?.type === "Text"
      ? [{ ...next, value: "" }, slot, build.text(next.value)]
      : [slot, ...(next ? [next] : [])];
  return { ...template, body: template.body.toSpliced(start, 1, ...opening) };
}

export const childSetup: Codemod = {
  name: "child-setup",
  reason:
    "Smarty runs what a child has outside its blocks before its parent, and Fenom never. Those tags move into a " +
    "block `setup`, with which the layout begins.",
  example: {
    from: "smarty",
    to: "fenom",
    before: "{extends 'layout.tpl'}{$tab = 'shop'}{block body}{$tab}{/block}",
    after: "{extends 'layout.tpl'}{block 'setup'}{set $tab = 'shop'}{/block}{block 'body'}{$tab}{/block}",
    files: { "layout.tpl": "{$tab}: {block body}{/block}" },
  },
  rewriter(conversion) {
    const { source, target } = conversion;
    if (source.semantics.inheritance !== "executed" || target.semantics.inheritance !== "spliced")
      return undefined;
    return {
      Template: (template) => (extendsOf(template) ? convertChild : convertRoot)(template, conversion),
    };
  },
};
