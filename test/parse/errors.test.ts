import { describe, expect, test } from "@jest/globals";
import { DIALECT_NAMES, type DialectName } from "../../src/ast/index.ts";
import { TemplateError } from "../../src/diagnostics/template-error.ts";
import { parse } from "../../src/parse/index.ts";
import { rows } from "./sketch.ts";

// `´` stands for a backtick.

const EVERYWHERE = String.raw`
  a⏎ {if $a}⏎b                  ⟶ 2:2: ´{if}´ on line 2 is never closed.
  a{/if}                        ⟶ 1:2: ´{/if}´ belongs to no open block.
  {else}                        ⟶ 1:1: ´{else}´ belongs to no open block.
  {if $a}{else}⏎{else}{/if}     ⟶ 2:1: ´{else}´ cannot follow ´{else}´ on line 1.
  {if $a >}x{/if}               ⟶ 1:9: ´{if $a >}´ ends too early.
  {if}x{/if}                    ⟶ 1:4: ´{if}´ ends too early.
  {if ($a}x{/if}                ⟶ 1:8: ´{if ($a}´ ends too early.
  {if $a)}x{/if}                ⟶ 1:7: ´)´ is not expected in ´{if $a)}´.
  {if $a == "b}x{/if}           ⟶ 1:11: The quote on line 1 is never closed.
`;

const WITH_ATTRIBUTES = String.raw`
  {foreach item=v}{/foreach}    ⟶ 1:2: ´{foreach}´ lacks its ´from´ attribute.
  {section name=i loop=1 by=2}  ⟶ 1:24: ´{section}´ has no attribute ´by´.
  {if 1 < $a < 3}{/if}          ⟶ 1:12: ´<´ cannot follow another comparison without parentheses.
  {if $a}{capture}{/if}         ⟶ 1:17: ´{/if}´ comes while ´{capture}´ on line 1 is still open.
`;

const OWN: Record<DialectName, string> = {
  templatelite: String.raw`${WITH_ATTRIBUTES.trim()}
    a { color: red }              ⟶ 1:10: ´:´ is not expected in ´{ color: red }´.
    {foreach from=$a item=$v}     ⟶ 1:23: ´$v´ must be a plain name.
    {$templatelite}               ⟶ 1:2: ´$templatelite´ needs a key.
  `,
  smarty2: String.raw`${WITH_ATTRIBUTES.trim()}
    {literal}a                    ⟶ 1:2: ´{literal}´ on line 1 is never closed.
    {$smarty.nothing}             ⟶ 1:2: ´$smarty.nothing´ is unknown.
    {$a['k']}                     ⟶ 1:5: ´'´ is not expected in ´{$a['k']}´.
  `,
  smarty: String.raw`${WITH_ATTRIBUTES.trim()}
    {* a                          ⟶ 1:1: The comment on line 1 is never closed.
    {$a                           ⟶ 1:1: The tag on line 1 is never closed.
    {1 = 2}                       ⟶ 1:2: ´=´ needs a variable on its left.
    {$a = 1 scope=far}            ⟶ 1:15: There is no scope ´far´.
    {break}                       ⟶ 1:1: ´{break}´ stands in no ´{foreach}´ or ´{section}´ or ´{for}´ or ´{while}´.
  `,
  fenom: String.raw`
    {$a ~ $b == $c}               ⟶ 1:10: ´==´ cannot follow ´~´, ´is´ or ´in´ without parentheses.
    {$v@index}                    ⟶ 1:2: ´@index´ stands in no ´{foreach}´.
    {if $a}{extends 'b'}{/if}     ⟶ 1:8: ´{extends}´ cannot stand in a block.
    {macro.m}{macro m}{/macro}    ⟶ 1:1: ´{macro.m}´ comes before its definition.
    {block $a}{/block}            ⟶ 1:8: ´{block}´ takes only a constant string.
  `,
};

function errorOf(source: string | Uint8Array, dialect: DialectName): TemplateError {
  try {
    parse(source, { dialect, name: "a.tpl" });
  } catch (error) {
    if (error instanceof TemplateError) return error;
    throw error;
  }
  throw new Error("The template was accepted.");
}

describe.each(DIALECT_NAMES)("%s", (dialect) => {
  test.each([...rows(EVERYWHERE), ...rows(OWN[dialect])])("%j", (source, message) => {
    expect(errorOf(source, dialect).message).toBe(`a.tpl:${message}`);
  });
});

test("an error has a code, a range and a frame, whatever the line ends", () => {
  const error = errorOf("one\r\ntwo {if $a}", "smarty");
  expect(error).toMatchObject({ code: "never-closed", line: 2, column: 5, range: { start: 9, end: 16 } });
  expect(error.frame).toContain("two {if $a}");
});

test("a message holds no control characters, and little of a long tag", () => {
  const { message } = errorOf(`{if $a \x1b[2J ${"x".repeat(500)}}`, "fenom");
  expect(message).toMatch(/^[^\x00-\x1f]{1,120}$/);
  expect(errorOf("{section \x1b[2J=1}", "templatelite").message).not.toContain("\x1b");
});

test.each([
  ["UTF-16", Buffer.from("\ufeff{$a}", "utf16le")],
  ["binary", Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\0", "latin1")],
])("a %s file is named as such", (kind, bytes) => {
  expect(errorOf(bytes, "smarty")).toMatchObject({
    code: "not-text",
    message: expect.stringContaining(kind),
  });
});
