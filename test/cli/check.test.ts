import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { BUILT_CLI, cli, reportOf, statuses } from "./run.ts";
import { commitAll, git, read, useWorkspace, write } from "./workspace.ts";

useWorkspace();

const CHECK = "check old new --from smarty";

/** Runs the `render` lines that a finding gives, split by a real shell. */
async function reproduce(out: string): Promise<string[]> {
  const pages: string[] = [];
  for (const [, line = ""] of out.matchAll(/^ +tpl-migrate (render .*)$/gm)) {
    const words = execFileSync("sh", ["-c", `printf '%s\\n' ${line}`], { encoding: "utf8" });
    pages.push((await cli(words.trimEnd().split("\n"))).out);
  }
  return pages;
}

describe("check OLD NEW", () => {
  test("a summary that leaves findings out points to the report, if there is one", async () => {
    const page = "{if $a && !$a}x{/if}".repeat(40);
    write({ "old/a.tpl": page, "new/a.tpl": page });
    expect((await cli(CHECK)).out).toContain("For all findings, add --report");
    expect((await cli(`${CHECK} --report all.json`)).out).toContain("For all findings, see all.json.");
  });

  test("passes a respelling, and leaves nothing behind", async () => {
    write({ "old/a.tpl": "{if $n gt 1}many{/if}", "new/a.tpl": "{if $n > 1}many{/if}" });
    const { status, out } = await cli(CHECK);
    expect(status).toBe(0);
    expect(out).toContain(
      "1 equivalent, 0 to review, 0 failed. Compared the output of 1, reaching 100% of 2 branches.",
    );
    expect(existsSync("tpl-migrate-witnesses")).toBe(false);
  });

  test("shows a difference with its data, its lines and its invisible characters", async () => {
    write({ "old/a.tpl": "<p>\n{if $n > 3}a b{/if}</p>", "new/a.tpl": "<p>\n{if $n > 3}a\u00a0b{/if}</p>" });
    const { status, out } = await cli(CHECK);
    expect(status).toBe(1);
    expect(out).toMatch(/With the data: .*"n": \d/);
    expect(out).toMatch(/- old +old\/a\.tpl:2:13\n +\+ new +new\/a\.tpl:2:13/);
    expect(out).toMatch(/- a·b<\/p>\n.*\+ a<U\+00A0>b<\/p>/);
  });

  test("saves a witness that the printed commands reproduce, plugins, clock and includes too", async () => {
    const page = (operator: string): string =>
      `<{include file="top.tpl"}><{$smarty.now}><{if $n ${operator} 3}><{$n|price}><{/if}>`;
    write({
      "old/it's/a.tpl": page(">"),
      "new/it's/a.tpl": page(">="),
      "old/top.tpl": "top",
      "new/top.tpl": "top",
    });
    const { out } = await cli(`${CHECK} --report report.json`);
    const { witness } = JSON.parse(read("report.json")).reports[0];
    expect(witness.before.output).not.toBe(witness.after.output);
    expect(await reproduce(out)).toEqual([witness.before.output, witness.after.output]);
  });

  test("confirms a migration, and then an edit of it, with no flags", async () => {
    write({ "src/a.tpl": "<b><{$title|truncate:12|escape}></b>" });
    await cli(["src", "--from", "smarty2", "--to", "fenom", "--delimiters", "<{ }>"]);
    expect(await reportOf("check src src.fenom")).toMatchObject({
      from: "smarty2",
      to: "fenom",
      reports: [{ status: "equivalent" }],
    });
    write({ "src.fenom/a.tpl": read("src.fenom/a.tpl").replace("12", "13") });
    const { status, out } = await cli("check src src.fenom");
    expect(status).toBe(1);
    expect(new Set(await reproduce(out)).size).toBe(2);
  });

  test("a file on one side only, or one that cannot be rendered, is a finding", async () => {
    write({
      "old/gone.tpl": "a",
      "new/added.tpl": "a",
      "old/broken.tpl": "{if $a}",
      "new/broken.tpl": "{if $a}",
    });
    expect(await statuses(CHECK)).toEqual({
      "added.tpl": "review only-in-new",
      "broken.tpl": "review not-checked",
      "gone.tpl": "review only-in-old",
    });
    expect((await cli(`${CHECK} --ignore only-in-new,only-in-old,not-checked`)).status).toBe(0);
  });

  test("shows a change in an included file once, and names the pages that it reaches", async () => {
    for (const [side, foot] of [
      ["old", "{if $a}x{/if}"],
      ["new", "{if $a}y{/if}"],
    ]) {
      write({ [`${side}/foot.tpl`]: foot });
      for (const page of ["a", "z"]) write({ [`${side}/${page}.tpl`]: '{include file="foot.tpl"}' });
    }
    for (const format of ["text", "github"]) {
      const { out } = await cli(`${CHECK} --format ${format}`);
      expect(out.match(/output-differs/g)).toHaveLength(1);
      expect(out).toMatch(
        /With the data: \{ "data": \{ "a": [^]*This place also changes a\.tpl and z\.tpl\./,
      );
      expect(out).toContain("3 to review");
    }
  });

  test("still gives the findings where it cannot save the witnesses", async () => {
    write({ "old/a.tpl": "a", "new/a.tpl": "b", "tpl-migrate-witnesses": "a file in the way" });
    expect(await cli(CHECK)).toMatchObject({
      status: 1,
      out: expect.stringContaining("[output-differs]"),
      err: expect.stringContaining("add --witnesses DIR"),
    });
  });

  test("confirms one mended file in a subfolder, with what it includes from the root", async () => {
    write({ "src/foot.tpl": "{if $a}x{/if}", "src/shop/cart.tpl": '{include file="foot.tpl"}' });
    await cli("src --from smarty2 --to fenom");
    const line = "check src/shop/cart.tpl src.fenom/shop/cart.tpl";
    expect(await statuses(line)).toEqual({ "shop/cart.tpl": "equivalent" });
    write({ "src.fenom/foot.tpl": "y" });
    expect(await statuses(line)).toEqual({ "shop/cart.tpl": "review output-differs" });
  });

  test("compares two files of different names", async () => {
    write({ "a.tpl": "{$a}", "b.tpl": "{$a}!" });
    expect(await statuses("check a.tpl b.tpl --from smarty")).toEqual({ "a.tpl": "review output-differs" });
  });

  test("--ignore-whitespace and --min-coverage", async () => {
    const dead = "{if $a}{if !$a}x{/if}{/if}";
    write({ "old/a.tpl": `<ul>\n<li>${dead}</li></ul>`, "new/a.tpl": `<ul>\n  <li>${dead}</li></ul>` });
    expect(await statuses(CHECK)).toEqual({ "a.tpl": "review output-differs" });
    expect(await cli(`${CHECK} --ignore-whitespace`)).toMatchObject({
      status: 0,
      out: expect.stringMatching(/old\/a\.tpl:2:12: not reached/),
    });
    expect(await statuses(`${CHECK} --ignore-whitespace --min-coverage 90%`)).toEqual({
      "a.tpl": "review low-coverage",
    });
  });

  test("--shard gives each template to one machine", async () => {
    for (const name of "abcde") write({ [`old/${name}.tpl`]: name, [`new/${name}.tpl`]: name });
    const shares = [await statuses(`${CHECK} --shard 1/2`), await statuses(`${CHECK} --shard 2/2`)];
    expect(shares.map(Object.keys)).toEqual([
      ["a.tpl", "c.tpl", "e.tpl"],
      ["b.tpl", "d.tpl"],
    ]);
  });

  test("workers give the result that one thread gives", async () => {
    for (let n = 0; n < 12; n++)
      write({ [`old/${n}.tpl`]: `{if $n > ${n}}x{/if}`, [`new/${n}.tpl`]: `{if $n > ${n - (n % 2)}}x{/if}` });
    write({ "sample.json": '{"n": 2.0}' });
    const line = `${CHECK} --data sample.json --format json --jobs`;
    const { stdout } = spawnSync(process.execPath, [BUILT_CLI, ...line.split(" "), "3"], {
      encoding: "utf8",
    });
    expect(stdout).toContain('"review": 6');
    expect(stdout).toBe((await cli(`${line} 1`)).out);
  });

  test("a missing engine is an error that says what to do", async () => {
    write({ "old/a.tpl": "a", "new/a.tpl": "a" });
    expect(await cli(`${CHECK} --engine smarty=old`)).toMatchObject({
      status: 2,
      err: expect.stringContaining("[engine-not-found]"),
    });
  });
});

describe("--data", () => {
  // No invented data finds the one value that has this digest.
  const secret = (text: string): string => `{if md5($key) == "5ebe2294ecd0e0f08eab7690d2a6ee69"}${text}{/if}`;
  const differing = async (data: string): Promise<string[]> => {
    for (const name of ["a.tpl", "b.tpl"])
      write({ [`old/${name}`]: secret("old"), [`new/${name}`]: secret("new") });
    return (await reportOf(`${CHECK} --data ${data}`)).reports
      .filter(({ witness }) => witness)
      .map(({ file }) => file);
  };

  test.each([
    ["one.json", "one.json", ["a.tpl", "b.tpl"]],
    ["one.json", "b.tpl=one.json", ["b.tpl"]],
    ["samples/all.json", "samples", ["a.tpl", "b.tpl"]],
    ["samples/a.tpl.json", "samples", ["a.tpl"]],
    ["samples/b.json", "samples", ["b.tpl"]],
    ["samples/a.tpl/guest.json", "samples", ["a.tpl"]],
  ])("%s given as %s", async (file, argument, expected) => {
    write({ [file]: '{"key": "secret"}' });
    expect(await differing(argument)).toEqual(expected);
  });

  test("data for a template that does not exist is an error", async () => {
    write({ "samples/aa.tpl.json": "{}" });
    await expect(differing("samples")).rejects.toThrow("no such template. Did you mean `a.tpl`?");
  });
});

describe("check --base", () => {
  test("compares the working tree with a revision, and leaves git's state alone", async () => {
    write({ "app/tpl/same.tpl": "{$a|escape}", "app/tpl/worse.tpl": "{$a|escape}", "app/tpl/gone.tpl": "a" });
    commitAll();
    write({ "app/tpl/same.tpl": "{$a|escape:'html'}", "app/tpl/worse.tpl": "{*\n*}{$a}" });
    rmSync("app/tpl/gone.tpl");
    const state = git("status", "--porcelain", "app");
    expect(await statuses("check app/tpl --base HEAD --from smarty")).toEqual({
      "gone.tpl": "review only-in-old",
      "same.tpl": "equivalent",
      "worse.tpl": "review output-differs",
    });
    expect(git("status", "--porcelain", "app")).toBe(state);
    const { out } = await cli("check app/tpl --base HEAD --from smarty --format github");
    expect(out).toMatch(/^::warning file=app\/tpl\/worse\.tpl,line=2,/m);
  });

  test("sees the revision with the line ends that a checkout has", async () => {
    write({ ".gitattributes": "*.tpl text eol=crlf\n", "tpl/a.tpl": "a\r\nb" });
    commitAll();
    expect((await cli("check tpl --base HEAD --from fenom")).status).toBe(0);
  });

  test.each(["nowhere", "--output=x"])("refuses the revision %s", async (ref) => {
    write({ "tpl/a.tpl": "a" });
    commitAll();
    expect(await cli(`check tpl --base=${ref}`)).toMatchObject({
      status: 2,
      err: expect.stringContaining(`knows no revision \`${ref}\``),
    });
  });
});
