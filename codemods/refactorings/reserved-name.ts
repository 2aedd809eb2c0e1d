import { wordOf } from "../../src/analysis/variable-flow.ts";
import type { Node, Template } from "../../src/ast/index.ts";
import { findAll, walk } from "../../src/ast/walk.ts";
import { codemodRefused, meaningChanged } from "../../src/diagnostics/catalogue/codemod.ts";
import { PROFILES } from "../../src/dialects/index.ts";
import type { Edit } from "../../src/print/edits.ts";
import type { Conversion } from "../codemod.ts";
import type { Refactoring } from "./refactoring.ts";
import { edited, readingAs } from "./respell.ts";

const { syntax, semantics } = PROFILES.templatelite;

export function isReservedRoot({ type }: Node): boolean {
  return type === "Reserved" || type === "Constant" || type === "LoopProperty";
}

function renaming({ source }: Template, { range }: Node, from: string, to: string): Edit[] {
  const isWritten = range !== undefined && source.startsWith(`$${from}`, range.start);
  return isWritten ? [{ start: range.start + 1, end: range.start + 1 + from.length, text: to }] : [];
}

/** The engine knows the variable as `from`, and is to know it as `to`. */
function renameReserved(conversion: Conversion, from: string, to: string): string {
  const { template } = conversion;
  const taken = findAll(template, "Variable").find(({ name }) => name === to);
  if (taken) {
    conversion.report(codemodRefused, taken, `\`$${to}\` is an ordinary variable here, and would be lost.`);
    return template.source;
  }
  const edits: Edit[] = [];
  walk(template, (node) => void (isReservedRoot(node) && edits.push(...renaming(template, node, from, to))));
  return readingAs(template, edited(template, edits), { reservedName: to });
}

/** The engine knows the variable as `to` already, so `$from.get.q` is a leftover that prints nothing. */
function mendLeftovers(conversion: Conversion, from: string, to: string): string {
  const { template } = conversion;
  const edits = findAll(template, "Index").flatMap((node) => {
    const { object, key } = node;
    const group = (key?.type === "LoopProperty" ? key.name : wordOf(key))?.toLowerCase() ?? "";
    if (object.type !== "Variable" || object.name !== from || !semantics.reserved.names.includes(group))
      return [];
    conversion.report(
      meaningChanged,
      node,
      `\`$${from}\` was an ordinary variable here, and is now the reserved one.`,
    );
    return renaming(template, object, from, to);
  });
  return edited(template, edits);
}

function reservedName(from: string, to: string): Refactoring {
  return {
    name: `${from}-to-${to}`,
    summary: `Writes the reserved variable $${from} as $${to}.`,
    reason:
      "Template Lite takes the name of its reserved variable from `reserved_template_varname`. " +
      `Where that is \`${from}\`, the templates and the setting change together. Where it is \`${to}\` already, ` +
      `a stray \`$${from}.get.q\` prints nothing: it is mended, with a warning.`,
    dialects: ["templatelite"],
    example: {
      dialect: "templatelite",
      options: { reservedName: from },
      before: `{$${from}.GET.page}`,
      after: `{$${to}.GET.page}`,
    },
    prepare({ options: { reservedName: current = syntax.reservedName } }) {
      if (current === to) return { apply: (conversion) => mendLeftovers(conversion, from, to) };
      return {
        apply: (conversion) => renameReserved(conversion, current, to),
        siteChange: {
          instruction: `Set the engine's reserved_template_varname to '${to}'.`,
          concerns: (source) => source.includes(`$${current}`),
          options: { reservedName: to },
        },
      };
    },
  };
}

export const smartyToTemplatelite: Refactoring = reservedName("smarty", "templatelite");

export const templateliteToSmarty: Refactoring = reservedName("templatelite", "smarty");
