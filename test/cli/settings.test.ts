import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, test } from "@jest/globals";
import { resolveSettings } from "../../src/cli/settings.ts";
import { cli, statuses } from "./run.ts";
import { read, useWorkspace, write } from "./workspace.ts";

useWorkspace();

function settingsFrom(content: string | Uint8Array, command = "migrate"): ReturnType<typeof resolveSettings> {
  write({ "tpl-migrate.ini": content });
  return resolveSettings({
    command,
    commands: ["migrate", "check"],
    paths: [],
    flags: new Map(),
    settingsFile: undefined,
  });
}

describe("tpl-migrate.ini", () => {
  test("holds every kind of option", async () => {
    const settings = await settingsFrom(`
      ; Shared by the team
      to = Fenom   ; the target
      delimiters = "{# #}"  # quoted, because of the hash
      auto_escape = on
      repaired
      verify = false
      ext = .tpl, HTM
      plugins = lib/a
      plugins[] = lib/b
      engine = smarty2=lib/smarty
      ignore = limit-exceeded

      [limits]
      file-size = 1_000
      [tags]
      t = {$text|translate:'a;b':#lang#}
      [modifiers]
      e = $value|escape
      [blocks]
      box
      each = /foreach
    `);
    expect(settings).toMatchObject({
      to: "fenom",
      delimiters: ["{#", "#}"],
      autoEscape: true,
      repaired: true,
      verify: false,
      ext: ["tpl", "htm"],
      plugins: [resolve("lib/a"), resolve("lib/b")],
      engine: [["smarty2", resolve("lib/smarty")]],
      ignore: ["limit-exceeded"],
      limits: { fileSize: 1000 },
      mapTags: { t: "{$text|translate:'a;b':#lang#}" },
      mapModifiers: { e: "$value|escape" },
      blockTags: { box: "box", each: "foreach" },
    });
  });

  test.each([
    ["a BOM and CRLF", Buffer.from("\ufeffto = fenom\r\nout = é\r\n")],
    ["UTF-16", Buffer.from("\ufeffto = fenom\r\nout = é", "utf16le")],
    ["CR alone", Buffer.from("to = fenom\rout = é\r")],
  ])("may be saved with %s", async (_, content) => {
    expect(await settingsFrom(content)).toMatchObject({ to: "fenom", out: resolve("é") });
  });

  test("a value in another encoding is refused, and a comment is not", async () => {
    write({ "tpl-migrate.ini": Buffer.from("; café\nout = café", "latin1") });
    expect((await cli("explain")).err).toMatch(/^tpl-migrate.ini:2:1: error: This line is not UTF-8/);
  });

  test("a command's section comes before the top", async () => {
    const content = "jobs = 1\n[check]\njobs = 2";
    expect([(await settingsFrom(content)).jobs, (await settingsFrom(content, "check")).jobs]).toEqual([1, 2]);
  });

  test.each([
    [
      "to = fenom\ndelimeters = a b",
      "tpl-migrate.ini:2:1: There is no setting `delimeters`. Did you mean `delimiters`?",
    ],
    ["no-verify = true", "Did you mean `verify`?"],
    ["[limits]\nstep = 1", "There is no setting `step` in [limits]. Did you mean `steps`?"],
    ["[limit]\nsteps = 1", "There is no section [limit]. Did you mean `limits`?"],
    ["[check]\njobs = many", "`jobs` takes a whole number"],
    ["delimiters = {# #}", "in quotes"],
    ["ignore = limit-exceded", "Did you mean `limit-exceeded`?"],
    ["constructor = 1", "There is no setting `constructor`."],
    ["to: fenom", "neither `key = value` nor a `[section]`"],
  ])("refuses %j", async (content, message) => {
    await expect(settingsFrom(content)).rejects.toThrow(message);
  });

  test("lets a team run both commands bare, from any folder, and flags win", async () => {
    write({
      "tpl-migrate.ini": "root = src\nfrom = smarty\nto = fenom\nout = new\ndry-run = yes",
      "src/a.tpl": "{$smarty.get.q}",
      "lib/x": "",
    });
    process.chdir("lib");
    expect((await cli("")).out).toContain("Nothing was written");
    await cli("--no-dry-run");
    expect(read("../new/a.tpl")).toBe("{$.get.q}");
    expect(await cli("check")).toMatchObject({ status: 0, out: expect.stringContaining("1 equivalent") });
    await cli("--no-dry-run --write --force");
    expect(read("../src/a.tpl")).toBe("{$.get.q}");
  });

  test("--no-settings and --settings choose another", async () => {
    write({ "tpl-migrate.ini": "nonsense = 1", "ci/other.ini": "out = there", "src/a.tpl": "a" });
    expect((await cli("src --from smarty --to fenom --no-settings")).status).toBe(0);
    await cli("src --from smarty --to fenom --settings ci/other.ini");
    expect(existsSync("ci/there/a.tpl")).toBe(true);
  });

  test("raises a limit, as far as the stack allows", async () => {
    const nested = (depth: number): string => `${"{capture}".repeat(depth)}x${"{/capture}".repeat(depth)}`;
    write({ "src/deep.tpl": nested(210), "src/deepest.tpl": nested(20_000), "src/site.css": "" });
    const line = "src --from smarty2 --to smarty --no-verify";
    expect(await statuses(line)).toEqual({
      "deep.tpl": "failed limit-exceeded",
      "deepest.tpl": "failed limit-exceeded",
    });
    write({ "tpl-migrate.ini": "[limits]\nnesting = 100_000" });
    expect(await statuses(line)).toEqual({
      "deep.tpl": "equivalent",
      "deepest.tpl": "failed limit-exceeded",
    });
  });

  test("its limits and mappings reach the migration", async () => {
    write({
      "tpl-migrate.ini": "[limits]\nfile-size = 30\n[tags]\nbold = <b>{$text}</b>",
      "src/a.tpl": "{bold text=$name}",
      "src/big.tpl": "x".repeat(31),
    });
    expect((await cli("src --from smarty --to fenom")).out).toContain("`fileSize` limit of 30");
    expect(read("src.fenom/a.tpl")).toBe("<b>{$name}</b>");
  });
});
