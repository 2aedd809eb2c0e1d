import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "@jest/globals";
import { read, useWorkspace, write } from "../cli/workspace.ts";

const PACKAGE = fileURLToPath(new URL("../..", import.meta.url));
const PRETTIER = fileURLToPath(new URL("../../node_modules/prettier/bin/prettier.cjs", import.meta.url));

useWorkspace();

/** Runs Prettier's own command in a project that has the built package installed. */
function prettier(files, config, ...args) {
  mkdirSync("node_modules");
  symlinkSync(PACKAGE, "node_modules/tpl-migrate", "junction");
  write({ ...files, ".prettierrc": JSON.stringify({ plugins: ["tpl-migrate/prettier"], ...config }) });
  const run = (...more) =>
    spawnSync(process.execPath, [PRETTIER, "--no-color", ...more], { encoding: "utf8" });
  return { ...run(...args), run };
}

test("the page of the manual is picked up, detected and formatted, and then passes --check", () => {
  const manual = readFileSync(new URL("../../docs/prettier.md", import.meta.url), "utf8");
  const [before, after] = Array.from(manual.matchAll(/```smarty\n([^]*?)```/g), ([, code]) => code);
  expect(before).not.toBe(after);
  const { status, run } = prettier({ "views/list.tpl": before }, {}, "--write", "views");
  expect([status, read("views/list.tpl")]).toEqual([0, after]);
  expect(run("--check", "views").status).toBe(0);
});

test("the configuration sets the dialect, delimiters, tabs, quotes and line ends", () => {
  const options = { parser: "smarty2", templateDelimiters: "<{ }>", useTabs: true, singleQuote: true };
  prettier(
    { "a.html": '\ufeff<p>\n<{ $a|cat:"é" }> { $b }\n</p>' },
    { endOfLine: "crlf", overrides: [{ files: "*.html", options }] },
    "--write",
    "a.html",
  );
  expect(read("a.html")).toBe("\ufeff<p>\r\n\t<{$a|cat:'é'}> { $b }\r\n</p>\r\n");
});

test("a syntax error has a code frame, a file that is not UTF-8 is refused, and the others go on", () => {
  const latin1 = Buffer.from("<p>\ncaf\xe9\n</p>\n", "latin1");
  const files = { "a.tpl": "<p>\n  {if $a}\n</p>\n", "b.tpl": latin1, "c.tpl": "<p>\n\ufffd\n</p>\n" };
  const { status, stderr } = prettier(files, {}, "--write", "*.tpl");
  expect(status).toBe(2);
  expect(stderr).toContain("a.tpl: SyntaxError: `{if}` on line 2 is never closed. (2:3)");
  expect(stderr).toContain("> 2 |   {if $a}");
  expect(stderr).toContain("b.tpl: SyntaxError: This file is not UTF-8");
  expect(stderr).not.toMatch(/\bat .*\.js/);
  expect([read("a.tpl"), readFileSync("b.tpl")]).toEqual([files["a.tpl"], latin1]);
  expect(read("c.tpl")).toBe("<p>\n  \ufffd\n</p>\n");
});
