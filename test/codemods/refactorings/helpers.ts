import { expect, test } from "@jest/globals";
import { REFACTORINGS } from "../../../codemods/refactorings/index.ts";
import type { Arguments } from "../../../codemods/refactorings/refactoring.ts";
import type { DialectName, EngineOptions } from "../../../src/ast/index.ts";
import { check } from "../../../src/check/index.ts";
import { refactor } from "../../../src/migrate/refactor.ts";

interface Setup extends Arguments {
  options?: EngineOptions;
  files?: Record<string, string>;
}

/** Runs a codemod on `main.tpl` among its `files`, and compares the output of the two versions. */
export function run(name: string, dialect: DialectName, template: string, setup: Setup = {}) {
  const { options = {}, files: others, ...args } = setup;
  const files = { ...others, "main.tpl": template };
  const [codemod] = REFACTORINGS.filter((each) => each.name === name);
  const rewrite = codemod.prepare({ ...args, dialect, options });
  const templates = Object.keys(files);
  const result = refactor(files, rewrite, {
    site: { ...options, dialect },
    templates,
    chosen: templates,
    samples: [],
  });
  const after = { ...files, ...Object.fromEntries(result.changed) };
  const { options: changes, renamedPlugins: renamed, renamedVariables } = rewrite.siteChange ?? {};
  const compared =
    result.obstacles.length > 0
      ? []
      : check(files, after, {
          ...options,
          from: dialect,
          after: changes,
          renamed,
          renamedVariables,
          templates: [...result.affected],
        });
  const found = [
    ...result.reports.flatMap(({ diagnostics }) => diagnostics),
    ...compared.flatMap(({ diagnostics }) => diagnostics).filter(({ severity }) => severity !== "note"),
  ];
  return {
    ...result,
    text: after["main.tpl"],
    files: after as Record<string, string>,
    found,
    codes: [...new Set(found.map(({ code }) => code))],
  };
}

/** Declares tests of one codemod in one dialect. */
export function codemod(name: string, dialect: DialectName, shared: Setup = {}) {
  const gives = (verb: string, before: string, after: string, codes: string[], setup?: Setup) =>
    test(`${name} in ${dialect} ${verb} ${JSON.stringify(before)}`, () => {
      const result = run(name, dialect, before, { ...shared, ...setup });
      expect({ text: result.text, codes: result.codes }).toEqual({ text: after, codes });
    });
  return {
    changes: (before: string, after: string, setup?: Setup) => gives("changes", before, after, [], setup),
    warns: (before: string, after: string, codes: string[], setup?: Setup) =>
      gives("warns of", before, after, codes, setup),
    leaves: (template: string, setup?: Setup) => gives("leaves", template, template, [], setup),
    passesOver: (template: string, setup?: Setup) =>
      gives("passes over", template, template, ["left-alone"], setup),
    refuses: (template: string, setup?: Setup) =>
      gives("refuses", template, template, ["codemod-refused"], setup),
  };
}
