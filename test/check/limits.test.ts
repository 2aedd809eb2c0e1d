import { expect, test } from "@jest/globals";

import { check } from "../../src/check/index.ts";
import type { Limits } from "../../src/diagnostics/limits.ts";
import { migrate } from "../../src/migrate/index.ts";
import { repeated } from "../helpers/hostile.ts";

function checked(source: string, limits: Partial<Limits>, others: Record<string, string> = {}) {
  const files = { ...others, "main.tpl": source, "other.tpl": "{$a}" };
  return check(files, files, { from: "smarty", limits, templates: ["main.tpl", "other.tpl"] });
}

const INPUTS_THAT_TRIPLE =
  repeated(60, (n) => `{foreach $a${n} as $a${n + 1}}{$a${n}.x|count}{$a${n}.y|count}`) +
  "{/foreach}".repeat(60);

test.each([
  ["inputs that triple with each loop", INPUTS_THAT_TRIPLE],
  [
    "functions that each call the next three times",
    repeated(24, (n) => `{function f${n}}{f${n + 1} a=$a.l}{f${n + 1} a=$a.m}{f${n + 1} a=$a.r}{/function}`) +
      "{if $z}{f0}{/if}",
  ],
  ["long texts for many inputs", repeated(2000, (n) => `{$v${n}|truncate:4999}`)],
])("%s are given up, and the next file is checked", (_, source) => {
  const [hostile, other] = checked(source, { steps: 100_000, checkTime: 100_000 });
  expect(hostile?.diagnostics).toMatchObject([
    { code: "not-checked", message: expect.stringContaining("`steps` limit") },
  ]);
  expect(other?.status).toBe("equivalent");
});

test("many renders that each stay within their limits run out of time", () => {
  const source = "{for $i = 1 to 300000}{$i}{/for}" + repeated(2000, (n) => `{if $a == ${n}}x{/if}`);
  const [report] = checked(source, { checkTime: 300 });
  expect(report).toMatchObject({
    status: "review",
    diagnostics: [{ message: expect.stringContaining("`checkTime` limit of 300") }],
  });
});

test("a range that has no end on some data costs little", () => {
  const files = { "main.tpl": "{for start=$a stop=$b value=n}{$n}{/for}" };
  const { reports } = migrate(files, { from: "templatelite", to: "fenom" });
  expect(reports[0]?.checked?.coverage).toMatchObject({ branches: 2, reached: 2 });
  expect(JSON.stringify(reports)).not.toContain("checkTime");
});

test("a file name with many gaps is matched without backtracking", () => {
  const [report] = checked('{include "$a-$b-$c-$d.x"}', {}, { [`${"-".repeat(5000)}.tpl`]: "" });
  expect(report?.status).toBe("equivalent");
});

test("a witness keeps only the part of a huge page that differs", () => {
  const page = (word: string) => ({ "main.tpl": `{'x'|str_repeat:3000000}${word}` });
  const [report] = check(page("old"), page("new"), { from: "smarty" });
  expect(report?.witness?.after.output).toMatch(/^x+new$/);
  expect(report?.witness?.after.output?.length).toBeLessThan(1_000_000);
});
