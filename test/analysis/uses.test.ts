import { expect, test } from "@jest/globals";

import { forEachUse } from "../../src/analysis/uses.ts";
import { parse } from "../../src/parse/index.ts";

function usesIn(source: string): string[] {
  const uses: string[] = [];
  forEachUse(parse(source, { dialect: "smarty" }), (expression, use) => {
    if (expression.type === "Variable") uses.push(`${expression.name}:${use}`);
  });
  return uses;
}

test.each([
  ["{$a}", ["a:text"]],
  ["{$a.k}{$b[0]}{$c[$d]}", ["a:record", "b:list", "c:list", "d:key"]],
  ["{$a->name}{$b->name()}", ["a:object", "b:object"]],
  ["{if $a && !$b}{/if}", ["a:condition", "b:condition"]],
  ["{if $a > 1 || 'x' == $b || count($c) == $d}{/if}", ["a:number", "b:text", "d:number", "c:list"]],
  ["{if $a == '' || $a < $b}{/if}", []],
  ["{$a|truncate:$b}{$c|date_format}", ["a:text", "b:number", "c:date"]],
  ["{$a|string_format:'%.2f'}{$b|string_format:'%s'}", ["a:number", "b:text"]],
  ["{implode(', ', $a)}{$b|implode:', '}", ["a:list", "b:list"]],
  ["{($a|default:$b) * 2}", ["a:number", "b:number"]],
  ["{math equation='x + 1' x=$a}{html_options options=$b}", ["a:number", "b:list"]],
  ["{foreach $a as $v}{/foreach}{section name=s loop=$b max=$c}{/section}", ["a:list", "c:number"]],
  ["{$a|money}", []],
])("%s", (source, uses) => {
  expect(usesIn(source)).toEqual(uses);
});
