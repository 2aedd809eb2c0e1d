import { expect, test } from "@jest/globals";
import { migrate, type MigrateOptions } from "../../src/index.ts";
import { repeated, runInSmallHeap } from "../helpers/hostile.ts";

function converted(files: Record<string, string>, options: MigrateOptions) {
  return migrate({ ...files, "other.tpl": "{$a}" }, { verify: false, ...options });
}

const limits = { steps: 50_000 };

const PARENTS_THAT_DOUBLE = Object.fromEntries(
  Array.from({ length: 40 }, (_, number) => [
    `${number}.tpl`,
    `${number < 39 ? `{extends "${number + 1}.tpl"}` : ""}{block "a"}{$x}{parent}{parent}{/block}`,
  ]),
);

test.each([
  ["many loops", "templatelite", "fenom", "{foreach from=$l item=i}{/foreach}".repeat(400)],
  ["long PHP", "templatelite", "fenom", `{php}${"$a;".repeat(10_000)}{/php}`],
  ["a value that each level needs twice", "fenom", "smarty", `{${"(".repeat(60)}$z${" ?: $a)".repeat(60)}}`],
  [
    "cases that fall through into a further switch",
    "fenom",
    "smarty",
    "{switch $a}{case 1}x{case 1, 2}y{case 2, default}".repeat(40) + "{/switch}".repeat(40),
  ],
  [
    "a long block that is pasted often",
    "fenom",
    "smarty",
    `{block "a"}${"x".repeat(100_000)}{/block}${'{paste "a"}'.repeat(100)}`,
  ],
  [
    "a long filter on many values",
    "smarty",
    "fenom",
    `{setfilter ${"upper|".repeat(100)}lower}${"{$a}".repeat(500)}{/setfilter}`,
  ],
  ["layouts that each take their parent twice", "fenom", "templatelite", PARENTS_THAT_DOUBLE],
] as const)("%s: the file is refused, and the next is converted", (_, from, to, source) => {
  const files = typeof source === "string" ? { "0.tpl": source } : source;
  const result = converted(files, { from, to, limits });
  expect(result.reports[0]).toMatchObject({ status: "failed", diagnostics: [{ code: "limit-exceeded" }] });
  expect(result.files["0.tpl"]).toBe(files["0.tpl"]);
  expect(result.reports.at(-1)).toMatchObject({ file: "other.tpl", status: "equivalent" });
});

test("a plugin that is too large to review is named", () => {
  const files = { "main.tpl": "{$a|big}", "plugins/modifier.big.php": `<?php ${"$a;".repeat(10_000)}` };
  const { reports } = converted(files, { from: "templatelite", to: "fenom", plugins: "plugins", limits });
  expect(reports[0]?.diagnostics).toMatchObject([
    { code: "plugin-not-reviewed", message: expect.stringContaining("modifier.big.php") },
  ]);
});

test("raising `steps` lets a large file through", () => {
  const files = { "main.tpl": "{foreach from=$l item=i}{/foreach}".repeat(400) };
  const { reports } = converted(files, { from: "templatelite", to: "fenom", limits: { steps: 100_000 } });
  expect(reports[0]?.status).toBe("equivalent");
});

test("a conversion that has used up its time names the limit", () => {
  const files = { "main.tpl": "{capture}x{/capture}{$smarty.capture.default}".repeat(1000) };
  const { reports } = converted(files, { from: "smarty2", to: "fenom", limits: { convertTime: 0 } });
  expect(reports[0]?.diagnostics).toMatchObject([
    { message: expect.stringContaining("`convertTime` limit") },
  ]);
});

test("fallbacks within fallbacks are each written out once", () => {
  const files = { "main.tpl": `{${"(".repeat(10)}$z${repeated(10, (n) => ` ?? $a${n})`)}}` };
  const result = converted(files, { from: "smarty", to: "templatelite", verify: true });
  expect(result.reports[0]?.status).toBe("equivalent");
  expect(String(result.files["main.tpl"]).match(/\$a0\b/g)).toHaveLength(1);
});

test("very long values stay with the `{cycle}` plugin", () => {
  const files = { "main.tpl": `{cycle values="${"a,".repeat(100_000)}a"}` };
  const result = converted(files, { from: "smarty2", to: "fenom", limits });
  expect(result.reports[0]?.status).toBe("equivalent");
  expect(result.files["main.tpl"]).toContain("a,a,a");
});

const built = (file: string) => JSON.stringify(new URL(`../../dist/${file}`, import.meta.url));

// Each is small enough to be parsed.
const SCRIPT = `
  import { format } from "prettier";
  import { check, migrate } from ${built("index.js")};
  import plugin from ${built("prettier.js")};
  const formatted = (source) => format(source, { parser: "templatelite", plugins: [plugin] }).catch(({ code }) => code);
  const loops = "{foreach from=$l item=i}{$i.n|truncate:20}{/foreach}\\n".repeat(95_000);
  const php = { "a.tpl": "{php}echo $a[b];{/php}\\n".repeat(450_000) };
  console.log(migrate({ "a.tpl": loops }, { from: "templatelite", to: "fenom" }).reports[0].diagnostics[0].code);
  console.log(check(php, php, { from: "templatelite" })[0].diagnostics[0].code);
  console.log(await formatted(loops));
  console.log(await formatted("<p " + 'a="b" '.repeat(2_500_000) + ">"));`;

test("the default limits refuse a dense file before a heap of 512 MB is full", () => {
  const { stdout, stderr } = runInSmallHeap(SCRIPT);
  expect(stderr).toBe("");
  expect(stdout.trim().split("\n")).toEqual([
    "limit-exceeded",
    "not-checked",
    "limit-exceeded",
    "limit-exceeded",
  ]);
});
