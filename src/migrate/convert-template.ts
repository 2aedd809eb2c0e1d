import type { Codemod } from "../../codemods/codemod.ts";
import { MEANING_CODEMODS, SPELLING_CODEMODS } from "../../codemods/index.ts";
import { type Expression, STATEMENT_TYPES, type Template } from "../ast/index.ts";
import { type AnyRewrite, handlersOf, isList, nodesByType, rewriteWith, walk } from "../ast/walk.ts";
import { TemplateError } from "../diagnostics/template-error.ts";
import { printAs } from "../print/index.ts";
import type { FileConversion } from "./conversion.ts";

/** Runs codemods one after another, passing over those that handle nothing that the tree holds. */
function applyAll(codemods: readonly Codemod[], start: Template, conversion: FileConversion): Template {
  const types = new Set<string>(nodesByType(start).keys());
  const tracked =
    (handler: AnyRewrite): AnyRewrite =>
    (node, ancestors) => {
      const result = handler(node, ancestors);
      if (result === undefined || result === node) return undefined;
      walk(result, ({ type }) => types.add(type));
      if (!isList(result)) conversion.values.standsFor(result as Expression, node as Expression);
      return result;
    };
  let template = start;
  for (const codemod of codemods) {
    const rewriter = codemod.rewriter(conversion);
    if (!rewriter) continue;
    const handlers = handlersOf(rewriter);
    let skipsExpressions = !types.has("Embedded");
    for (const [type, handler] of handlers) {
      if (!types.has(type)) handlers.delete(type);
      else handlers.set(type, tracked(handler));
      skipsExpressions &&= !types.has(type) || type === "Template" || STATEMENT_TYPES.has(type);
    }
    if (handlers.size > 0) template = rewriteWith(template, handlers, skipsExpressions);
  }
  return template;
}

/** The template in the target's dialect, as a tree and as source. */
export function convertTemplate(conversion: FileConversion): {
  readonly tree: Template;
  readonly text: string;
} {
  const { name } = conversion.target;
  const options = conversion.hasSupport ? { convertedFrom: conversion.source.name } : {};
  const tree = applyAll(MEANING_CODEMODS, conversion.template, conversion);
  try {
    if (!conversion.hasRefusals) return { tree, text: printAs(tree, name, options) };
  } catch (error) {
    if (!(error instanceof TemplateError) || error.code !== "not-expressible") throw error;
  }
  const plainer = applyAll(SPELLING_CODEMODS, tree, conversion);
  return { tree: plainer, text: printAs(plainer, name, options) };
}
