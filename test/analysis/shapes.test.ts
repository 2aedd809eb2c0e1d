import { expect, test } from "@jest/globals";

import { surveyPage } from "../../src/analysis/shapes/index.ts";
import { settle } from "../../src/analysis/shapes/settle.ts";
import { Shape } from "../../src/analysis/shapes/shape.ts";
import type { DialectName } from "../../src/ast/index.ts";
import { libraryOf } from "../../src/check/library.ts";
import { Site } from "../../src/render/site.ts";

/** The kind of each input of `main.tpl` that holds no others, by its path. */
function kindsIn(source: string, files: Record<string, string> = {}, dialect: DialectName = "smarty") {
  const site = new Site({ "main.tpl": source, ...files }, { dialect });
  const { root } = surveyPage(site.template("main.tpl"), libraryOf(site), new Shape());
  settle(root);
  const leaves = root.descendants().filter(({ children }) => children.size === 0);
  return Object.fromEntries(leaves.map(({ path, kind }) => [path.replace(/^\.(data\.)?/, ""), kind]));
}

test("a loop's item stands for the elements of its list", () => {
  expect(kindsIn("{foreach $rows as $k => $row}{$k}{$row.n * 2}{$row.at|date_format}{/foreach}")).toEqual({
    "rows[key]": "text",
    "rows[].n": "number",
    "rows[].at": "date",
  });
});

test("a section's index stands for the elements of every list that it indexes", () => {
  const source =
    "{section name=i loop=$ids}{$ids[i]}{if $users[i].age > 3}{/if}{/section}{section name=j loop=$n}{/section}";
  expect(kindsIn(source, {}, "templatelite")).toEqual({
    "ids[]": "text",
    "users[].age": "number",
    n: "number",
  });
});

test("a use passes through assignments, to each value that may have been assigned", () => {
  expect(kindsIn("{if $c}{$x = $a}{else}{$x = $b.c}{/if}{$x->total() + 1}")).toEqual({
    c: "text",
    "a::total": "number",
    "b.c::total": "number",
  });
});

test("a use passes through the attributes of an include, and the file's other variables are the page's", () => {
  expect(kindsIn("{include 'p.tpl' who=$post.by}{$who}", { "p.tpl": "{$who.age + $bonus}" })).toEqual({
    "post.by.age": "number",
    bonus: "number",
    who: "text",
  });
});

test("a block sees the variables of the place where its parent puts it", () => {
  const base = "{foreach $rows as $row}{block 'cell'}{/block}{/foreach}";
  expect(kindsIn("{extends 'base.tpl'}{block 'cell'}{$row.n - 1}{/block}", { "base.tpl": base })).toEqual({
    "rows[].n": "number",
  });
});

test("a macro that calls itself gives a tree that ends", () => {
  const source =
    "{macro t($list)}{foreach $list as $i}{$i.name}{macro.t list=$i.sub}{/foreach}{/macro}{macro.t list=$menu}";
  expect(Object.keys(kindsIn(source, {}, "fenom"))).toEqual([
    "menu[].name",
    "menu[].sub[].name",
    "menu[].sub[].sub",
  ]);
});

test("request values, constants, config values and the application's functions are inputs", () => {
  expect(kindsIn("{$smarty.get.page + $smarty.const.STEP}{#title#}{if karma() > 3}{/if}")).toEqual({
    "get.page": "number",
    "constants.STEP": "number",
    "config.title": "text",
    "calls.karma": "number",
  });
});

test("what is compared with a number is one", () => {
  expect(kindsIn("{if $a == $b}{/if}{if $b == $c}{$c + 1}{/if}{if $d == $e}{/if}")).toMatchObject({
    a: "number",
    d: "text",
  });
});

test("a header is surveyed once for all pages, and is not theirs to exercise", () => {
  const site = new Site(
    { a: "{include 'head'}", b: "{include 'head'}", head: "{if $n > 1}{/if}" },
    { dialect: "smarty" },
  );
  const [first, second] = ["a", "b"].map((name) =>
    surveyPage(site.template(name), libraryOf(site), new Shape()),
  );
  expect(first?.borrowed).toHaveLength(1);
  expect(first?.borrowed[0]?.survey).toBe(second?.borrowed[0]?.survey);
  expect(first?.spots.map(({ template }) => template.name)).toEqual(["a"]);
});

test("assignments that double a value do not double the work", () => {
  expect(kindsIn(`{$x = $a}${"{$x = $x + $x}".repeat(200)}`)).toEqual({ a: "number" });
});
