import { wordOf } from "../../src/analysis/variable-flow.ts";
import type { Expression, Node } from "../../src/ast/index.ts";
import { findAll, walk } from "../../src/ast/walk.ts";
import { outOfReach } from "../../src/diagnostics/catalogue/codemod.ts";
import type { Conversion } from "../codemod.ts";

function startOf(file: Expression): string {
  return wordOf(file.type === "Concat" ? file.parts[0] : file) ?? "";
}

function evaluatesSource(node: Node): boolean {
  if (node.type === "Tag") return node.name === "eval";
  return node.type === "Include" && /^(string|eval):/.test(startOf(node.file));
}

/** Template source that comes from a variable or a string is no part of the tree. */
export function warnOfEvaluatedSource(conversion: Conversion, what: string): void {
  walk(conversion.template, (node) => {
    if (evaluatesSource(node)) conversion.report(outOfReach, node, "The source that is evaluated here", what);
  });
}

/** PHP reaches the template's variables and plugins by their names. */
export function warnOfPhp(conversion: Conversion, pattern: RegExp): void {
  for (const block of findAll(conversion.template, "PhpCode")) {
    const [found] = pattern.exec(block.code) ?? [];
    if (found !== undefined)
      conversion.report(outOfReach, block, "This PHP", `the old name, in \`${found}\``);
  }
}
