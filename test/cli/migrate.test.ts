import {
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  rmdirSync,
  statSync,
  symlinkSync,
  truncateSync,
} from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { cli, reportOf, statuses } from "./run.ts";
import { read, snapshot, useWorkspace, write } from "./workspace.ts";

useWorkspace();

const OLD = "<p>{$templatelite.GET.q}</p>";
const NEW = "<p>{$.get.q}</p>";
const MIGRATE = "src --from templatelite --to fenom";
const PLUGIN = "<?php\nfunction tpl_modifier_shout($text) { return strtoupper($text); }\n";

describe("a migration", () => {
  test("writes beside the source, leaves that alone, and ends with the PHP to paste", async () => {
    write({ "src/index.tpl": OLD });
    const { status, out, err } = await cli("src --to fenom");
    expect({ status, err }).toEqual({ status: 0, err: "" });
    expect(snapshot("src")).toEqual({ "index.tpl": OLD });
    expect(read("src.fenom/index.tpl")).toBe(NEW);
    expect(out).toContain("src: 1 template (.tpl) in Template Lite.");
    expect(out).toContain("1 template: 1 equivalent, 0 to review, 0 failed.");
    expect(out.slice(out.indexOf("In your PHP:"))).toContain("/src.fenom/tpl-migrate/bootstrap.php");
  });

  test("reports a broken template with a code frame, and goes on", async () => {
    write({ "src/a.tpl": "one\n{if $a}\n", "src/b.tpl": OLD });
    const { status, out } = await cli(`${MIGRATE} --report out/report.json`);
    expect(status).toBe(1);
    expect(out).toMatch(/src\/a\.tpl:2:1: error: .*never closed.*\n.*1 \| one\n.*> 2 \| \{if \$a\}/);
    expect(read("src.fenom/b.tpl")).toBe(NEW);
    expect(JSON.parse(read("out/report.json"))).toMatchObject({
      version: 1,
      reports: [
        { file: "a.tpl", status: "failed" },
        { file: "b.tpl", status: "equivalent", checked: { by: "built-in" } },
      ],
    });
  });

  test("--dry-run shows a diff and writes nothing", async () => {
    write({ "src/index.tpl": `<h1>\n${OLD}\n` });
    const { out } = await cli(`${MIGRATE} --dry-run --color`);
    expect(out).toContain(`\x1b[31m-${OLD}\x1b[39m\n\x1b[32m+${NEW}\x1b[39m`);
    expect(Object.keys(snapshot("."))).toEqual(["src/index.tpl"]);
  });

  test("says which of the old engine's options must go", async () => {
    write({ "src/index.tpl": "{{$a}}" });
    const { out } = await cli(["src", "--from=smarty", "--to=smarty", "--delimiters={{ }}", "--auto-escape"]);
    expect(out).toContain("take the delimiters and auto-escaping out of its set-up.");
  });

  test("--no-verify says that nothing was compared", async () => {
    write({ "src/index.tpl": OLD });
    expect((await cli(`${MIGRATE} --no-verify`)).out).toContain("No output was compared.");
  });

  test("--no-support writes no PHP", async () => {
    write({ "src/index.tpl": OLD });
    const { out } = await cli(`${MIGRATE} --no-support`);
    expect(Object.keys(snapshot("src.fenom"))).toEqual(["index.tpl", "tpl-migrate/manifest.json"]);
    expect(out).not.toContain("bootstrap");
  });

  test("a difference gives exit status 1, until it is silenced in the settings or the template", async () => {
    const source = "{$a|truncate:3}";
    const line = `${MIGRATE} --no-support --force --ignore needs-support`;
    write({ "src/a.tpl": source });
    expect((await cli(line)).status).toBe(1);
    expect((await cli(`${line},output-differs,new-version-fails`)).status).toBe(0);
    write({ "src/a.tpl": `{* tpl-migrate-ignore output-differs, new-version-fails *}\n${source}` });
    expect((await cli(line)).status).toBe(0);
  });

  test("a single template brings what it includes, and nothing else", async () => {
    write({ "src/a.tpl": '{include file="b.tpl"}', "src/b.tpl": OLD, "src/c.tpl": OLD });
    expect(Object.keys(await statuses("src/a.tpl --from templatelite --to fenom"))).toEqual([
      "a.tpl",
      "b.tpl",
    ]);
    expect(existsSync("src.fenom/c.tpl")).toBe(false);
  });

  test("groups many findings by cause on one screen", async () => {
    for (let index = 0; index < 40; index++)
      write({ [`src/${index}.tpl`]: index < 3 ? "{if $a}" : "{php}echo 1;{/php}" });
    const { out } = await cli(MIGRATE);
    expect(out.split("\n").length).toBeLessThan(24);
    expect(out).toMatch(/error +3 files[^]*warning +37 files/);
  });
});

describe("the files of a site", () => {
  test("keep their bytes, however they were saved and named", async () => {
    const around = (text: Buffer, tag: string): Buffer => Buffer.concat([text, Buffer.from(tag), text]);
    const texts = {
      "gbk.tpl": Buffer.from([0xd6, 0xd0, 0xce, 0xc4]),
      "bom and space.tpl": Buffer.from("\ufeffé"),
      "{THEME}/кириллица.TPL": Buffer.from([0xcf, 0xf0, 0x0d, 0x0a, 0xe8]),
      "__proto__/[a]!(b).tpl": Buffer.from("x"),
    };
    write({ "src/empty.tpl": "" });
    for (const [name, text] of Object.entries(texts)) write({ [`src/${name}`]: around(text, OLD) });
    expect((await cli(MIGRATE)).status).toBe(0);
    for (const [name, text] of Object.entries(texts))
      expect(readFileSync(`src.fenom/${name}`)).toEqual(around(text, NEW));
    expect(read("src.fenom/empty.tpl")).toBe("");
  });

  test("UTF-16, binary and oversized templates fail by name", async () => {
    write({
      "src/a.tpl": Buffer.from(`\ufeff${OLD}`, "utf16le"),
      "src/b.tpl": Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\r", "latin1"),
      "src/c.tpl": "",
    });
    truncateSync("src/c.tpl", 3 * 2 ** 30);
    const { reports } = await reportOf(MIGRATE);
    expect(reports.map(({ status, diagnostics }) => `${status}: ${diagnostics[0]?.message}`)).toEqual([
      expect.stringMatching(/^failed: .*UTF-16/),
      expect.stringMatching(/^failed: .*binary/),
      expect.stringMatching(/^failed: .*`fileSize` limit/),
    ]);
  });

  test("foreign and excluded folders are passed over, and other files are copied with their modes", async () => {
    const folders = ["node_modules", "a/vendor", "templates_c", "old"];
    for (const folder of folders) write({ [`src/${folder}/x.tpl`]: OLD });
    write({ "src/a/page.tpl": OLD, "src/a/tool.sh": "echo {$a}" });
    chmodSync("src/a/tool.sh", 0o750);
    await cli(`${MIGRATE} --exclude old --no-support`);
    expect(snapshot("src.fenom/a")).toEqual({ "page.tpl": NEW, "tool.sh": "echo {$a}" });
    expect(folders.filter((folder) => existsSync(`src.fenom/${folder}`))).toEqual([]);
    expect(statSync("src.fenom/a/tool.sh").mode & 0o777).toBe(0o750);
  });

  test("a `vendor` folder of templates is named, and what is included from it is converted", async () => {
    write({
      "src/page.tpl": '{include file="vendor/card.tpl"}',
      "src/vendor/card.tpl": OLD,
      "src/vendor/other.tpl": OLD,
    });
    expect((await cli(MIGRATE)).err).toContain("Passed over src/vendor/");
    expect(snapshot("src.fenom/vendor")).toEqual({ "card.tpl": NEW });
  });

  // Other systems take no such name.
  (process.platform === "linux" ? test : test.skip)(
    "a folder whose name is not UTF-8 is not taken for empty",
    async () => {
      write({ "src/page.tpl": OLD });
      mkdirSync(Buffer.from("src/caf\xe9", "latin1"));
      expect(await cli(MIGRATE)).toMatchObject({
        status: 2,
        err: expect.stringContaining("its name is not UTF-8"),
      });
      expect((await cli(`${MIGRATE} --exclude caf?`)).status).toBe(0);
      rmdirSync(Buffer.from("src/caf\xe9", "latin1"));
    },
  );

  test("an included file is a template whatever its extension", async () => {
    write({ "src/page.tpl": '{include file="menu.part"}', "src/menu.part": OLD });
    expect(await statuses(MIGRATE)).toEqual({ "menu.part": "equivalent", "page.tpl": "equivalent" });
    expect(read("src.fenom/menu.part")).toBe(NEW);
  });

  test("a link is followed only within the roots", async () => {
    write({ "src/a.tpl": OLD, "outside/secret.tpl": "secret" });
    symlinkSync("a.tpl", "src/alias.tpl");
    symlinkSync("../outside/secret.tpl", "src/leak.tpl");
    symlinkSync("../outside", "src/folder");
    symlinkSync(".", "src/loop");
    expect(await statuses(MIGRATE)).toEqual({
      "a.tpl": "equivalent",
      "alias.tpl": "equivalent",
      "leak.tpl": "failed link-leaves-roots",
    });
    expect(Object.values(snapshot("src.fenom"))).not.toContain("secret");
  });

  test("several roots are searched in order, and each gets its own output", async () => {
    write({
      "theme/page.tpl": '{include file="foot.tpl"}',
      "base/foot.tpl": OLD,
      "base/page.tpl": `${OLD}!`,
    });
    expect(await statuses("theme base --from templatelite --to fenom --out new")).toEqual({
      "[1]page.tpl": "equivalent",
      "foot.tpl": "equivalent",
      "page.tpl": "equivalent",
    });
    expect(snapshot("new/base")).toEqual({ "foot.tpl": NEW, "page.tpl": `${NEW}!` });
    expect((await cli("theme base --from templatelite --to fenom --out new")).out).toMatch(
      /SeveralRoots\('.*new\/theme', '.*new\/base'\)/,
    );
    expect((await cli("check theme base new/theme new/base")).status).toBe(0);
  });

  test("plugins and config files outside the root are found from an output that lies elsewhere", async () => {
    write({
      "app/src/page.tpl": '{config_load file="en.conf"}{#title#|shout}{$a|whisper}',
      "app/plugins/modifier.shout.php": PLUGIN,
      "app/lang/en.conf": 'title = "Hello"\n',
    });
    const { plugins } = await reportOf(
      "app/src --from templatelite --to fenom --plugins app/plugins --config-dir app/lang --out build/new",
    );
    expect(plugins).toContainEqual({
      kind: "modifier",
      name: "shout",
      uses: 1,
      definedIn: "app/plugins/modifier.shout.php",
    });
    expect(plugins).toContainEqual({ kind: "modifier", name: "whisper", uses: 1 });
    expect(read("build/new/tpl-migrate/bootstrap.php")).toContain("/../../app/plugins");
    expect(read("build/new/tpl-migrate/bootstrap.php")).toContain("/../../app/lang");
    expect(Object.keys(snapshot(".")).filter((name) => !name.startsWith("build/new/"))).toHaveLength(3);
  });

  test.each([
    ['{config_load file="en.conf"}', "", "To load en.conf, add --config-dir app/lang."],
    ['{config_load file="de.conf"}', "", "To load de.conf, add --config-dir DIR."],
    ["{config_load file=$file}", "", "known only at run time"],
    ['{config_load file="en.conf"}{config_load file=$file}', "--config-dir app/lang", undefined],
  ])("the summary of %s %s says where config files are", async (source, flag, hint) => {
    write({ "app/index.php": "<?php", "app/src/page.tpl": source, "app/lang/en.conf": "a = 1" });
    const { out } = await cli(`app/src --from smarty2 --to fenom ${flag}`);
    expect(/.*add --config-dir.*/.exec(out)?.[0]).toEqual(hint && expect.stringContaining(hint));
  });

  test("the summary says where the application keeps its plugins", async () => {
    write({
      "app/index.php": "<?php",
      "app/src/page.tpl": "{$a|shout}",
      "app/lib/modifier.shout.php": PLUGIN,
    });
    expect((await cli("app/src --from templatelite --to fenom")).out).toContain("add --plugins app/lib.");
  });
});

describe("a second run", () => {
  test("keeps an edit, follows the source, and removes what is stale", async () => {
    write({ "src/edited.tpl": OLD, "src/changed.tpl": OLD, "src/gone.tpl": OLD });
    await cli(MIGRATE);
    write({ "src.fenom/edited.tpl": "mine", "src/changed.tpl": `${OLD}!` });
    rmSync("src/gone.tpl");
    expect(await statuses(`${MIGRATE} --force`)).toEqual({
      "changed.tpl": "equivalent",
      "edited.tpl": "review edited-by-hand",
    });
    expect([read("src.fenom/edited.tpl"), read("src.fenom/changed.tpl")]).toEqual(["mine", `${NEW}!`]);
    expect(existsSync("src.fenom/gone.tpl")).toBe(false);
  });

  test("with nothing new changes nothing, even with the output inside the root", async () => {
    write({ "src/a.tpl": OLD });
    await cli(`${MIGRATE} --out src/new`);
    const first = snapshot(".");
    expect((await cli(`${MIGRATE} --out src/new`)).out).toContain("src/new/ is up to date.");
    expect(snapshot(".")).toEqual(first);
  });

  test.each([
    ['{"version": 2, "files": {}}', "was written by a newer tpl-migrate"],
    ['{"version": 1, "files": {"a.tpl": 3}}', "is damaged"],
    [
      '{"version": 1, "from": "smarty", "to": "fenom", "engine": {"delimiters": 1}, "renamed": {}, "files": {}}',
      "is damaged",
    ],
    ["", "is damaged"],
  ])("refuses the manifest %s", async (manifest, reason) => {
    write({ "src/a.tpl": OLD, "src.fenom/tpl-migrate/manifest.json": manifest });
    expect(await cli(MIGRATE)).toMatchObject({ status: 2, err: expect.stringContaining(reason) });
  });
});

describe("the output folder", () => {
  test("may not hold the source", async () => {
    write({ "src/a.tpl": OLD });
    expect(await cli(`${MIGRATE} --out .`)).toMatchObject({
      status: 2,
      err: expect.stringContaining("pass --write"),
    });
  });

  test("loses no file of another's without --force", async () => {
    write({ "src/a.tpl": OLD, "out/a.tpl": "theirs" });
    expect(await cli(`${MIGRATE} --out out`)).toMatchObject({
      status: 2,
      err: expect.stringContaining("`out/a.tpl`"),
    });
    expect(snapshot("out")).toEqual({ "a.tpl": "theirs" });
    await cli(`${MIGRATE} --out out --force`);
    expect(read("out/a.tpl")).toBe(NEW);
  });

  test.each([
    ["admin", "../elsewhere"],
    ["tpl-migrate", "../elsewhere"],
    ["b.tpl", "../elsewhere/a.tpl"],
  ])("is not left through a link at %s", async (link, target) => {
    write({ "src/admin/a.tpl": OLD, "src/b.tpl": OLD, "elsewhere/a.tpl": "theirs", "out/note": "" });
    symlinkSync(target, `out/${link}`);
    expect(await cli(`${MIGRATE} --out out --force`)).toMatchObject({
      status: 2,
      err: expect.stringContaining("[link-in-output]"),
    });
    expect(snapshot("elsewhere")).toEqual({ "a.tpl": "theirs" });
  });

  test("that cannot be made gives a sentence", async () => {
    write({ "src/a.tpl": OLD, file: "" });
    const { status, err } = await cli(`${MIGRATE} --out file/out`);
    expect(status).toBe(2);
    expect(err).toMatch(/^error: Cannot write .*: a file stands where a folder is needed\./);
  });
});
