import { macroNames } from "../../src/analysis/facets.ts";
import { DIALECT_NAMES } from "../../src/ast/index.ts";
import { codemodRefused } from "../../src/diagnostics/catalogue/codemod.ts";
import { PROFILES } from "../../src/dialects/index.ts";
import { pluginRenames } from "./plugin-renames.ts";
import type { Refactoring } from "./refactoring.ts";
import { printRenamed, refuseRename, renamed, renamesOf } from "./renames.ts";

export const renameTag: Refactoring = {
  name: "rename-tag",
  summary: "Renames a plugin's tag, with its closing tag.",
  reason:
    "It refuses the tags of the language itself, such as `{if}`, and those that a `{function}` defines. The check " +
    "takes an application's tag to be the same under both names.",
  dialects: DIALECT_NAMES,
  takes: "renames",
  example: {
    dialect: "smarty",
    options: {},
    renames: new Map([["t", "translate"]]),
    before: "{t domain=shop}Your cart{/t}",
    after: "{translate domain=shop}Your cart{/translate}",
  },
  prepare(request) {
    const renames = renamesOf(request);
    const { title, syntax, builtins } = PROFILES[request.dialect];
    for (const name of [...renames].flat())
      if (syntax.newlineAfterTag.has(name))
        refuseRename(`\`{${name}}\` is part of ${title} itself, not a plugin.`);
    const nameOf = (name: string): string => renames.get(name) ?? name;
    const { blockTags } = request.options;
    const options = blockTags && {
      blockTags: Object.fromEntries(
        Object.entries(blockTags).map(([open, close]) => [nameOf(open), nameOf(close)]),
      ),
    };
    const change = pluginRenames(
      "tag",
      renames,
      (name) => builtins.functions.has(name) || builtins.blocks.has(name),
    );
    return {
      apply: (conversion) =>
        printRenamed(
          conversion,
          {
            Tag(node) {
              const changed = renamed(node, renames);
              const macro =
                changed && [node, changed].find(({ name }) => conversion.site.has(macroNames, name));
              if (macro)
                conversion.report(
                  codemodRefused,
                  node,
                  `\`{${macro.name}}\` is a function that a template defines.`,
                );
              return macro ? undefined : changed;
            },
          },
          options,
        ),
      siteChange: change && { ...change, options },
    };
  },
};
