import { describe, expect, test } from "@jest/globals";
import type { Node } from "../../src/ast/index.ts";
import { findAll } from "../../src/ast/walk.ts";
import { parse } from "../../src/parse/index.ts";
import { encode } from "../../src/php/bytes.ts";
import { PhpArray, PhpFloat, PhpObject, type Value } from "../../src/php/value.ts";
import { render } from "../../src/render/index.ts";
import { Site } from "../../src/render/site.ts";
import { failure, show } from "./helpers.ts";

describe("a site", () => {
  test("reads and parses each file once", () => {
    const asked: string[] = [];
    const read = (name: string) => (asked.push(name), name === "page" ? '{include file="part"}' : "part");
    const site = new Site(read, { dialect: "smarty2" });
    expect([site.render("page").output, site.render("page").output]).toEqual(["part", "part"]);
    expect(asked).toEqual(["page", "part"]);
  });

  test("prefers trees that are already parsed", () => {
    const tree = parse("tree", { dialect: "fenom", name: "page" });
    const site = new Site({ page: "file", other: "" }, { dialect: "fenom", templates: { page: tree } });
    expect(site.template("page")).toBe(tree);
    expect(site.render("page").output).toBe("tree");
    expect(site.names()).toEqual(["page", "other"]);
  });

  test("carries nothing from one render to the next", () => {
    const page = "{counter}{cycle values='a,b'}{$smarty.capture.c}{capture c}x{/capture}{$l[] = 1}{$l|count}";
    const site = new Site({ page }, { dialect: "smarty" });
    const sample = { data: { l: PhpArray.list([0]) } };
    expect([site.render("page", sample).output, site.render("page", sample).output]).toEqual(["1a2", "1a2"]);
  });

  test("gives the caller's objects back as they were, even after a failure", () => {
    const object = new PhpObject("Pet");
    object.properties.set("name", "Rex");
    const site = new Site(
      { page: "{set $o->name = 'Bo'}{set $o->age = 1}{$o->fly()}" },
      { dialect: "fenom" },
    );
    expect(failure(() => site.render("page", { data: { o: object } })).code).toBe("php-error");
    expect([...object.properties]).toEqual([["name", "Rex"]]);
  });

  test("names the included file in which a render fails", () => {
    const files = { "part.tpl": "ok\n{if true}\n  {$nothing|escape}\n{/if}" };
    expect(failure(() => show("fenom", "{include 'part.tpl'}", { files }))).toMatchObject({
      code: "php-error",
      file: "part.tpl",
      line: 3,
      column: 3,
    });
  });

  test("keeps control characters from the data out of its messages", () => {
    const { message } = failure(() => show("smarty", "{include $name}", { data: { name: "a\x1b[2J\nb" } }));
    expect(message).not.toMatch(/[\x00-\x1f]/);
  });

  test("evaluates one expression on many sets of variables", () => {
    const site = new Site({ page: "{if $a > 2}{/if}" }, { dialect: "smarty" });
    const [comparison] = findAll(site.template("page"), "Binary");
    const evaluate = comparison && site.evaluator(comparison);
    expect([2, 3].map((a) => evaluate?.(new Map([["a", a]])))).toEqual([false, true]);
  });
});

describe("values", () => {
  test("bytes that are not UTF-8 pass through", () => {
    const source = Uint8Array.of(0xd6, 0xd0, ...Buffer.from("{$a}{$a|strlen}"));
    const output = render(source, { dialect: "templatelite", data: { a: Uint8Array.of(0xce, 0xc4) } });
    expect([...encode(output)]).toEqual([0xd6, 0xd0, 0xce, 0xc4, 0x32]);
  });

  test("a Map keeps its order, and a PhpFloat its type", () => {
    const data = {
      a: new Map([
        ["10", 1],
        ["2", new PhpFloat(1)],
      ] as [string, unknown][]),
    };
    expect(show("fenom", "{foreach $a as $k => $v}{$k}:{$v|gettype} {/foreach}", { data })).toBe(
      "10:integer 2:double ",
    );
  });

  test("an integer that does not fit PHP 5.2 is a float there", () => {
    const settings = { data: { a: 2 ** 31 } };
    expect([show("smarty2", "{$a|gettype}", settings), show("smarty", "{$a|gettype}", settings)]).toEqual([
      "double",
      "integer",
    ]);
  });
});

describe("warnings", () => {
  const source = "{$absent}{$absent}\n{$list}";
  const warningsOf = (options: ConstructorParameters<typeof Site>[1]) =>
    new Site({ page: source }, options).render("page", { data: { list: [] } }).warnings;

  test("tell what is undefined from the rest, each once and with its place", () => {
    expect(warningsOf({ dialect: "fenom" })).toMatchObject([
      {
        message: 'Undefined array key "absent"',
        isUndefined: true,
        file: "page",
        range: { start: 0, end: 9 },
      },
      {
        message: "Array to string conversion",
        isUndefined: false,
        file: "page",
        range: { start: 19, end: 26 },
      },
    ]);
  });

  test.each(["fenom", "smarty"] as const)(
    "about undefined variables are silenced by the %s bootstrap",
    (dialect) => {
      expect(warningsOf({ dialect, convertedFrom: "smarty2" }).map(({ isUndefined }) => isUndefined)).toEqual(
        [false],
      );
    },
  );
});

describe("converted templates", () => {
  test("have the bootstrap's accessors and plugins", () => {
    const source =
      "{config_load file='a.conf'}{$.config.a}{set $.capture.c}x{/set}{include 'part.tpl'}{$.capture.c}";
    const files = { "a.conf": 'a = "1"', "part.tpl": "{set $.capture.c = $.capture.c ~ 'y'}" };
    expect(show("fenom", source, { files, convertedFrom: "templatelite" })).toBe("1xy");
  });

  test("which plain templates lack", () => {
    expect(failure(() => show("fenom", "{$.config.a}")).code).toBe("unknown-plugin");
  });
});

test("only a repaired Template Lite counts the passes of a foreach", () => {
  const source = "{foreach from=$l item=v name=n}[{$templatelite.foreach.n.iteration}]{/foreach}";
  const data = { l: ["a", "b"] };
  expect([false, true].map((repaired) => show("templatelite", source, { data, repaired }))).toEqual([
    "[][]",
    "[1][2]",
  ]);
});

describe("hooks", () => {
  test("onBranch reports the site's own nodes, also under implicit filters", () => {
    const page =
      "{if $a}{$a}{elseif $b}{$b ? 1 : 2}{/if}{foreach $a as $v}{/foreach}{switch $b}{case 1}{/switch}{switch $b}{case 2}{/switch}";
    const site = new Site({ page }, { dialect: "fenom", autoEscape: true });
    const seen: [Node, boolean][] = [];
    site.render(
      "page",
      { data: { a: 0, b: 1 } },
      { onBranch: (_, node, outcome) => seen.push([node, outcome]) },
    );
    expect(seen.map(([node, outcome]) => `${node.type} ${outcome}`)).toEqual([
      ...["Branch false", "Branch true", "Conditional true"],
      ...["Foreach false", "Case true", "Switch false"],
    ]);
    for (const [node] of seen) expect(findAll(site.template("page"), node.type)).toContain(node);
  });

  test("onOutput adds up to the page, and names the tag that printed each piece", () => {
    const files = {
      page: 'a{capture name=c}hidden{/capture}{strip} b {/strip}{include file="part"}',
      part: "{$x}",
    };
    const pieces: string[][] = [];
    const { output } = new Site(files, { dialect: "templatelite" }).render(
      "page",
      { data: { x: "c" } },
      { onOutput: (template, node, bytes) => pieces.push([template.name, node.type, bytes]) },
    );
    expect(pieces).toEqual([
      ["page", "Text", "a"],
      ["page", "Tag", "b"],
      ["page", "Include", "\n"],
      ["part", "Print", "c"],
    ]);
    expect(output).toBe("ab\nc");
  });

  test("onValue sees each expression's value", () => {
    const seen: [string, Value][] = [];
    const site = new Site({ page: "{$a + 1}" }, { dialect: "fenom" });
    site.render("page", { data: { a: 2 } }, { onValue: (_, { type }, value) => seen.push([type, value]) });
    expect(seen).toEqual([
      ["Variable", 2],
      ["Number", 1],
      ["Binary", 3],
    ]);
  });
});
