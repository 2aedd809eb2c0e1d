import { CATALOGUE, findEntry } from "../../diagnostics/catalogue/index.ts";
import { wrongCall } from "../../diagnostics/catalogue/project.ts";
import { type DiagnosticEntry, EFFECTS } from "../../diagnostics/diagnostic.ts";
import { transcriptOf } from "../../diagnostics/example.ts";
import { refuse } from "../../project/errors.ts";
import { didYouMean, nearest } from "../../project/suggest.ts";
import { type Style, indented, paintFor } from "../../report/style.ts";
import { type CommandDefinition, EXIT } from "../command.ts";
import { tell } from "../output.ts";

function explanation({ code, severity, title, advice, example }: DiagnosticEntry, style: Style): string {
  return [
    `${paintFor(severity, style)(`${severity}:`)} ${style.bold(title)} [${code}]`,
    `Example:\n${indented(typeof example === "string" ? example : transcriptOf(example))}`,
    `What to do:\n${indented(advice)}`,
    EFFECTS[severity],
  ].join("\n\n");
}

function table(style: Style): string {
  const width = Math.max(...CATALOGUE.map(({ code }) => code.length));
  return CATALOGUE.map(
    ({ code, severity, title }) =>
      `${code.padEnd(width)}  ${paintFor(severity, style)(severity.padEnd(7))}  ${title}`,
  ).join("\n");
}

export const explainCommand: CommandDefinition = {
  name: "explain",
  arguments: "[code]",
  summary: "Explains a diagnostic with an example, or lists them all.",
  options: { Reporting: ["color"] },
  examples: [
    ["tpl-migrate explain limit-exceeded", "what the code means, and what to do"],
    ["tpl-migrate explain", "every code"],
  ],
  run([typed], context) {
    const code = typed?.replace(/^\[|\]$/g, "").toLowerCase();
    const entry = code === undefined ? undefined : findEntry(code);
    if (code !== undefined && entry === undefined) {
      const meant = nearest(
        code,
        CATALOGUE.map((each) => each.code),
      );
      refuse(
        wrongCall,
        `There is no diagnostic \`${code}\`.${didYouMean(meant) || " `tpl-migrate explain` lists them."}`,
      );
    }
    tell(context, (style) => (entry ? explanation(entry, style) : table(style)), context.terminal.out);
    return EXIT.success;
  },
};
