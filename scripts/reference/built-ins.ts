import { DIALECT_NAMES } from "../../src/ast/index.ts";
import { PROFILES } from "../../src/dialects/index.ts";
import type { Profile } from "../../src/dialects/profile.ts";
import { PHP_FUNCTIONS } from "../../src/php/functions/index.ts";
import { code, table } from "./markdown.ts";

const DIALECTS = DIALECT_NAMES.map((name) => PROFILES[name]);

/** A row for each name that any dialect has, with a tick under those that have it. */
function presence(namesOf: (profile: Profile) => Iterable<string>): string {
  const columns = DIALECTS.map((profile) => new Set(namesOf(profile)));
  const names = [...new Set(columns.flatMap((column) => [...column]))].sort();
  return table(
    ["Name", ...DIALECTS.map(({ title }) => title)],
    names.map((name) => [code(name), ...columns.map((column) => (column.has(name) ? "✓" : ""))]),
  );
}

function phpFunctions(): string {
  const byLetter = new Map<string, string[]>();
  for (const name of [...PHP_FUNCTIONS.keys()].sort()) {
    const letter = name.charAt(0);
    byLetter.set(letter, [...(byLetter.get(letter) ?? []), code(name)]);
  }
  return [...byLetter.values()].map((names) => `- ${names.join(", ")}`).join("\n");
}

export function builtInsPage(): string[] {
  return [
    "# Built-ins",
    "The built-in renderer knows the plugins and PHP functions on this page, and runs each as its own engine does: " +
      "one name may mean different things in two columns. It cannot run those that need a database, an image or the network.",
    "A check takes those, and any name that is not here, for [a function of its arguments](../equivalence.md). " +
      "[The support library](../support-library.md) supplies the plugins that a target lacks.",
    "## Modifiers",
    presence(({ builtins }) => builtins.modifiers.keys()),
    "## Tags",
    "These are the stock plugins. The tags of the language itself, such as `{if}` and `{include}`, are not listed.",
    presence(({ builtins }) => builtins.functions.keys()),
    "## Block tags",
    presence(({ builtins }) => builtins.blocks.keys()),
    "## Members of the reserved variable",
    "The names are those of the tree, so `cookie` is Smarty's `$smarty.cookies`.",
    presence(({ semantics }) => semantics.reserved.names),
    "## PHP functions",
    `These ${PHP_FUNCTIONS.size} can be called, and used as modifiers, where the dialect and its version of PHP allow it.`,
    phpFunctions(),
  ];
}
