import { describe, expect, test } from "@jest/globals";
import { DIALECT_NAMES, type DialectName, type EngineOptions } from "../../src/ast/index.ts";
import { TemplateError } from "../../src/diagnostics/template-error.ts";
import { parse } from "../../src/parse/index.ts";
import { printAs } from "../../src/print/index.ts";

// Nothing is timed here. Work that grew with the square of these sizes, or faster, would never end.

const MANY = 100_000;

/** `ok`, the error's code, or the name of the limit. */
function outcome(source: string, dialect: DialectName, options: EngineOptions = {}): string {
  try {
    parse(source, { dialect, ...options });
    return "ok";
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    return /`(\w+)` limit/.exec(error.message)?.[1] ?? error.code;
  }
}

const nested = (count: number, open: string, inner: string, close: string) =>
  open.repeat(count) + inner + close.repeat(count);

describe.each(DIALECT_NAMES)("%s", (dialect) => {
  test.each([
    ["blocks", nested(MANY, "{if $a}", "", "{/if}")],
    ["parentheses", `{if ${nested(MANY, "(", "1", ")")}}{/if}`],
    ["plugins", nested(1000, "{box}", "", "{/box}")],
    ["keys", `{$a${".b".repeat(MANY)}}`],
    ["modifiers", `{$a${"|trim".repeat(20_000)}}`],
    ["operators", `{if $a${" + 1".repeat(20_000)}}{/if}`],
  ])("refuses too many nested %s", (_, source) => {
    expect(outcome(source, dialect)).toBe("nesting");
  });

  test("reads and writes a tree that is as deep as the highest limit allows", () => {
    const source = nested(990, "{if $a}", `{if ${nested(400, "!(", "$a", ")")}}{/if}`, "{/if}");
    const template = parse(source, { dialect, limits: { nesting: 1000 } });
    expect(printAs(template, dialect).match(/\{if /g)).toHaveLength(991);
  });

  test("refuses a file that is too large, or has too many tags", () => {
    expect(outcome("é".repeat(600), dialect, { limits: { fileSize: 1000 } })).toBe("fileSize");
    expect(outcome("{$a}".repeat(600), dialect, { limits: { steps: 1000 } })).toBe("steps");
  });

  test.each(["$a[", "[$a[", "$a ? (", "f(", "$a->f(", "{x a=", '"{$a|x:', "${"])(
    "does not backtrack exponentially in %s…",
    (opening) => {
      expect(outcome(`{if ${opening.repeat(45)}}`, dialect)).toMatch(/^(?:unreadable-tag|never-closed)$/);
    },
  );

  test.each(["{*", '{"', "{literal}"])("gets through a long run of unclosed %s", (opening) => {
    expect(outcome(opening.repeat(MANY / 2), dialect)).toMatch(
      /^(?:ok|never-closed|unreadable-tag|nesting)$/,
    );
  });
});

test.each<[DialectName, string, string]>([
  ["fenom", "tags that ignore up to no closing tag", "{x:ignore}".repeat(MANY)],
  ["smarty2", "digits that are no number", `{x a=${"1".repeat(10 * MANY)}x}`],
  ["smarty", "blanks in {strip}", `{strip}<a>${" ".repeat(10 * MANY)}x{/strip}`],
])("%s reads a megabyte of %s", (dialect, _, source) => {
  expect(outcome(source, dialect)).toBe("ok");
});
