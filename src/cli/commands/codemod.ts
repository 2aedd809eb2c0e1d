import type { CommandDefinition } from "../command.ts";
import { CHECK_OPTIONS, ENGINE_OPTIONS, FILE_OPTIONS, REPORT_OPTIONS } from "../options.ts";

export const codemodCommand: CommandDefinition = {
  name: "codemod",
  arguments: "[name] [paths...]",
  summary: "Rewrites templates within their dialect, and checks that the pages stay the same.",
  options: {
    Rewriting: [
      "list",
      "rename",
      "newDelimiters",
      "dialect",
      "root",
      "dryRun",
      "force",
      "verify",
      "ignoreWhitespace",
    ],
    ...FILE_OPTIONS,
    ...ENGINE_OPTIONS,
    ...CHECK_OPTIONS,
    ...REPORT_OPTIONS,
  },
  examples: [
    ["tpl-migrate codemod --list", "the codemods"],
    ["tpl-migrate codemod section-to-foreach templates --dry-run", "see the changes first"],
    ["tpl-migrate codemod rename-variable templates --rename usr=user", "rewrite in place, under git"],
    ["tpl-migrate codemod ./my-codemod.mjs templates", "run your own"],
  ],
  run: async (args, context) => (await import("../run-codemod.ts")).runCodemod(args, context),
};
