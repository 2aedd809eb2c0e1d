import type { Concat } from "../../src/ast/index.ts";
import { walk } from "../../src/ast/walk.ts";
import { leftAlone } from "../../src/diagnostics/catalogue/codemod.ts";
import type { Edit } from "../../src/print/edits.ts";
import type { Conversion } from "../codemod.ts";
import type { Refactoring } from "./refactoring.ts";
import { edited, readingAs } from "./respell.ts";

const COMMA = /^(\s*),(\s*)$/;
const QUOTE = /['"]/;

function dotsFor(join: Concat, isPrinted: boolean, conversion: Conversion): Edit[] {
  const { source } = conversion.template;
  return join.parts.slice(1).flatMap((part, index): Edit[] => {
    const [start, end] = [join.parts[index]?.range?.end, part.range?.start];
    const comma = start === undefined || end === undefined ? null : COMMA.exec(source.slice(start, end));
    if (!comma || start === undefined || end === undefined) return [];
    const [, before = "", after = ""] = comma;
    if (isPrinted) return [{ start, end, text: `${before || " "}.${after || " "}` }];
    if (QUOTE.test(source.charAt(start - 1)) || QUOTE.test(source.charAt(end)))
      return [{ start, end, text: "." }];
    conversion.report(
      leftAlone,
      join,
      "An attribute takes no blanks, and a dot without them would be a key.",
    );
    return [];
  });
}

export const commaJoinsToDots: Refactoring = {
  name: "comma-joins-to-dots",
  summary: "Joins values with a dot, as PHP does, and not with a comma.",
  reason:
    "Template Lite joins values with either. In an attribute, a comma between two variables stays, because " +
    "`$a.$b` is read as a key.",
  dialects: ["templatelite"],
  example: {
    dialect: "templatelite",
    options: {},
    before: '{$first, " ", $last}{include file=$skin,"/header.tpl"}',
    after: '{$first . " " . $last}{include file=$skin."/header.tpl"}',
  },
  prepare: () => ({
    apply(conversion) {
      const { template } = conversion;
      const edits: Edit[] = [];
      walk(template, (node, ancestors) => {
        // Within quotes, a comma is text.
        if (node.type !== "Concat" || node.spelling === '"') return;
        for (const edit of dotsFor(node, ancestors.at(-1)?.type === "Print", conversion)) edits.push(edit);
      });
      return readingAs(template, edited(template, edits));
    },
  }),
};
