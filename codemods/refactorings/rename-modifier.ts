import { type Call, DIALECT_NAMES } from "../../src/ast/index.ts";
import { PROFILES } from "../../src/dialects/index.ts";
import type { Profile } from "../../src/dialects/profile.ts";
import { isPhpFunction } from "../../src/php/functions/index.ts";
import { pluginRenames } from "./plugin-renames.ts";
import type { Refactoring } from "./refactoring.ts";
import { printRenamed, renamed, renamesOf } from "./renames.ts";

function callsModifier({ name, phpOnly }: Call, { semantics }: Profile): boolean {
  return !phpOnly && (semantics.plugins.callPrefers === "modifier" || !isPhpFunction(name));
}

export const renameModifier: Refactoring = {
  name: "rename-modifier",
  summary: "Renames a modifier.",
  reason:
    "It covers `name()` too, where the dialect calls modifiers that way. The check takes an application's modifier " +
    "to be the same under both names; the engine's and PHP's own are run, so a stand-in that does something else shows.",
  dialects: DIALECT_NAMES,
  takes: "renames",
  example: {
    dialect: "smarty2",
    options: {},
    renames: new Map([["money", "price"]]),
    before: "{$total|money:2} {$all|@money} {$money}",
    after: "{$total|price:2} {$all|@price} {$money}",
  },
  prepare(request) {
    const renames = renamesOf(request);
    const profile = PROFILES[request.dialect];
    return {
      apply: (conversion) =>
        printRenamed(conversion, {
          Modifier: (node) => renamed(node, renames),
          Call: (node) => (callsModifier(node, profile) ? renamed(node, renames) : undefined),
        }),
      siteChange: pluginRenames(
        "modifier",
        renames,
        (name) => profile.builtins.modifiers.has(name) || isPhpFunction(name),
      ),
    };
  },
};
