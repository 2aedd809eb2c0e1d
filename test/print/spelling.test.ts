import { describe, expect, test } from "@jest/globals";
import * as build from "../../src/ast/build.ts";
import type { DialectName, Statement } from "../../src/ast/index.ts";
import { parse } from "../../src/parse/index.ts";
import { printAs, unprintable } from "../../src/print/index.ts";
import { rows } from "../parse/sketch.ts";

// Each row guards against a way in which the real engine misreads the plainer spelling.

const FENOM_AS_SMARTY = String.raw`
  {1 + $a ~ 2}                      ⟶ {1 + ($a|cat:2)}
  {1 + $a ~ f()}                    ⟶ {1 + ($a|cat:f())}
  {!($a ~ f())}                     ⟶ {!($a|cat:f())}
  {($a ~ f())|upper}                ⟶ {$a|cat:f()|upper}
  {($a ~ $b)|round}                 ⟶ {("{$a}{$b}")|round}
  {($a ~ f()) == 1}                 ⟶ {$a|cat:f() == 1}
  {$a|max:($b ~ f()):"x{$b}"}       ⟶ {$a|max:($b|cat:f()):"x{$b}"}
  {$a - -$b * 2}{$a - -1}           ⟶ {$a - (-$b * 2)}{$a - (-1)}
  {$a ? ($b ~ f()) : 1}             ⟶ {($a) ? ($b|cat:f()) : 1}
  {($a xor $b) ? 1 : 2}             ⟶ {(($a xor $b)) ? 1 : 2}
  {($a ? $b : $c) ? 1 : 2}          ⟶ {((($a) ? $b : $c)) ? 1 : 2}
  {$a ?: 1}                         ⟶ {(!empty($a)) ? $a : 1}
  {$a.not}                          ⟶ {$a['not']}
  {set $a += 1}                     ⟶ {$a = $a + 1}
  {raw $.cookie.a}                  ⟶ {$smarty.cookies.a nofilter}
  {macro m($a = null)}{/macro}      ⟶ {function name=m a=null}{/function}
`;

const SMARTY_AS_FENOM = String.raw`
  {!$a|count}                       ⟶ {!($a|count)}
  {($a >= 3) ? 1 : 2}               ⟶ {($a >= 3) ? 1 : 2}
  {($a > 3) ? -1 : 2}               ⟶ {$a > 3 ? (-1) : 2}
  {($a) ? ($b|upper) : 2}           ⟶ {$a ? ($b|upper) : 2}
  {if $a is odd and $b}{/if}        ⟶ {if ($a is odd) && $b}{/if}
  {($a) ? 1 : ($b xor $c)}          ⟶ {$a ? 1 : ($b xor $c)}
  {$a = $b xor $c}                  ⟶ {set $a = ($b xor $c)}
  {$a.static}                       ⟶ {$a['static']}
  {'*/'}                            ⟶ {"*\x2f"}
  {true}                            ⟶ {(true)}
  {$a = [1]|count}                  ⟶ {set $a = ([1]|count)}
  {date('Y')}                       ⟶ {$.php.date('Y')}
  {$a}⏎b                            ⟶ {$a}⏎⏎b
`;

describe.each<[DialectName, DialectName, string]>([
  ["fenom", "smarty", FENOM_AS_SMARTY],
  ["smarty", "fenom", SMARTY_AS_FENOM],
])("a tree of %s, written as %s", (from, to, table) => {
  test.each(rows(table))("%j", (source, expected) => {
    expect(printAs(parse(source, { dialect: from }), to)).toBe(expected.replaceAll("⏎", "\n"));
  });
});

test.each<[DialectName, string, string]>([
  ["fenom", "a { b } {c}", "a { b } {'{'}c}"],
  ["fenom", "{a}{b}{c}", "{ignore}{a}{b}{c}{/ignore}"],
  ["smarty", "a { b } {c}", "a { b } {ldelim}c}"],
  ["smarty", "a\r\nb", 'a{"\\r"}\nb'],
])("%s writes the text %j as %j", (dialect, text, expected) => {
  expect(printAs({ ...parse("", { dialect }), body: [build.text(text)] }, dialect)).toBe(expected);
});

test("what a dialect cannot write is refused by name, at its position", () => {
  const template = parse("a\n{section name=i loop=3}{/section}", { dialect: "smarty", name: "a.tpl" });
  expect(unprintable(template.body[1] as Statement, "fenom")).toBe(template.body[1]);
  expect(() => printAs(template, "fenom")).toThrow(/^a\.tpl:2:1: .*section/);
});
