import type { Codemod } from "../../codemods/codemod.ts";
import { MEANING_CODEMODS, SPELLING_CODEMODS } from "../../codemods/index.ts";
import type { Expression, Node, Template } from "../ast/index.ts";
import { type Rewriter, isList, rewrite, walk } from "../ast/walk.ts";
import { TemplateError } from "../diagnostics/template-error.ts";
import { printAs } from "../print/index.ts";
import type { FileConversion } from "./conversion.ts";

type Handler = (node: Node, ancestors: readonly Node[]) => Node | readonly Node[] | undefined;

/** Runs codemods one after another, passing over those that handle nothing that the tree holds. */
function applyAll(codemods: readonly Codemod[], start: Template, conversion: FileConversion): Template {
  const types = new Set<string>();
  const noteTypes = (root: Node | readonly Node[]): void => walk(root, ({ type }) => types.add(type));
  const tracked =
    (handler: Handler): Handler =>
    (node, ancestors) => {
      const result = handler(node, ancestors);
      if (result === undefined || result === node) return undefined;
      noteTypes(result);
      if (!isList(result)) conversion.values.standsFor(result as Expression, node as Expression);
      return result;
    };
  noteTypes(start);
  return codemods.reduce((template, codemod) => {
    const handlers = Object.entries(codemod.rewriter(conversion) ?? {}) as [string, Handler][];
    if (!handlers.some(([type]) => types.has(type))) return template;
    return rewrite(
      template,
      Object.fromEntries(handlers.map(([type, handler]) => [type, tracked(handler)])) as Rewriter,
    );
  }, start);
}

/** The template in the target's dialect, as a tree and as source. */
export function convertTemplate(conversion: FileConversion): {
  readonly tree: Template;
  readonly text: string;
} {
  const { name } = conversion.target;
  const tree = applyAll(MEANING_CODEMODS, conversion.template, conversion);
  try {
    if (!conversion.hasRefusals) return { tree, text: printAs(tree, name) };
  } catch (error) {
    if (!(error instanceof TemplateError) || error.code !== "not-expressible") throw error;
  }
  const plainer = applyAll(SPELLING_CODEMODS, tree, conversion);
  return { tree: plainer, text: printAs(plainer, name) };
}
