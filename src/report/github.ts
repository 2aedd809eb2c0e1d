import type { Severity } from "../diagnostics/diagnostic.ts";
import { repeatsLine } from "./finding.ts";
import { annotationOf, checkoutFolder } from "./location.ts";
import { type Run, causesOf, withoutRepeats } from "./run.ts";
import { PLAIN, oneLine } from "./style.ts";
import { totalsLine } from "./text.ts";

const COMMANDS: Readonly<Record<Severity, string>> = { error: "error", warning: "warning", note: "notice" };

function escaped(text: string, special: RegExp): string {
  return text.replace(special, (character) => encodeURIComponent(character));
}

/** Workflow commands. GitHub shows only the first few of each kind, so the most important come first. */
export function githubReport(run: Run): string {
  const checkout = checkoutFolder();
  const commands = causesOf(run).flatMap(({ severity, title, code, findings }) =>
    withoutRepeats(findings).map((finding) => {
      const { path, start, end, text } = annotationOf(run, finding, checkout);
      // GitHub takes columns only for a stretch within one line.
      const spansLines = end !== undefined && end.line !== start?.line;
      const properties = Object.entries({
        file: oneLine(path),
        line: start?.line,
        endLine: end?.line,
        col: spansLines ? undefined : start?.column,
        endColumn: spansLines || !end ? undefined : Math.max(end.column - 1, 1),
        title: oneLine(`${title} [${code}]`),
      }).flatMap(([key, value]) => (value === undefined ? [] : `${key}=${escaped(String(value), /[%:,]/g)}`));
      const message = [text, repeatsLine(finding.alsoIn)].filter(Boolean).join("\n");
      return `::${COMMANDS[severity]} ${properties.join(",")}::${escaped(message, /[%\r\n]/g)}\n`;
    }),
  );
  return `${commands.join("")}${totalsLine(run, PLAIN)}\n`;
}
