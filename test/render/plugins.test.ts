import { describe, expect, test } from "@jest/globals";
import { DIALECT_NAMES } from "../../src/ast/index.ts";
import type { PageVariables } from "../../src/render/options.ts";
import { Site } from "../../src/render/site.ts";
import { failure, show } from "./helpers.ts";

describe.each(DIALECT_NAMES)("a caller's plugins in %s", (dialect) => {
  test("a modifier takes and gives text, not bytes", () => {
    const modifiers = { shout: (text: string, mark: string) => text.toUpperCase() + mark };
    expect(show(dialect, "{$a|shout:'…'}", { modifiers, data: { a: "größe" } })).toBe("GRÖSSE…");
  });

  test("a modifier wins over the engine's own", () => {
    expect(show(dialect, "{$a|upper}", { modifiers: { upper: () => "mine" } })).toBe("mine");
  });

  test("a function gets plain values, and reads and writes variables", () => {
    const report = (attributes: Record<string, unknown>, page: PageVariables) => {
      page.assign("seen", [page.get("rows")]);
      return JSON.stringify(attributes);
    };
    const data = { rows: [1, 2.5, { a: null }] };
    expect(show(dialect, "{report of=$rows}{$seen.0.1}", { functions: { report }, data })).toBe(
      '{"of":[1,2.5,{"a":null}]}2.5',
    );
  });

  test("a block gets its body's output", () => {
    const blocks = {
      wrap: ({ tag }: Record<string, unknown>, content: string) => `<${tag}>${content}</${tag}>`,
    };
    expect(
      show(dialect, "{wrap tag='b'}{wrap tag='i'}{$a}{/wrap}{/wrap}", { blocks, data: { a: "é" } }),
    ).toBe("<b><i>é</i></b>");
  });

  test("a PHP function works in a condition and as a modifier", () => {
    const phpFunctions = { twice: (number: number) => number * 2 };
    expect(show(dialect, "{if twice($n) == 6}{$n|twice}{/if}", { phpFunctions, data: { n: 3 } })).toBe("6");
  });

  test("the clock can be fixed", () => {
    const source = "{if time() == 86400}fixed{/if}";
    expect(show(dialect, source, { now: 86_400 })).toBe("fixed");
    expect(show(dialect, source, { now: new Date("1970-01-02") })).toBe("fixed");
  });

  test("an unknown tag fails at its position", () => {
    expect(failure(() => show(dialect, "a\n {sparkle level=1}"))).toMatchObject({
      code: "unknown-plugin",
      line: 2,
      column: 2,
    });
  });

  test("a function of PHP that is not built in is not guessed at", () => {
    expect(failure(() => show(dialect, "{$a|file_get_contents}")).code).toBe("unsupported-php");
  });
});

test("an object's method can be a function", () => {
  const data = { shop: { __object: "Shop", "price()": (net: number) => net * 1.5 } };
  expect(show("fenom", "{$shop->price(3)}{if $shop is Shop}!{/if}", { data })).toBe("4.5!");
});

test("an insert calls the application's function", () => {
  const phpFunctions = { insert_banner: ({ size }: Record<string, unknown>) => `banner ${size}` };
  const source = '{insert name="banner" size=1}|{insert name="banner" size=2 assign="b"}|{$b}';
  expect(show("smarty2", source, { phpFunctions })).toBe("banner 1||banner 2");
});

test("Fenom escapes what a tag prints, but not the values within a block", () => {
  const settings = {
    autoEscape: true,
    data: { a: "<" },
    functions: { rule: () => "<hr>" },
    blocks: { same: (_: unknown, content: string) => content },
  };
  expect(show("fenom", "{rule}{rule:raw}{same}{$a}{/same}", settings)).toBe("&lt;hr&gt;<hr>&lt;");
});

test("a plugin's own exception is passed on", () => {
  const modifiers = {
    broken: () => {
      throw new SyntaxError("mine");
    },
  };
  expect(() => show("fenom", "{1|broken}", { modifiers })).toThrow(SyntaxError);
});

test("PHP code is never run", () => {
  expect(failure(() => show("templatelite", "{php}echo 1;{/php}")).code).toBe("php-not-run");
});

describe("opaque plugins", () => {
  const opaque = (dialect: (typeof DIALECT_NAMES)[number], source: string, data = {}) =>
    show(dialect, source, { unknownPlugins: "opaque", data });

  test.each(["{sparkle a=$a b='x'}", "{$a|sparkle:'x'}", "{box a=$a}in{/box}", "{$a|file_get_contents}"])(
    "%s is the same in every dialect",
    (source) => {
      const outputs = DIALECT_NAMES.map((dialect) => opaque(dialect, source, { a: "é" }));
      expect(new Set(outputs).size).toBe(1);
      expect(opaque("fenom", source, { a: "e" })).not.toBe(outputs[0]);
    },
  );

  test.each([
    ["{sparkle a=1}", "{twinkle a=1}"],
    ["{sparkle a=1}", "{sparkle b=1}"],
    ["{sparkle a=[1, 2]}", "{sparkle a=[1, 3]}"],
    ["{'ab'|sparkle:'c'}", "{'a'|sparkle:'bc'}"],
    ["{1|sparkle}", "{1|sparkle|escape}"],
    [`{'${"a".repeat(99)}b'|sparkle|truncate:9}`, `{'${"a".repeat(99)}c'|sparkle|truncate:9}`],
    ["{box}a{/box}", "{box}b{/box}"],
    ["{Shop::price(1)}", "{Shop::price(2)}"],
    ["{$o->find(1)}", "{$o->find(2)}"],
    ["{$o->label(1)}", "{$o->label(2)}"],
    ["{include 'gone.tpl' a=1}", "{include 'gone.tpl' a=2}"],
    ["{extends 'gone.tpl'}{block 'a'}1{/block}", "{extends 'gone.tpl'}{block 'a'}2{/block}"],
  ])("%s differs from %s", (first, second) => {
    const data = { o: { __object: true, "label()": "Some text" } };
    for (const dialect of ["fenom", "smarty"] as const) {
      expect(opaque(dialect, first, data)).not.toBe(opaque(dialect, second, data));
    }
  });

  test.each([
    ["{sparkle a=1 b=null}", "{sparkle b='' a='1'}"],
    ["{1|sparkle:2}", "{sparkle(1, 2)}"],
  ])("%s is the same as %s", (first, second) => {
    expect(opaque("fenom", first)).toBe(opaque("fenom", second));
  });

  test("a missing include keeps Template Lite's line break", () => {
    const source = '{include file="gone.tpl" a="x"}';
    expect(opaque("templatelite", source)).toBe(`\n${opaque("fenom", "{include 'gone.tpl' a='x'}")}`);
  });

  test("PHP code stands for its text", () => {
    expect(opaque("templatelite", "{php} f(); {/php}")).toBe(opaque("smarty2", "{php}f();{/php}"));
    expect(opaque("smarty2", "{php}g();{/php}")).not.toBe(opaque("smarty2", "{php}f();{/php}"));
  });

  test("a missing config file leaves the sample's values", () => {
    const settings = { unknownPlugins: "opaque", config: { a: "kept" } } as const;
    expect(show("templatelite", '{config_load file="gone.conf"}{#a#}', settings)).toBe("kept");
  });

  test("a function that PHP 8 has removed still fails", () => {
    expect(failure(() => opaque("fenom", "{ereg('a', 'b')}")).code).toBe("unknown-plugin");
  });

  test("a hook or the sample chooses a call's result", () => {
    const site = new Site({ page: "{if is_admin(1)}yes{else}no{/if}" }, { dialect: "smarty2" });
    const asked: string[] = [];
    const onOpaque = (_name: string, text: string) => (asked.push(text), false);
    expect(site.render("page", {}, { opaque: true }).output).toBe("yes");
    expect(site.render("page", {}, { opaque: true, onOpaque }).output).toBe("no");
    expect(site.render("page", { calls: { [asked.join()]: 0 } }, { opaque: true }).output).toBe("no");
  });

  test("a renamed plugin can stand under its old name", () => {
    const site = new Site({ page: "{app_block a=1}" }, { dialect: "fenom", unknownPlugins: "opaque" });
    const { output } = site.render("page", {}, { opaqueNames: { app_block: "sparkle" } });
    expect(output).toBe(opaque("fenom", "{sparkle a=1}"));
  });
});
