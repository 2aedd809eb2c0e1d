import { describe, expect, test } from "@jest/globals";
import { DIALECT_NAMES } from "../../src/ast/index.ts";
import { PROFILES } from "../../src/dialects/index.ts";
import { isPhpFunction } from "../../src/php/functions/index.ts";
import { supportName } from "../../src/support/names.ts";
import { supportBuiltins } from "../../src/support/twin.ts";

describe("supportName", () => {
  test.each([
    ["modifier", "cat", "templatelite", "fenom", "cat"],
    ["modifier", "cat", "templatelite", "smarty", "legacy_cat"],
    ["modifier", "escape", "smarty2", "fenom", "legacy_escape"],
    ["modifier", "count", "smarty2", "fenom", "legacy_count"],
    ["call", "SizeOf", "smarty2", "smarty", "legacy_sizeof"],
    ["modifier", "date", "templatelite", "fenom", "legacy_date"],
    ["call", "date", "templatelite", "fenom", "legacy_php_date"],
    ["function", "counter", "smarty2", "fenom", "counter"],
    ["block", "strip", "templatelite", "fenom", "legacy_strip"],
    ["modifier", "in", "fenom", "smarty", "legacy_in"],
    ["call", "nl2br", "smarty2", "fenom", undefined],
    ["call", "count", "smarty", "fenom", undefined],
    ["function", "eval", "smarty2", "fenom", undefined],
    ["modifier", "constructor", "smarty2", "fenom", undefined],
    ["modifier", "cat", "smarty", "templatelite", undefined],
  ] as const)("%s %s from %s to %s is %s", (kind, name, from, to, expected) => {
    expect(supportName(kind, name, from, to)).toBe(expected);
  });

  test.each(["fenom", "smarty"] as const)("never redefines what %s or PHP has", (to) => {
    const own = PROFILES[to].builtins;
    const clashes = DIALECT_NAMES.flatMap((from) => {
      const { modifiers, functions, blocks } = supportBuiltins(from, to);
      return [
        ...[...modifiers.keys()].filter((name) => own.modifiers.has(name) || isPhpFunction(name, 8)),
        ...[...functions.keys(), ...blocks.keys()].filter(
          (name) => own.functions.has(name) || own.blocks.has(name),
        ),
      ];
    });
    expect(clashes).toEqual([]);
  });
});
