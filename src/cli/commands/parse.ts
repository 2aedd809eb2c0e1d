import { join } from "node:path";
import { parse } from "../../parse/index.ts";
import type { CommandDefinition, Context, ExitStatus } from "../command.ts";
import { ENGINE_OPTIONS } from "../options.ts";
import { openTemplate, reportingFailure } from "../single-template.ts";

async function run([path = ""]: readonly string[], context: Context): Promise<ExitStatus> {
  const { jsonText } = await import("../../report/json.ts");
  const { roots, name, content, options } = openTemplate(path, context);
  return reportingFailure(
    context,
    (file) => join(roots[0], file),
    () => context.terminal.out.write(jsonText({ version: 1, ...parse(content, { ...options, name }) })),
  );
}

export const parseCommand: CommandDefinition = {
  name: "parse",
  arguments: "<file>",
  summary: "Prints a template's syntax tree as JSON.",
  options: { Template: ["dialect"], ...ENGINE_OPTIONS, Reporting: ["color"] },
  examples: [["tpl-migrate parse page.tpl --dialect smarty2", "the tree that a codemod is given"]],
  run,
};
