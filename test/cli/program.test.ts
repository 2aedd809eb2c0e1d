import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { OPTIONS, flagName } from "../../src/cli/options.ts";
import { COMMANDS } from "../../src/cli/program.ts";
import { startProgress } from "../../src/cli/progress.ts";
import { DEFAULT_LIMITS } from "../../src/diagnostics/limits.ts";
import { grouped } from "../../src/project/wording.ts";
import { BUILT_CLI, cli } from "./run.ts";
import { useWorkspace, write } from "./workspace.ts";

useWorkspace();

describe("a wrong call", () => {
  test.each([
    ["templates --to fennom", "Did you mean `fenom`?"],
    ["templates --to twig", "--to takes templatelite, smarty2, smarty or fenom, not `twig`."],
    ["templates --to fenom --dryrun", "Did you mean `--dry-run`?"],
    ["templates -to fenom", "Unknown option `-to`."],
    ["templates --to --write", "not `--write`"],
    ["check a b --write", "Unknown option `--write`."],
    ["parse a b", "Too many arguments."],
    ["tempaltes --to fenom", "`tempaltes` does not exist. Did you mean `templates`?"],
    ["render template/pgae.tpl", "Did you mean `templates/page.tpl`?"],
    ["chek a b", "Did you mean `check`?"],
    ["explain limit-exceded", "Did you mean `limit-exceeded`?"],
    ["templates", "Say what to convert to"],
    ["templates --to fenom --write --out x", "cannot go with --out"],
    ["templates --to fenom --ext htm", "`templates` holds no .htm files."],
    ["templates --to fenom --report a.pdf", "takes a file that ends in"],
    ["templates --to fenom --delimiters {{", "takes both delimiters"],
    ["check templates", "Name the old and the new templates"],
    ["check templates templates --shard 3/2", "as in 2/8"],
    ["check templates templates --min-coverage 101", "from 0 to 100"],
    ["check templates templates --jobs 0", "from 1 up"],
    ["render", "Missing required argument `file`."],
    ["render templates", "is a folder"],
  ])("%s", async (line, message) => {
    write({ "templates/page.tpl": "a" });
    expect(await cli(line)).toMatchObject({ status: 2, out: "", err: expect.stringContaining(message) });
  });

  test("with no arguments prints the help", async () => {
    expect(await cli("")).toMatchObject({
      status: 2,
      out: "",
      err: expect.stringContaining("Usage: tpl-migrate"),
    });
  });
});

describe("help", () => {
  test.each(COMMANDS.map(({ name }) => name))("for %s has examples", async (name) => {
    expect(await cli(`${name} --help`)).toMatchObject({
      status: 0,
      out: expect.stringContaining("Examples:\n  tpl-migrate "),
    });
  });

  test("--version", async () => {
    expect((await cli("--version")).out).toMatch(/^\d+\.\d+\.\d+\n$/);
  });

  test("explain gives an example and what to do", async () => {
    expect((await cli("explain limit-exceeded")).out).toMatch(
      /Example:\n.*\n {2}\{while true\}[^]*What to do:\n.*\[limits\]/,
    );
    expect((await cli("explain")).out).toMatch(/^wrong-call +error +The command line is wrong$/m);
  });

  test("the manual gives every limit's default", () => {
    const manual = readFileSync(new URL("../../docs/limits.md", import.meta.url), "utf8").replace(/ +/g, " ");
    for (const [name, value] of Object.entries(DEFAULT_LIMITS))
      expect(manual).toContain(`| \`${flagName(name)}\` | ${grouped(value)} |`);
  });

  test("the manual names every flag", () => {
    const manual = readFileSync(new URL("../../docs/cli.md", import.meta.url), "utf8");
    const flags = Object.entries(OPTIONS).map(
      ([name, { isOnByDefault }]) => `--${isOnByDefault ? "no-" : ""}${flagName(name)}`,
    );
    expect(flags.filter((flag) => !new RegExp(`\`${flag}[ \`]`).test(manual))).toEqual([]);
  });
});

describe("the terminal", () => {
  test.each<[string, Record<string, string>, boolean, boolean]>([
    ["", {}, true, true],
    ["", {}, false, false],
    ["", { NO_COLOR: "1" }, true, false],
    ["", { TERM: "dumb" }, true, false],
    ["", { FORCE_COLOR: "1" }, false, true],
    ["--no-color", {}, true, false],
    ["--color", { NO_COLOR: "1" }, false, true],
  ])("colour with '%s', %j and a terminal: %s", async (flag, env, isTerminal, isColoured) => {
    expect((await cli(`explain wrong-call ${flag}`, { env, isTerminal })).out.includes("\x1b[")).toBe(
      isColoured,
    );
  });

  test("is not driven by a template's text or name", async () => {
    write({
      "src/\x1b[2Ja\n.tpl": "\x1b]0;title\x07\x9b{if $a}",
      "src/b.tpl": "\x1b[2J{$templatelite.GET.q}",
    });
    for (const format of ["text", "json", "junit", "sarif", "github"]) {
      const { out, err } = await cli(`src --from templatelite --to fenom --dry-run --format ${format}`);
      expect(out).toContain("never closed");
      expect(out + err).not.toMatch(/[\x07\x1b\x9b]/);
    }
    expect((await cli("render src/b.tpl --dialect templatelite", { isTerminal: true })).out).toBe("␛[2J");
  });

  test("in GitHub's log, no quoted line is a workflow command", async () => {
    write({ "src/a.tpl": "::error::x\n##[error]y\n{$templatelite.GET.q}" });
    const { out } = await cli("src --from templatelite --to fenom --dry-run", {
      env: { GITHUB_ACTIONS: "true" },
    });
    expect(out).toContain("error::x");
    expect(out).not.toMatch(/^\s*::|##\[/m);
  });

  test.each(["json", "junit", "sarif"])("nor is any in a %s report", async (format) => {
    write({ "src/a.tpl": "##[error]y{if $a}", "src/##[error].tpl": "{if $a}" });
    const { out } = await cli(`src --from templatelite --to fenom --format ${format}`);
    expect(out).toContain("never closed");
    expect(out).not.toContain("##[");
  });

  test("a closed pipe is no crash", async () => {
    write({ "a.tpl": "{$a}x".repeat(5000) });
    const child = spawn(process.execPath, [BUILT_CLI, "parse", "a.tpl", "--dialect", "fenom"]);
    let err = "";
    child.stderr.on("data", (chunk) => (err += chunk));
    child.stdout.once("data", () => child.stdout.destroy());
    expect([(await once(child, "close"))[0], err]).toEqual([0, ""]);
  });

  test.each([
    [true, 1000, "\r\x1b[KChecking [############------------] 1/2\r\x1b[K"],
    [true, 10, ""],
    [false, 1000, ""],
  ])("the progress bar on a terminal: %s, after %d ms", (isTerminal, elapsed, expected) => {
    let [shown, time] = ["", 0];
    const progress = startProgress(
      { isTerminal, width: 80, write: (text) => void (shown += text) },
      "Checking",
      2,
      () => time,
    );
    time = elapsed;
    progress.advance();
    progress.end();
    expect(shown).toBe(expected);
  });
});

describe("render and parse", () => {
  test("JSON keeps its order and floats, and bytes stay bytes", async () => {
    write({
      "a.tpl": Buffer.from(
        "\xe9{foreach $m as $k => $v}{$k}:{$v|json_encode}{if $v is float}f{/if} {/foreach}",
        "latin1",
      ),
      "d.json": '{"m": {"10": 1, "2": 2.5}}',
    });
    expect((await cli("render a.tpl --dialect fenom --data d.json")).bytes.toString("latin1")).toBe(
      "\xe910:1 2:2.5f ",
    );
  });

  test("includes, config folders, INI data and the clock", async () => {
    write({
      "tpl/shop/a.tpl": '{config_load file="en.conf"}{#hi#} {include file="name.tpl"} {$smarty.now}',
      "tpl/name.tpl": "{$name}",
      "lang/en.conf": "hi = Hello\n",
      "d.ini": "name = Ann\n",
    });
    const { out } = await cli(
      "render tpl/shop/a.tpl --dialect smarty --root tpl --config-dir lang --data d.ini --now 5",
    );
    expect(out).toBe("Hello Ann 5");
  });

  test.each(["../secret.tpl", "link.tpl"])("an include of %s does not leave the root", async (name) => {
    write({ "tpl/a.tpl": `{include file="${name}"}`, "secret.tpl": "hidden" });
    symlinkSync("../secret.tpl", "tpl/link.tpl");
    expect(await cli("render tpl/a.tpl --dialect smarty")).toMatchObject({
      status: 1,
      out: "",
      err: expect.stringContaining("tpl/a.tpl:1:"),
    });
  });

  test("an unknown plugin is an error, unless placeholders are asked for", async () => {
    write({ "a.tpl": "{banner size=1}" });
    expect((await cli("render a.tpl --dialect smarty2")).status).toBe(1);
    expect(await cli("render a.tpl --dialect smarty2 --placeholders")).toMatchObject({
      status: 0,
      out: expect.stringContaining("banner"),
    });
  });

  test("parse prints the tree", async () => {
    write({ "a.tpl": "{$templatelite.GET.q}" });
    expect(JSON.parse((await cli("parse a.tpl")).out)).toMatchObject({
      version: 1,
      dialect: "templatelite",
      body: [{ type: "Print", value: { type: "Index", object: { type: "Reserved", name: "get" } } }],
    });
  });
});
