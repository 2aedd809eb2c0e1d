import type { Codemod } from "../../codemods/codemod.ts";
import { MEANING_CODEMODS, SPELLING_CODEMODS } from "../../codemods/index.ts";
import type { Expression, Template } from "../ast/index.ts";
import { RewritableTree } from "../ast/rewritable-tree.ts";
import { isList } from "../ast/walk.ts";
import { TemplateError } from "../diagnostics/template-error.ts";
import { printAs } from "../print/index.ts";
import type { FileConversion } from "./conversion.ts";

/** The template in the target's dialect, as a tree and as source. */
export function convertTemplate(conversion: FileConversion): {
  readonly tree: Template;
  readonly text: string;
} {
  const { name } = conversion.target;
  const options = conversion.hasSupport ? { convertedFrom: conversion.source.name } : {};
  const rewritable = new RewritableTree(conversion.template, (replacement, replaced) => {
    if (!isList(replacement)) conversion.values.standsFor(replacement as Expression, replaced as Expression);
  });
  const apply = (codemods: readonly Codemod[]): Template => {
    for (const codemod of codemods) {
      const rewriter = codemod.rewriter(conversion);
      if (rewriter) rewritable.rewrite(rewriter);
    }
    return rewritable.template;
  };
  const tree = apply(MEANING_CODEMODS);
  try {
    if (!conversion.hasRefusals) return { tree, text: printAs(tree, name, options) };
  } catch (error) {
    if (!(error instanceof TemplateError) || error.code !== "not-expressible") throw error;
  }
  const plainer = apply(SPELLING_CODEMODS);
  return { tree: plainer, text: printAs(plainer, name, options) };
}
