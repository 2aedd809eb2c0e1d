import { describe, expect, test } from "@jest/globals";
import type { DialectName } from "../../src/ast/index.ts";
import type { Limits } from "../../src/diagnostics/limits.ts";
import { Site } from "../../src/render/site.ts";
import { failure, show } from "./helpers.ts";

const LOW: Partial<Limits> = { steps: 50_000, stringSize: 100_000, outputSize: 200_000, patternTime: 50 };

type Runaway = [what: string, limit: keyof Limits, dialect: DialectName, source: string];

const doublingBlocks = Array.from(
  { length: 60 },
  (_, level) => `{block 'b${level + 1}'}.{paste 'b${level}'}{paste 'b${level}'}.{/block}`,
).join("");

const RUNAWAYS: Runaway[] = [
  ["an empty endless loop", "steps", "fenom", "{while true}{/while}"],
  ["an endless counted loop", "steps", "templatelite", "{for start=0 stop=2 step=$zero}{/for}"],
  ["a huge section", "steps", "smarty2", "{section name=i loop=2000000000}{/section}"],
  ["a huge range", "steps", "fenom", "{foreach 1..9000000000 as $i last=$last}{/foreach}"],
  ["a huge for", "steps", "smarty", "{for $i = 1 to 9000000000}{/for}"],
  ["a loop that prints", "outputSize", "fenom", `{while true}${"x".repeat(100)}{/while}`],
  ["a string that doubles", "stringSize", "fenom", "{set $s = 'x'}{while true}{set $s = $s ~ $s}{/while}"],
  [
    "a capture that doubles",
    "outputSize",
    "smarty",
    "{$s = 'xxx'}{while true}{capture assign=s}{$s}{$s}{$s}{$s}{/capture}{/while}",
  ],
  ["a huge repetition", "stringSize", "smarty", "{str_repeat('x', 9000000000)}"],
  ["a far string offset", "stringSize", "fenom", "{set $s = 'x'}{set $s[900000000] = 'y'}"],
  ["an array that grows", "steps", "fenom", "{while true}{set $a[] = 1}{/while}"],
  [
    "long strings that pile up",
    "steps",
    "fenom",
    "{set $s = str_repeat('x', 90000)}{foreach 1..100 as $i}{set $a[] = $s ~ $i}{/foreach}",
  ],
  [
    "an array that doubles",
    "steps",
    "fenom",
    "{set $a = [1]}{foreach 1..60}{set $a = [$a, $a]}{/foreach}{$a|json_encode}",
  ],
  ["a file that includes itself", "callDepth", "templatelite", '{include file="main.tpl"}'],
  ["a file that inserts itself", "callDepth", "fenom", "{insert 'main.tpl'}"],
  ["a file that fetches itself", "callDepth", "fenom", "{$.fetch('main.tpl')}"],
  ["a file that imports itself", "callDepth", "fenom", "{import 'main.tpl'}"],
  ["a file that uses itself", "callDepth", "fenom", "{use 'main.tpl'}"],
  ["a file that is spliced into itself", "callDepth", "fenom", "{extends 'main.tpl'}"],
  ["a file that runs as its own parent", "callDepth", "smarty", "{extends 'main.tpl'}"],
  ["a macro that calls itself", "callDepth", "fenom", "{macro m}{macro.m}{/macro}{macro.m}"],
  ["a function that calls itself", "callDepth", "smarty", "{function f}{call f}{/function}{call f}"],
  ["an eval of itself", "callDepth", "smarty", "{$c = '{eval var=$c}'}{eval var=$c}"],
  [
    "calls that fan out",
    "steps",
    "fenom",
    "{macro m($n)}{if $n}{macro.m n=$n - 1}{macro.m n=$n - 1}{/if}{/macro}{macro.m n=60}",
  ],
  ["blocks that fan out", "steps", "fenom", `{block 'b0'}{/block}${doublingBlocks}`],
  [
    "a catastrophic pattern",
    "patternTime",
    "fenom",
    `{while true}{'${"a".repeat(40)}!'|ematch:'/^(a+)+$/'}{/while}`,
  ],
];

describe("a runaway template ends at a limit", () => {
  test.each(RUNAWAYS)("%s", (_what, limit, dialect, source) => {
    const limits = limit === "patternTime" ? { patternTime: 50, steps: Infinity } : LOW;
    const error = failure(() => show(dialect, source, { limits }));
    expect(error).toMatchObject({ code: "limit-exceeded", file: "main.tpl" });
    expect(error.message).toContain(`\`${limit}\``);
  });

  test("with the position of the tag", () => {
    const error = failure(() => show("fenom", "a\n  {while true}{/while}", { limits: LOW }));
    expect([error.line, error.column]).toEqual([2, 3]);
  });

  test("even where JavaScript's stack gives out first", () => {
    const limits = { callDepth: 1_000_000 };
    expect(failure(() => show("smarty2", '{include file="main.tpl"}', { limits })).code).toBe(
      "limit-exceeded",
    );
  });

  test("and so does data that holds itself", () => {
    const loop: Record<string, unknown> = {};
    loop.again = loop;
    expect(failure(() => show("fenom", "{$loop.a}", { data: { loop } })).message).toContain("`nesting`");
  });

  test("and the site goes on with other files", () => {
    const site = new Site({ bad: "{while true}{/while}", good: "ok" }, { dialect: "fenom", limits: LOW });
    expect(failure(() => site.render("bad")).code).toBe("limit-exceeded");
    expect(site.render("good").output).toBe("ok");
  });
});

describe("ordinary work stays within the limits", () => {
  test("and a setting makes room for more", () => {
    const source = "{foreach 1..1500000 as $i}{/foreach}{$i}";
    expect(failure(() => show("fenom", source)).code).toBe("limit-exceeded");
    expect(show("fenom", source, { limits: { steps: 10_000_000 } })).toBe("1500000");
  });

  test("appending to an array is not quadratic", () => {
    const source = "{foreach 1..5000 as $i}{set $a.list[] = $i}{/foreach}{$a.list|count}";
    expect(show("fenom", source, { limits: LOW })).toBe("5000");
  });

  test("nor is appending to a string", () => {
    const source = "{set $s = ''}{foreach 1..5000}{set $s = $s ~ '0123456789'}{/foreach}{$s|strlen}";
    expect(show("fenom", source, { limits: LOW })).toBe("50000");
  });
});

describe("no file outside the roots is read", () => {
  const attempt = (dialect: DialectName, source: string, configDirs?: string[]) => {
    const asked: string[] = [];
    const read = (name: string) => (asked.push(name), name === "main.tpl" ? source : undefined);
    const error = failure(() => new Site(read, { dialect, configDirs }).render("main.tpl"));
    return { code: error.code, asked: [...new Set(asked)] };
  };

  test.each<[DialectName, string]>([
    ["templatelite", '{include file="../secret"}'],
    ["templatelite", '{include file="/../secret"}'],
    ["templatelite", '{config_load file="a/../../secret"}'],
    ["smarty2", '{include file="/etc/secret"}'],
    ["smarty2", '{include file="file:/etc/secret"}'],
    ["smarty2", "{include file='..\\\\secret'}"],
    ["smarty", "{include 'C:/secret'}"],
    ["smarty", "{extends '../secret'}"],
    ["smarty", "{config_load '/etc/secret'}"],
    ["fenom", "{$.fetch('../secret')}"],
    ["fenom", "{import '../secret'}"],
    ["fenom", "{set $name = '..' ~ '/secret'}{include $name}"],
  ])("%s %s", (dialect, source) => {
    expect(attempt(dialect, source)).toEqual({ code: "outside-roots", asked: ["main.tpl"] });
  });

  test("a config folder may lie beside the templates, but cannot be left", () => {
    const settings = {
      configDirs: ["../lang"],
      files: { "../lang/en.conf": "a = 1", "../key.conf": "a = 2" },
    };
    expect(show("smarty2", '{config_load file="en.conf"}{#a#}', settings)).toBe("1");
    expect(failure(() => show("smarty2", '{config_load file="../key.conf"}', settings)).code).toBe(
      "outside-roots",
    );
  });
});

describe.each(["constructor", "__proto__", "toString", "hasOwnProperty"])(
  "`%s` is a name like any other",
  (name) => {
    test("as a variable, a key, a property and a request value", () => {
      const data = { a: {}, o: { __object: true } };
      expect(
        show("fenom", `[{$${name}}{$a.${name}}{$o->${name}}{$.get.${name}}{$.const.${name}}]`, { data }),
      ).toBe("[]");
    });

    test("in the data", () => {
      const data = JSON.parse(`{"${name}": {"${name}": "x"}}`);
      expect(show("fenom", `{$${name}.${name}}`, { data })).toBe("x");
    });

    test.each([`{1|${name}}`, `{${name}(1)}`, `{${name} a=1}`, `{include '${name}'}`, `{$o->${name}()}`])(
      "which nothing defines: %s",
      (source) => {
        const settings = {
          data: { o: { __object: true } },
          modifiers: {},
          functions: {},
          phpFunctions: {},
          files: {},
        };
        expect(failure(() => show("smarty", source, settings)).code).toMatch(
          /^(unknown-plugin|missing-template|php-error)$/,
        );
      },
    );

    test("on its way to a caller's plugin", () => {
      const modifiers = { keys: (record: object) => Object.keys(record).join() };
      expect(show("fenom", `{set $a['${name}'].x = 1}{$a|keys}`, { modifiers })).toBe(name);
      expect(({} as Record<string, unknown>).x).toBeUndefined();
    });
  },
);
