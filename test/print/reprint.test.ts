import { expect, test } from "@jest/globals";
import * as build from "../../src/ast/build.ts";
import type { DialectName } from "../../src/ast/index.ts";
import { type Rewriter, rewrite } from "../../src/ast/walk.ts";
import { parse } from "../../src/parse/index.ts";
import { print } from "../../src/print/reprint.ts";

const renamed: Rewriter = { Variable: (node) => (node.name === "a" ? { ...node, name: "z" } : undefined) };
const plusOne: Rewriter = {
  Variable: (node) =>
    node.name === "a" ? build.binary(build.variable("a"), "+", build.number(1)) : undefined,
};
const withoutComments: Rewriter = { Comment: () => [] };

test.each<[DialectName, string, Rewriter, string]>([
  ["smarty2", "{ if $a  EQ 'x' }\r\n{$b}{ /if }", renamed, "{ if $z  EQ 'x' }\r\n{$b}{ /if }"],
  [
    "smarty2",
    '{foreach item=a  from=$l}{"x $a"}{/foreach}',
    renamed,
    '{foreach item=z  from=$l}{"x $z"}{/foreach}',
  ],
  ["fenom", "{$b  *  $a}", plusOne, "{$b  *  ($a + 1)}"],
  ["fenom", "{f( $a )}", plusOne, "{f( $a + 1 )}"],
  ["smarty", "{$a|upper}", plusOne, "{($a + 1)|upper}"],
  // The line break that the comment swallowed must not show up.
  ["smarty2", "a{* c *}\nb", withoutComments, "ab"],
])("%s: a rewrite of %j changes only what it must", (dialect, source, rewriter, expected) => {
  expect(print(rewrite(parse(source, { dialect }), rewriter))).toBe(expected);
});

test("new delimiters leave the printed text as it was", () => {
  const template = parse("{ldelim}{if $a}{$a|upper}{/if}{* c *}", { dialect: "smarty2" });
  expect(print(template, { delimiters: ["<{", "}>"] })).toBe("{<{if $a}><{$a|upper}><{/if}><{* c *}>");
});

test("a new reserved name replaces only the variable", () => {
  const template = parse("$templatelite { $templatelite.GET.a }", { dialect: "templatelite" });
  expect(print(template, { reservedName: "tpl" })).toBe("$templatelite { $tpl.GET.a }");
});
