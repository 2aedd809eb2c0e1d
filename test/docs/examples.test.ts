import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { afterAll, describe, expect, test } from "@jest/globals";
import { migrate } from "../../src/migrate/index.ts";

const CLI = resolve("dist/cli.cjs");
const PAGES = [
  "README.md",
  "corpus/README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

const scratch = mkdtempSync(join(tmpdir(), "tpl-migrate-docs-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

function blocksOf(page: string, language: string): string[] {
  const fenced = new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\`$`, "gm");
  return Array.from(readFileSync(page, "utf8").matchAll(fenced), ([, code]) => code);
}

/** The arguments of each call of the command in a page's shell and CI examples. */
function commandsOf(page: string): string[][] {
  const lines = [...blocksOf(page, "sh"), ...blocksOf(page, "yaml")].join("").replaceAll("\\\n", " ");
  return Array.from(lines.matchAll(/(?:^|npx )tpl-migrate (.*)/gm), ([, rest]) => rest.trim().split(/\s+/));
}

function run(args: string[], cwd = scratch) {
  return spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: "utf8" });
}

describe("the README", () => {
  test("shows a real conversion", () => {
    const [before, after] = blocksOf("README.md", "smarty").map((block) => block.replace(/^\{\*.*\n/, ""));
    const { files, reports } = migrate({ "a.tpl": before }, { from: "templatelite", to: "fenom" });
    expect(files["a.tpl"]).toBe(after);
    expect(reports[0].status).toBe("equivalent");
  });

  test("has a first command that converts the example site", () => {
    cpSync("examples", join(scratch, "readme/examples"), {
      recursive: true,
      filter: (path) => !path.endsWith(".fenom"),
    });
    const { status, stdout } = run(commandsOf("README.md")[0], join(scratch, "readme"));
    expect(stdout).toMatch(/(\d+) templates: \1 equivalent/);
    expect(status).toBe(0);
  });
});

test("the steps of a migration run one after the other", () => {
  const site = join(scratch, "steps");
  cpSync("examples/bookshop", site, { recursive: true, filter: (path) => !path.endsWith(".fenom") });
  const steps = commandsOf("docs/migrating.md");
  expect(steps.length).toBeGreaterThan(2);
  for (const args of steps) expect({ args, ...run(args, site) }).toMatchObject({ status: 0, stderr: "" });
  expect(existsSync(join(site, "report.html"))).toBe(true);
});

test("every command in the manual has only flags that exist", () => {
  const helps = new Map(
    ["migrate", "check", "codemod", "render", "parse", "explain"].map((name) => [
      name,
      run([name, "--help"]).stdout,
    ]),
  );
  const unknown = PAGES.flatMap(commandsOf).flatMap((args) => {
    const help = helps.get(args[0]) ?? helps.get("migrate");
    return args.filter(
      (arg) =>
        arg.startsWith("--") && !new RegExp(`${arg.replace("--no-", "--(no-)?")}(?![\\w-])`).test(help ?? ""),
    );
  });
  expect(unknown).toEqual([]);
});

describe("a script's comments give its real results", () => {
  const STATED = /^(\S.*); \/\/ (.+)$/gm;
  const scripts = PAGES.flatMap((page) =>
    blocksOf(page, "js")
      .filter((code) => code.match(STATED))
      .map((code, at) => [page, at + 1, code] as const),
  );

  test.each(scripts)("%s, script %i", (_page, _number, code) => {
    const checked = `import assert from "node:assert/strict";\n${code.replace(STATED, "assert.deepEqual($1, $2);")}`;
    const { stderr, status } = spawnSync(process.execPath, ["--input-type=module"], {
      input: checked,
      encoding: "utf8",
    });
    expect({ stderr, status }).toEqual({ stderr: "", status: 0 });
  });
});

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const anchorsOf = (file: string) =>
    Array.from(readFileSync(file, "utf8").matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w\- ]/g, "")
        .replaceAll(" ", "-"),
    );
  const links = Array.from(readFileSync(page, "utf8").matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]*))?\)/g));
  const broken = links.filter(([, path, anchor]) => {
    const file = path === "" ? page : join(dirname(page), path);
    return !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
