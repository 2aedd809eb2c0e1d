import { CATALOGUE } from "../../src/diagnostics/catalogue/index.ts";
import { type DiagnosticEntry, EFFECTS } from "../../src/diagnostics/diagnostic.ts";
import { transcriptOf } from "../../src/diagnostics/example.ts";
import { code, codeBlock, prose, table } from "./markdown.ts";

function entry({ code: name, severity, title, advice, example }: DiagnosticEntry): string[] {
  return [
    `## ${name}`,
    `**${prose(title)}** (${severity}). ${prose(advice)}`,
    typeof example === "string"
      ? `For example: ${prose(example)}`
      : codeBlock("console", transcriptOf(example)),
  ];
}

export function diagnosticsPage(): string[] {
  const rows = CATALOGUE.map(({ code: name, severity, title }) => [
    `[${code(name)}](#${name})`,
    severity,
    prose(title),
  ]);
  return [
    "# Diagnostics",
    "Every finding has a code that stays the same between releases. `tpl-migrate explain CODE` prints its entry.",
    Object.values(EFFECTS)
      .map((effect) => `- ${effect}`)
      .join("\n"),
    table(["Code", "Severity", "Cause"], rows),
    ...CATALOGUE.flatMap(entry),
  ];
}
