import type { Codemod } from "../../codemods/codemod.ts";
import { MEANING_CODEMODS, SPELLING_CODEMODS } from "../../codemods/index.ts";
import { LEAST_STEPS, refuseAsTooLarge } from "../analysis/bulk.ts";
import { type Expression, type Template, placeOf } from "../ast/index.ts";
import { RewritableTree } from "../ast/rewritable-tree.ts";
import { isList } from "../ast/walk.ts";
import { Deadline } from "../diagnostics/deadline.ts";
import { limitExceeded, withDefaults } from "../diagnostics/limits.ts";
import { TemplateError, fail } from "../diagnostics/template-error.ts";
import { printAs } from "../print/index.ts";
import type { FileConversion } from "./conversion.ts";

function withinLimits({ template, values }: FileConversion): RewritableTree {
  const { convertTime, steps } = withDefaults(template.options.limits);
  const deadline = new Deadline(convertTime);
  return new RewritableTree(template, {
    onHandled(node, replacement) {
      if (replacement && !isList(replacement))
        values.standsFor(replacement as Expression, node as Expression);
      if (deadline.isPassed) fail(limitExceeded, placeOf(template, node), "convertTime", convertTime);
    },
    onGrown(nodes) {
      if (nodes * LEAST_STEPS > steps) refuseAsTooLarge(template);
    },
  });
}

/** The template in the target's dialect, as a tree and as source. */
export function convertTemplate(conversion: FileConversion): {
  readonly tree: Template;
  readonly text: string;
} {
  const { name } = conversion.target;
  const options = conversion.hasSupport ? { convertedFrom: conversion.source.name } : {};
  const rewritable = withinLimits(conversion);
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
