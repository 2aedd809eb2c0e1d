import { blockNames } from "../../src/analysis/facets.ts";
import { extendsOf } from "../../src/analysis/site-facts.ts";
import { attributeOf } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type { Block, Node, Statement, Template } from "../../src/ast/index.ts";
import { some, walk } from "../../src/ast/walk.ts";
import { inheritanceDiffers } from "../../src/diagnostics/catalogue/convert.ts";
import type { Codemod, Conversion } from "../codemod.ts";

/** What does nothing, or the same in both dialects, outside the blocks of a child. */
export const INERT_IN_CHILD: ReadonlySet<Statement["type"]> = new Set([
  ...(["Text", "Comment", "Verbatim", "Print"] as const),
  ...(["Extends", "Block", "Macro", "ImportMacros"] as const),
]);

function setupOf(template: Template): Statement[] {
  return extendsOf(template) ? template.body.filter(({ type }) => !INERT_IN_CHILD.has(type)) : [];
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
  if (some(setup, ({ type }) => type === "Block") || extendsOf(ancestors.at(-1) ?? template))
    conversion.report(
      inheritanceDiffers,
      first,
      "a tag that runs outside the blocks of a child",
      target.title,
    );
  const silent = mayPrint(setup) ? [build.capture(conversion.newVariable("unused", "unused"), setup)] : setup;
  const inherited: Statement[] = ancestors.some((each) => setupOf(each).length > 0)
    ? [{ type: "Inherited", from: "parent" }]
    : [];
  const block = setupBlock([...silent, ...inherited], conversion);
  const body = template.body.flatMap((node) =>
    node === first ? [block] : setup.includes(node) ? [] : [node],
  );
  return { ...template, body };
}

function convertRoot(template: Template, conversion: Conversion): Template | undefined {
  const { site } = conversion;
  const mayExtendThis = (child: string): boolean => {
    const top = site.ancestorsOf(child).at(-1) ?? site.templates.get(child);
    const isOpenEnded = top !== undefined && extendsOf(top) !== undefined;
    return isOpenEnded ? some(template, ({ type }) => type === "Block") : top?.name === template.name;
  };
  if (![...site.filesWith(childrenWithSetup, "")].some(mayExtendThis)) return undefined;
  return { ...template, body: [setupBlock([], conversion), ...template.body] };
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
