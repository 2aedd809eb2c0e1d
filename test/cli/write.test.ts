import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync, lstatSync, renameSync, rmSync, statSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, test } from "@jest/globals";
import { BUILT_CLI, cli, statuses } from "./run.ts";
import { commitAll, git, read, snapshot, useWorkspace, write } from "./workspace.ts";

useWorkspace();

// Converting this twice would show: Fenom's form does not parse as Template Lite.
const OLD = "<p>{$templatelite.GET.q}</p>";
const NEW = "<p>{$.get.q}</p>";
const WRITE = "src --from templatelite --to fenom --write";

describe("--write", () => {
  test("converts in place, and keeps modes and links", async () => {
    write({ "src/a.tpl": OLD });
    chmodSync("src/a.tpl", 0o640);
    symlinkSync("a.tpl", "src/alias.tpl");
    commitAll();
    expect((await cli(WRITE)).status).toBe(0);
    expect(read("src/alias.tpl")).toBe(NEW);
    expect(statSync("src/a.tpl").mode & 0o777).toBe(0o640);
    expect(lstatSync("src/alias.tpl").isSymbolicLink()).toBe(true);
    expect((await cli("check src --base HEAD")).status).toBe(0);
  });

  test.each<[string, () => void]>([
    ["outside a repository", () => rmSync(".git", { recursive: true })],
    ["untracked", () => git("rm", "--cached", "src/b.tpl")],
    ["changed", () => write({ "src/b.tpl": `${OLD}!` })],
    ["hidden from git", () => git("update-index", "--assume-unchanged", "src/b.tpl")],
  ])("refuses a file that is %s, unless forced", async (_, spoil) => {
    write({ "src/a.tpl": OLD, "src/b.tpl": OLD });
    commitAll();
    spoil();
    const before = snapshot("src");
    expect(await cli(WRITE)).toMatchObject({
      status: 2,
      err: expect.stringMatching(/git could not restore .*`src\/b\.tpl`/),
    });
    expect(snapshot("src")).toEqual(before);
    expect((await cli(`${WRITE} --force`)).status).toBe(0);
    expect(read("src/b.tpl")).toContain(NEW);
  });

  test("a second run converts nothing twice, and needs no commit", async () => {
    write({ "src/a.tpl": OLD });
    commitAll();
    await cli(WRITE);
    const first = snapshot("src");
    expect(await statuses("src --to fenom --write")).toEqual({ "a.tpl": "equivalent" });
    expect(snapshot("src")).toEqual(first);
  });

  test("a second run keeps an edit, converts a mended file, and leaves a new one in the new dialect", async () => {
    write({ "src/edited.tpl": OLD, "src/broken.tpl": `{if $a}${OLD}` });
    await cli(`${WRITE} --force`);
    const written = "{set $a = $.get.b ~ 'c'}{foreach $list as $item}{$item}{/foreach}\n";
    write({
      "src/edited.tpl": "mine {$a}\n",
      "src/broken.tpl": `{if $a}${OLD}{/if}`,
      "src/new.tpl": written,
    });
    expect(await statuses(`${WRITE} --force`)).toEqual({
      "broken.tpl": "equivalent",
      "edited.tpl": "review edited-by-hand",
    });
    expect(snapshot("src")).toMatchObject({
      "edited.tpl": "mine {$a}\n",
      "broken.tpl": `{if $a}${NEW}{/if}`,
      "new.tpl": written,
    });
    write({ "src/edited.tpl": OLD });
    await cli(WRITE);
    expect(read("src/edited.tpl")).toBe(NEW);
  });

  test("a converted template that was renamed is not converted again", async () => {
    // Both dialects can read this, and each conversion adds to its line end.
    write({ "src/a.tpl": "{$a}\nb" });
    await cli(`${WRITE} --force`);
    const converted = read("src/a.tpl");
    renameSync("src/a.tpl", "src/b.tpl");
    expect(await statuses(WRITE)).toEqual({ "b.tpl": "equivalent" });
    expect(read("src/b.tpl")).toBe(converted);
  });

  test("a second run keeps the first one's plugins and config folders in the bootstrap", async () => {
    write({
      "src/a.tpl": "{$a|shout}",
      "lang/en.conf": "a = 1",
      "lib/modifier.shout.php": "<?php function tpl_modifier_shout($a) { return $a; }",
    });
    await cli(`${WRITE} --force --plugins lib --config-dir lang`);
    const first = snapshot("src");
    expect(first["tpl-migrate/bootstrap.php"]).toMatch(/\.\.\/lib/);
    expect((await cli(WRITE)).out).toContain("src/ is up to date.");
    expect(snapshot("src")).toEqual(first);
  });

  test.each([
    ["src", "src/admin"],
    ["src/admin", "src"],
    ["src/admin/b.tpl", "src"],
    ["src base", "src"],
    ["src base", "base"],
    ["src base", "base src"],
    ["src base", "base/c.tpl"],
    ["base", "src base"],
  ])("after a run on %s, one on %s is refused, even by force", async (first, second) => {
    write({ "src/a.tpl": OLD, "src/admin/b.tpl": OLD, "base/c.tpl": OLD });
    const run = (paths: string) => cli(`${WRITE.replace("src", paths)} --force --no-support`);
    await run(first);
    const converted = snapshot(".");
    expect(await run(second)).toMatchObject({ status: 2, err: expect.stringContaining("[other-roots]") });
    expect((await run(first)).status).toBe(0);
    expect(snapshot(".")).toEqual(converted);
  });

  test("a further root, or a folder that was excluded, can be converted later", async () => {
    write({ "src/a.tpl": OLD, "src/admin/b.tpl": OLD, "base/c.tpl": OLD });
    for (const paths of ["src --exclude admin", "src/admin", "src base --exclude admin"])
      expect((await cli(`${WRITE.replace("src", paths)} --force --no-support`)).status).toBe(0);
    expect(["src/a.tpl", "src/admin/b.tpl", "base/c.tpl"].map(read)).toEqual([NEW, NEW, NEW]);
  });

  test("converted templates are not taken for a new source", async () => {
    write({ "src/a.tpl": OLD });
    await cli(`${WRITE} --force`);
    for (const line of ["src --to fenom", "src --to smarty --write --force"]) {
      expect(await cli(line)).toMatchObject({
        status: 2,
        err: expect.stringContaining("[already-converted]"),
      });
    }
    rmSync("src/tpl-migrate/originals.json.gz");
    expect(await cli(`${WRITE} --force`)).toMatchObject({
      status: 2,
      err: expect.stringContaining("is missing"),
    });
    expect(read("src/a.tpl")).toBe(NEW);
  });
});

describe("a run that is cut short", () => {
  /** Makes the process send itself SIGKILL at its nth call of a file system function. */
  const KILLER = `
    const fs = require("node:fs");
    const [name, nth] = process.env.KILL_AT.split(" ");
    const real = fs[name];
    let calls = 0;
    fs[name] = (...args) => {
      if (++calls === Number(nth)) process.kill(process.pid, "SIGKILL");
      return real(...args);
    };
    require("node:module").syncBuiltinESMExports();`;

  // The originals and the manifest are renamed first, so the fifth rename leaves two templates converted.
  test.each([
    ["fsyncSync 4", 0],
    ["renameSync 2", 0],
    ["renameSync 5", 2],
  ])("by a kill at %s ends as a whole run does, once it is repeated", async (point, converted) => {
    const names = ["a.tpl", "b.tpl", "c.tpl", "d.tpl"];
    for (const name of names) write({ [`src/${name}`]: OLD + name });
    write({ "killer.cjs": KILLER });
    cpSync("src", "whole", { recursive: true });
    commitAll();
    await cli(`${WRITE.replace("src", "whole")} --no-support`);

    const args = ["--require", resolve("killer.cjs"), BUILT_CLI, ...WRITE.split(" "), "--no-support"];
    const child = spawn(process.execPath, args, { env: { ...process.env, KILL_AT: point }, stdio: "ignore" });
    expect(await once(child, "exit")).toEqual([null, "SIGKILL"]);
    expect(names.map((name) => read(`src/${name}`))).toEqual(
      names.map((name, index) => (index < converted ? NEW : OLD) + name),
    );

    expect((await cli(`${WRITE} --no-support`)).status).toBe(0);
    expect(snapshot("src")).toEqual(snapshot("whole"));
  });

  (process.platform === "win32" ? test.skip : test)(
    "by a write that does not fit leaves every original whole",
    () => {
      write({ "src/a.tpl": OLD, "src/b.tpl": OLD + "x".repeat(300_000) });
      const before = snapshot(".");
      const args = [
        "-c",
        'ulimit -f 200 && exec "$@"',
        "sh",
        process.execPath,
        BUILT_CLI,
        ...WRITE.split(" "),
        "--force",
      ];
      const { status, stderr } = spawnSync("sh", args, { encoding: "utf8" });
      expect(status).toBe(2);
      expect(stderr).toMatch(/^error: Cannot write `src\/b\.tpl`: the system allows no file this large\./);
      expect(snapshot(".")).toEqual(before);
    },
  );
});
