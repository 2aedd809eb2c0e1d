import { spawnSync } from "node:child_process";
import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { REFACTORINGS } from "../../codemods/refactorings/index.ts";
import { BUILT_CLI, cli, reportOf, statuses } from "./run.ts";
import { commitAll, read, snapshot, useWorkspace, write } from "./workspace.ts";

const MANUAL = readFileSync(new URL("../../docs/codemods.md", import.meta.url), "utf8");

useWorkspace();

const RENAME = "codemod rename-variable src --dialect smarty2 --rename usr=user";

test("--list names every codemod", async () => {
  const { status, out } = await cli("codemod --list");
  expect(status).toBe(0);
  expect(out.match(/^\S+/gm)).toEqual(REFACTORINGS.map(({ name }) => name));
});

test.each([
  ["codemod", "Name a codemod"],
  ["codemod section-to-forech src", "Did you mean `section-to-foreach`?"],
  ["codemod section-to-foreach", "Name the folder"],
  ["codemod rename-tag src", "needs --rename OLD=NEW"],
  ["codemod rename-tag src --rename a", "takes two names"],
  ["codemod section-to-foreach src --rename a=b", "takes no --rename"],
  ["codemod comma-joins-to-dots src --dialect fenom", "is for Template Lite, and these templates are Fenom"],
  ["codemod ./missing.mjs src", "does not exist"],
])("`%s` is a wrong call", async (line, message) => {
  write({ "src/a.tpl": "{$a}" });
  expect(await cli(line)).toMatchObject({ status: 2, err: expect.stringContaining(message) });
});

describe("writing", () => {
  test("is in place, and keeps bytes, modes, links and the other files", async () => {
    write({ "src/a.tpl": Buffer.from("\xcf\xf0\r\n{$usr}\r\n", "latin1"), "src/b.tpl": "{ $b }" });
    chmodSync("src/a.tpl", 0o640);
    symlinkSync("a.tpl", "src/link.tpl");
    commitAll();
    const { status, out } = await cli(RENAME);
    expect({ status, out }).toEqual({ status: 0, out: expect.stringContaining("assign usr as user") });
    expect(snapshot("src")).toEqual({ "a.tpl": "\xcf\xf0\r\n{$user}\r\n", "b.tpl": "{ $b }" });
    expect(statSync("src/a.tpl").mode & 0o777).toBe(0o640);
    expect(lstatSync("src/link.tpl").isSymbolicLink()).toBe(true);
    expect((await cli(RENAME)).out).toContain("There was nothing to change.");
  });

  test("needs git or --force", async () => {
    write({ "src/a.tpl": "{$usr}" });
    expect(await cli(RENAME)).toMatchObject({ status: 2, err: expect.stringContaining("not-restorable") });
    expect(read("src/a.tpl")).toBe("{$usr}");
    await cli(`${RENAME} --force`);
    expect(read("src/a.tpl")).toBe("{$user}");
  });

  test("gives way to a diff under --dry-run", async () => {
    write({ "src/a.tpl": "{$usr}" });
    expect((await cli(`${RENAME} --dry-run`)).out).toContain("-{$usr}\n+{$user}");
    expect(snapshot(".")).toEqual({ "src/a.tpl": "{$usr}" });
  });

  test("of a change for the whole site is of all templates or none", async () => {
    write({ "src/a.tpl": "{$usr}", "src/broken.tpl": "{if $usr}" });
    expect(await cli(`${RENAME} --force`)).toMatchObject({
      status: 1,
      out: expect.stringContaining("Nothing was written"),
    });
    expect(read("src/a.tpl")).toBe("{$usr}");
    expect((await cli(`${RENAME} --force --exclude broken.tpl`)).status).toBe(0);
    expect(read("src/a.tpl")).toBe("{$user}");
  });

  test("of any other change goes on past a broken template", async () => {
    write({ "src/a.tpl": "{$a,$b}", "src/broken.tpl": "{if $a}" });
    expect((await cli("codemod comma-joins-to-dots src --dialect templatelite --force")).status).toBe(1);
    expect(read("src/a.tpl")).toBe("{$a . $b}");
  });
});

describe("checking", () => {
  test("covers the changed templates and those that include them, and no others", async () => {
    write({ "src/card.tpl": "{$usr}", "src/page.tpl": "{include file='card.tpl'}", "src/other.tpl": "{$b}" });
    const { reports } = await reportOf(`${RENAME} --dry-run`);
    expect(reports.filter(({ checked }) => checked).map(({ file }) => file)).toEqual([
      "card.tpl",
      "page.tpl",
    ]);
  });

  test("shows that a change to a part of a site breaks a page outside it", async () => {
    write({ "src/parts/card.tpl": "{$usr}", "src/page.tpl": "{include file='parts/card.tpl' usr=$author}" });
    expect(await statuses(`${RENAME.replace("src", "src/parts")} --root src --dry-run`)).toEqual({
      "page.tpl": "review output-differs",
      "parts/card.tpl": "equivalent",
    });
  });

  test("takes samples under the old names", async () => {
    write({
      "src/a.tpl": "{if $usr|md5 == '0cc175b9c0f1b6a831c399e269772661'}{$usr}{/if}",
      "data.json": '{"usr": "a"}',
    });
    const [report] = (await reportOf(`${RENAME} --dry-run --data data.json`)).reports;
    expect(report).toMatchObject({ status: "equivalent", checked: { coverage: { unreached: [] } } });
  });
});

describe("a user's own module", () => {
  // Jest has a module loader of its own, so these run the real command.
  function runOwn(module: string, ...flags: string[]) {
    write({ "own.mjs": module });
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [BUILT_CLI, "codemod", "./own.mjs", "src", "--force", ...flags],
      { encoding: "utf8" },
    );
    return { status, output: stdout + stderr };
  }
  const block = (language: string) => new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``).exec(MANUAL)?.[1] ?? "";
  const side = (other: string) =>
    block("diff")
      .replace(new RegExp(`^\\${other}.*\\n`, "gm"), "")
      .replace(/^./gm, "");

  test("works as the manual shows", () => {
    write({ "src/a.tpl": side("+"), "src/b.tpl": "{$smarty.post.html nofilter}" });
    const { status, output } = runOwn(block("js"), "--dialect", "smarty");
    expect(read("src/a.tpl")).toBe(side("-"));
    expect(output).toMatch(/a\.tpl:1:\d+: warning: .*\[output-differs\]/);
    expect(output).toContain("b.tpl:1:1: warning: A request value is printed raw on purpose.");
    expect(status).toBe(1);
  });

  test("may change the tree in place, refuse, or fail, file by file", () => {
    write(
      Object.fromEntries(
        ["changes", "refuses", "throws", "returns", "unwritable"].map((name) => [`src/${name}.tpl`, "{$a}"]),
      ),
    );
    const { status, output } = runOwn(
      `import { build } from "tpl-migrate";
      export default (template, { refuse }) => {
        const [print] = template.body;
        if (template.name === "refuses.tpl") refuse(print, "Not this one.");
        if (template.name === "throws.tpl") print.no.such.thing;
        if (template.name === "returns.tpl") return "text";
        print.value = template.name === "changes.tpl" ? build.variable("b") : { type: "NumberRange", from: print.value, to: print.value };
      };`,
      ...["--dialect", "smarty2", "--no-verify", "--verbose"],
    );
    expect(status).toBe(1);
    expect(Object.values(snapshot("src"))).toEqual(["{$b}", "{$a}", "{$a}", "{$a}", "{$a}"]);
    expect(output).toContain("refuses.tpl:1:1: error: Not this one. [codemod-refused]");
    expect(output).toMatch(/throws\.tpl: error: The codemod failed: TypeError.*\(own\.mjs:5\)/);
    expect(output).toMatch(/returns\.tpl: error: .*other than a template/);
    expect(output).toMatch(/unwritable\.tpl.*\[not-expressible\]/);
  });

  test.each([
    ["export const codemod = 1;", "is not a function"],
    ["export default (", "could not be loaded: SyntaxError"],
  ])("`%s` stops the command", (module, message) => {
    write({ "src/a.tpl": "{$a}" });
    expect(runOwn(module)).toEqual({ status: 2, output: expect.stringContaining(message) });
  });
});
