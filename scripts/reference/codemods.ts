import type { Codemod } from "../../codemods/codemod.ts";
import { MEANING_CODEMODS, SPELLING_CODEMODS } from "../../codemods/index.ts";
import { REFACTORINGS } from "../../codemods/refactorings/index.ts";
import type { Refactoring } from "../../codemods/refactorings/refactoring.ts";
import { PROFILES } from "../../src/dialects/index.ts";
import { listed, shellWord } from "../../src/project/wording.ts";
import { changeBlock, code, codeBlock, prose, table } from "./markdown.ts";

function titlesOf({ dialects }: Refactoring): string {
  const titles = dialects.map((dialect) => PROFILES[dialect].title);
  return dialects.length === Object.keys(PROFILES).length ? "All" : listed(titles, titles.length);
}

function refactoringEntry({ name, reason, example }: Refactoring): string[] {
  const { dialect, options, renames = [], newDelimiters, before, after } = example;
  const words = [
    ...["tpl-migrate", "codemod", name, "templates", "--dialect", dialect],
    ...(options.reservedName && options.reservedName !== dialect
      ? ["--reserved-name", options.reservedName]
      : []),
    ...[...renames].flatMap((pair) => ["--rename", pair.join("=")]),
    ...(newDelimiters ? ["--new-delimiters", newDelimiters.join(" ")] : []),
  ];
  return [
    `### ${name}`,
    prose(reason),
    codeBlock("sh", words.map(shellWord).join(" ")),
    changeBlock(before, after),
  ];
}

function migrationEntry({ name, reason, example }: Codemod): string[] {
  const { from, to, before, after, files = {}, options = {} } = example;
  const settings = Object.entries(options).filter(([key]) => key !== "ignore");
  const setup = settings.map(([key, value]) => code(`${key}: ${JSON.stringify(value)}`));
  return [
    `### ${name}`,
    prose(reason),
    `From ${PROFILES[from].title} to ${PROFILES[to].title}${setup.length > 0 ? `, with ${listed(setup)}` : ""}:`,
    changeBlock(before, after),
    ...Object.entries(files).flatMap(([file, text]) => [
      `Where ${code(file)} is:`,
      codeBlock("smarty", text),
    ]),
  ];
}

export function codemodsPage(): string[] {
  const rows = REFACTORINGS.map((each) => [
    `[${code(each.name)}](#${each.name})`,
    prose(each.summary),
    titlesOf(each),
  ]);
  return [
    "# Codemod reference",
    "Each example on this page runs as a test.",
    "## Codemods that you run",
    "These rewrite templates within their dialect. [Codemods](../codemods.md) says how to run one, and how to write your own.",
    table(["Name", "What it does", "Dialects"], rows),
    ...REFACTORINGS.flatMap(refactoringEntry),
    "## Codemods that a migration runs",
    "A migration runs these in this order. Each acts only where the target lacks something that the source has.",
    ...[...MEANING_CODEMODS, ...SPELLING_CODEMODS].flatMap(migrationEntry),
  ];
}
