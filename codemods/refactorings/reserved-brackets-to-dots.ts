import { rootOf } from "../../src/analysis/variable-flow.ts";
import type { Node } from "../../src/ast/index.ts";
import { walk } from "../../src/ast/walk.ts";
import { leftAlone } from "../../src/diagnostics/catalogue/codemod.ts";
import type { Range } from "../../src/diagnostics/position.ts";
import type { Edit } from "../../src/print/edits.ts";
import type { Conversion } from "../codemod.ts";
import type { Refactoring } from "./refactoring.ts";
import { isReservedRoot } from "./reserved-name.ts";
import { edited, readingAs } from "./respell.ts";

const WORD_IN_BRACKETS = /\[\s*(['"]?)([A-Za-z_]\w*)\1\s*\]/g;

/** The part of the source in which a node names a member of the reserved variable, or a fixed key of one. */
function stepsOf(node: Node, source: string): Range | undefined {
  const isReserved = (root: Node): boolean => isReservedRoot(root) && source[root.range?.start ?? -1] === "$";
  if (node.type !== "Index") return isReserved(node) ? node.range : undefined;
  const [start, end] = [node.object.range?.end, node.range?.end];
  const isFixed = node.key?.type === "String" && isReserved(rootOf(node));
  return isFixed && start !== undefined && end !== undefined ? { start, end } : undefined;
}

function dotsFor(node: Node, conversion: Conversion): Edit[] {
  const { source } = conversion.template;
  const steps = stepsOf(node, source);
  if (!steps) return [];
  return [...source.slice(steps.start, steps.end).matchAll(WORD_IN_BRACKETS)].flatMap((match): Edit[] => {
    const start = steps.start + match.index;
    const end = start + match[0].length;
    // Template Lite knows every other member in any case.
    const word = node.type === "Reserved" && node.name === "capture" ? node.name : (match[2] ?? "");
    if (!/\w/.test(source.charAt(end))) return [{ start, end, text: `.${word}` }];
    conversion.report(leftAlone, node, "After a dot, the text that follows would be part of the key.");
    return [];
  });
}

export const reservedBracketsToDots: Refactoring = {
  name: "reserved-brackets-to-dots",
  summary: "Writes the reserved variable's keys after dots, and not in brackets.",
  reason:
    "Template Lite's manual has `$templatelite[GET][page]`, but the engine takes the second word for a section " +
    "and prints nothing. The dot form works, so such a line gets a warning that the page changes. A variable " +
    "or a section's index stays in its brackets.",
  dialects: ["templatelite", "smarty", "fenom"],
  example: {
    dialect: "templatelite",
    options: {},
    before: "{$templatelite[GET].page}{$templatelite[POST][$field]}",
    after: "{$templatelite.GET.page}{$templatelite.POST[$field]}",
  },
  prepare: () => ({
    apply(conversion) {
      const { template } = conversion;
      const edits: Edit[] = [];
      walk(template, (node) => void edits.push(...dotsFor(node, conversion)));
      return readingAs(template, edited(template, edits));
    },
  }),
};
