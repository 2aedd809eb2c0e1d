import { describe, expect, test } from "@jest/globals";

import { type CheckOptions, check } from "../../src/check/index.ts";
import type { FileReport } from "../../src/check/result.ts";
import { migrate } from "../../src/migrate/index.ts";
import { readSample } from "../../src/render/sample-file.ts";
import { render } from "../../src/render/index.ts";

type Source = string | Record<string, string>;

const filesOf = (source: Source) => (typeof source === "string" ? { "main.tpl": source } : source);

function checked(before: Source, after: Source = before, options: Partial<CheckOptions> = {}): FileReport {
  const reports = check(filesOf(before), filesOf(after), { from: "smarty", ...options });
  return reports.find(({ file }) => file === "main.tpl") as FileReport;
}

const codesOf = ({ diagnostics }: FileReport) => diagnostics.map(({ code }) => code);

function witnessOf({ witness }: FileReport): unknown {
  const sample = JSON.parse(witness?.sample ?? "{}") as Record<string, unknown>;
  delete sample["tpl-migrate-sample"];
  delete sample.template;
  return witness && sample;
}

describe("a difference is found with no data", () => {
  test.each([
    ["{if $n > 17}a{/if}", "{if $n >= 17}a{/if}", { data: { n: 17 } }],
    [
      "{if $a == 'x' && $b.c == 'y'}1{/if}",
      "{if $a == 'x' && $b.c == 'y'}2{/if}",
      { data: { a: "x", b: { c: "y" } } },
    ],
    ["{if $n * 3 + 1 < 1000}a{/if}", "{if $n * 3 + 1 <= 1000}a{/if}", { data: { n: 333 } }],
    ["{$a|truncate:4:''}", "{$a|truncate:5:''}", { data: { a: expect.stringMatching(/^.{4,5}$/) } }],
    ["{$a|escape}", "{$a}", { data: { a: expect.stringMatching(/^[<>&"']$/) } }],
    ["{if isset($a)}x{/if}", "{if $a}x{/if}", { data: { a: "" } }],
    ["{if count($l) > 4}x{/if}", "{if count($l) > 5}x{/if}", { data: { l: ["a", "a", "a", "a", "a"] } }],
    ["{if $smarty.get.q == 'z'}a{/if}", "{if $smarty.get.q == 'z'}b{/if}", { request: { get: { q: "z" } } }],
    ["{if $smarty.const.MODE == 4}a{/if}", "{if $smarty.const.MODE == 4}b{/if}", { constants: { MODE: 4 } }],
    ["{if #skin# == 'dark'}a{/if}", "{if #skin# == 'dark'}b{/if}", { config: { skin: "dark" } }],
    [
      "{if $u->role() == 'mod'}a{/if}",
      "{if $u->role() == 'mod'}b{/if}",
      { data: { u: { __object: "stdClass", "role()": "mod" } } },
    ],
    ["", "{$added}", { data: { added: expect.any(String) } }],
    ["a", "b", {}],
  ])("%s against %s", (before, after, witness) => {
    const report = checked(before, after);
    expect([report.status, codesOf(report)]).toEqual(["review", ["output-differs"]]);
    expect(witnessOf(report)).toEqual(witness);
  });

  test.each([
    ["{if preg_match('/^\\d{3}-[a-z]+$/', $a)}HERE{/if}"],
    ["{if strpos($url, 'https:') === 0}HERE{/if}"],
    ["{if in_array('admin', $roles)}HERE{/if}"],
    ["{if $a|strlen == 23}HERE{/if}"],
    ["{if $a == $b && $b == 'x'}HERE{/if}"],
    ["{if $names[$id] == 'x' && $id == 'k'}HERE{/if}"],
    ["{foreach $rows as $k => $v}{if $k == 'id'}HERE{/if}{/foreach}"],
    ["{foreach $rows as $row}{if $row@iteration == 11 && $row.kind == 4}HERE{/if}{/foreach}"],
    ["{$mode = 0}{if $a == 'x'}{$mode = 2}{/if}{if $mode == 2 && $b == 77}HERE{/if}"],
    ["{math equation='ceil(t / 10)' t=$total assign=pages}{if $pages == 8}HERE{/if}"],
    ["{if $rows[outer].kind == 'x'}HERE{/if}"],
    ["{foreach ['web' => 1, 'chat' => 2] as $k => $v}{if $links.$k}HERE{/if}{/foreach}"],
    ["{extends 'db:layout'}{block a}{if $user.kind == 'x'}HERE{/if}{/block}"],
    ["{if $many}{foreach $v as $w}{/foreach}{else}{$v|trim}{if $a == 'x'}HERE{/if}{/if}"],
    ["{$format|sprintf:'HERE'}"],
    ["{if !is_admin() && level() == 3}HERE{/if}"],
    ["{load_news assign=news}{foreach $news as $item}{if $item.id == 5}HERE{/if}{/foreach}"],
  ])("behind %s", (source) => {
    expect(codesOf(checked(source, source.replace("HERE", "THERE")))).toEqual(["output-differs"]);
  });

  test("where only the last row has an empty list", () => {
    const page = (reset: string) =>
      `{foreach $rows as $row}${reset}{foreach $row.tags as $tag}{$seen = $tag}{/foreach}{/foreach}{$seen}`;
    expect(codesOf(checked(page(""), page("{if $row@last && !$row@first}{$seen = ''}{/if}")))).toEqual([
      "output-differs",
    ]);
  });

  test("between PHP 5 and PHP 8", () => {
    const source = "{if $a == 0}x{/if}";
    expect(witnessOf(checked(source, source, { from: "smarty2", to: "smarty" }))).toEqual({
      data: { a: "" },
    });
  });

  test("where only the new version fails", () => {
    const report = checked("{$a|escape:'url'}", "x{$a|escape:'url'}".slice(1), {
      from: "templatelite",
      to: "fenom",
    });
    expect(report.status).toBe("review");
    const fails = checked("{$a}", "{$a}{if $a == 'x'}\n{1 % 0}{/if}");
    expect(codesOf(fails)).toEqual(["new-version-fails"]);
    expect(fails.witness?.after).toMatchObject({
      error: expect.stringContaining("zero"),
      at: { file: "main.tpl", line: 2 },
    });
  });

  test("where the new version does not parse", () => {
    expect(codesOf(checked("{$a}", "{if $a}"))).toEqual(["new-version-fails"]);
  });
});

describe("invented data keeps to the assumptions", () => {
  const toPhp8 = { from: "smarty2", to: "smarty" } as const;

  test.each([
    ["what is compared with text is no integer", "{if $a == 'word'}x{/if}", undefined],
    ["what is ordered against a number is numeric", "{if $a > 5}x{/if}", undefined],
    [
      "what a section walks is numbered from 0",
      "{section name=i loop=$l}{$l[i]}{/section}",
      "{if $l}{foreach $l as $v}{$v}{/foreach}{/if}",
    ],
    [
      "what is indexed is no text",
      "{$a.b}{foreach from=$l item=row}{$row.c}{/foreach}",
      "{$a.b}{foreach $l as $row}{$row.c}{/foreach}",
    ],
    ["a missing file has one name", "{include file='./a.tpl'}", "{include file='a.tpl'}"],
    [
      "the new version does not widen a type",
      "{if $a == 'x'}y{/if}",
      "{if $a == 'x' && $a|floatval >= 0}y{/if}",
    ],
  ])("%s", (_, before, after = before) => {
    expect(checked(before, after, toPhp8)).toMatchObject({ status: "equivalent", diagnostics: [] });
  });

  test("what is indexed may be false, and within one dialect it may be empty text", () => {
    const guarded = (value: string) => `{if $a === ${value}}!{/if}{$a.b}`;
    expect(witnessOf(checked("{$a.b}", guarded("false"), toPhp8))).toEqual({ data: { a: false } });
    expect(witnessOf(checked("{$a.b}", guarded("''"), { from: "smarty2" }))).toEqual({ data: { a: "" } });
  });

  test("what is only compared with another input is never the integer 0", () => {
    const files = { "main.tpl": "{if $a == $b || $b == $c}x{/if}{if $c > 5}y{/if}" };
    expect(migrate(files, toPhp8).reports).toMatchObject([{ status: "equivalent" }]);
  });

  test("a sample may break them", () => {
    const source = "{if $a == 'word'}x{/if}";
    const report = checked(source, source, { ...toPhp8, samples: [{ data: { a: 0, other: [1] } }] });
    expect([report.witness?.origin, witnessOf(report)]).toEqual(["sample", { data: { a: 0 } }]);
  });

  test("a sample for another template is not used", () => {
    const source = "{if $a == 'word'}x{/if}";
    expect(
      checked(source, source, { ...toPhp8, samples: [{ data: { a: 0 }, template: "other.tpl" }] }).status,
    ).toBe("equivalent");
  });

  test("data on which the old version warns is evidence only if it is the user's", () => {
    const [before, after] = ["{if 6 / $a > 1}x{/if}", "{if !$a || 6 / $a > 1}x{/if}"];
    expect(checked(before, after, { from: "smarty2" }).status).toBe("equivalent");
    expect(checked(before, after, { from: "smarty2", samples: [{ data: { a: 0 } }] }).status).toBe("review");
  });
});

describe("the application's own code", () => {
  const page =
    "{menu id=$id depth=2}{$price|money:'EUR'}{box title=$t}in{/box}{php}echo 1;{/php}{include file='db:x' a=$a}";
  const options = { from: "smarty2" } as const;

  test("is checked by its arguments", () => {
    expect(checked(page, page.replace("id=$id depth=2", "depth=2 id=$id"), options).status).toBe(
      "equivalent",
    );
    for (const [part, changed] of [
      ["depth=2", "depth=3"],
      ["EUR", "USD"],
      ["}in{", "}out{"],
      ["echo 1", "echo 2"],
      ["a=$a", "a=$b"],
      ["money", "cash"],
    ])
      expect(codesOf(checked(page, page.replace(part as string, changed as string), options))).toEqual([
        "output-differs",
      ]);
  });

  test("is checked by its arguments in a condition too", () => {
    expect(checked("{if can('edit')}x{/if}", "{if can('view')}x{/if}").status).toBe("review");
  });

  test("may be text that Template Lite's forks evaluate", () => {
    const { reports } = migrate({ "main.tpl": "{eval var=$a}" }, { from: "templatelite", to: "fenom" });
    expect(reports[0]?.witness).toBeUndefined();
  });

  test("may have been renamed", () => {
    expect(
      checked(page, page.replace("money", "cash"), { ...options, renamed: { money: "cash" } }).status,
    ).toBe("equivalent");
  });
});

describe("coverage", () => {
  const source =
    "{if $a}\n{if !$a}never{/if}\n{/if}{foreach $l as $v}{/foreach}{foreach [1] as $v}{/foreach}";

  test("names the branches that were never reached", () => {
    expect(checked(source).checked?.coverage).toEqual({
      branches: 6,
      reached: 5,
      unreached: [{ line: 2, column: 1, description: "`{if}` on line 2 is never true" }],
    });
  });

  test("may have a floor", () => {
    expect(checked(source, source, { minCoverage: 80 }).status).toBe("equivalent");
    expect(codesOf(checked(source, source, { minCoverage: 90 }))).toEqual(["low-coverage"]);
  });

  test("reaches every arm of a long chain", () => {
    const arms = Array.from({ length: 150 }, (_, number) => `{elseif $a == 'v${number}'}${number}`);
    expect(checked(`{if $b}${arms.join("")}{/if}`).checked?.coverage.unreached).toEqual([]);
  });

  test("goes on beside a branch that always fails", () => {
    const report = checked("{if $a}{1 % 0}{/if}{if $b == 'x'}{$c}{/if}");
    expect([report.status, codesOf(report)]).toEqual(["equivalent", ["data-passed-over"]]);
    expect(report.checked?.coverage).toMatchObject({ branches: 4, reached: 3 });
  });

  test.each(["{if $a}", "{1 % 0}", "{while true}{/while}"])(
    "is not claimed for %s, which never renders",
    (broken) => {
      const report = checked(broken, broken, { limits: { steps: 1000 } });
      expect([report.status, codesOf(report), report.checked]).toEqual([
        "review",
        ["not-checked"],
        undefined,
      ]);
    },
  );
});

describe("a witness", () => {
  const before = {
    "main.tpl": "top\n{foreach $rows as $row}\n{include 'row.tpl' r=$row}\n{/foreach}",
    "row.tpl": "{if $r.n > 3}\nmany\nof {$r.name}{/if}",
  };
  const after = { ...before, "row.tpl": "{* new *}\n{if $r.n > 3}\nmany\nor {$r.name}{/if}" };

  test("points into the included file that printed the first differing byte", () => {
    const { witness } = checked(before, after);
    expect(witness?.before.at).toEqual({ file: "row.tpl", line: 3, column: 2 });
    expect(witness?.after.at).toEqual({ file: "row.tpl", line: 4, column: 2 });
  });

  test.each([
    [before, after],
    [filesOf("{if !known($a)}{$o->n() * 1.5}{/if}"), filesOf("{if !known($a)}{$o->n() * 2.5}{/if}")],
  ])("is reproduced by rendering its sample", (oldFiles, newFiles) => {
    const { witness } = checked(oldFiles, newFiles);
    const sample = readSample("witness.json", witness?.sample ?? "");
    const outputs = [oldFiles, newFiles].map((files) =>
      render(files["main.tpl"] ?? "", { dialect: "smarty", files, unknownPlugins: "opaque", ...sample }),
    );
    expect(outputs).toEqual([witness?.before.output, witness?.after.output]);
    expect(outputs[0]).not.toBe(outputs[1]);
  });

  test("is the same on every run, and survives JSON", () => {
    expect(JSON.parse(JSON.stringify(checked(before, after)))).toEqual(checked(before, after));
  });
});

test("a name that depends on the data is made to name a file that exists", () => {
  const files = {
    "main.tpl": '{include "skins/$skin/head.tpl" t=$title}',
    "skins/blue/head.tpl": "{$t|escape}",
  };
  expect(witnessOf(checked(files, { ...files, "skins/blue/head.tpl": "{$t}" }))).toMatchObject({
    data: { skin: "blue" },
  });
});

test("a function from another file is explored by the page that calls it", () => {
  const files = (word: string) => ({
    "main.tpl": "{include 'lib.tpl'}{call name=badge}",
    "lib.tpl": `{function badge}{if $role == 'mod'}${word}{/if}{/function}`,
  });
  expect(witnessOf(checked(files("a"), files("b")))).toEqual({ data: { role: "mod" } });
});

test("both versions see the same clock", () => {
  expect(checked("{$smarty.now}", "{time()}").status).toBe("equivalent");
});

test("white space that a browser ignores can be ignored", () => {
  const before = '<ul>{foreach $l as $v}<li title="{$v}">{$v}</li>{/foreach}</ul>';
  const after = '<ul>\n  {foreach $l as $v}\n    <li title="{$v}">{$v}</li>\n  {/foreach}\n</ul>\n';
  expect(checked(before, after).status).toBe("review");
  expect(checked(before, after, { ignoreWhitespace: true }).status).toBe("equivalent");
  expect(checked(before, after.replace(">{$v}", ">{$v|escape}"), { ignoreWhitespace: true }).status).toBe(
    "review",
  );
});

test("a file on one side only is a finding, and config files are no templates", () => {
  const reports = check(
    { "a.tpl": "", "site.conf": "{" },
    { "b.tpl": "", "site.conf": "{" },
    { from: "fenom" },
  );
  expect(reports.map((report) => [report.file, report.status, ...codesOf(report)])).toEqual([
    ["a.tpl", "review", "only-in-old"],
    ["b.tpl", "review", "only-in-new"],
  ]);
});
