import { describe, expect, test } from "@jest/globals";
import { parse } from "../../src/parse/index.ts";
import { holdInExcerpt, misreadTags } from "../../src/prettier/tags/guard.ts";
import { formatStably } from "./format.ts";

const RESPELLED = {
  templatelite: [
    ["{ $a|escape:'url' }", '{$a|escape:"url"}'],
    ["{ if  $a>1&&!( $b  eq 'x' ) }{ else }{ /if }", '{if $a > 1 && !($b eq "x")}{else}{/if}'],
    ["{$a,$b ,  'c'}", '{$a, $b, "c"}'],
    ["{include  file = $dir'/a.tpl'\n  title= 'T' }", '{include file=$dir"/a.tpl" title="T"}'],
    ["{ literal }{ $a }{ /literal }", "{literal}{ $a }{/literal}"],
    ["{if in_array( $a,$b )}{/if}", "{if in_array($a, $b)}{/if}"],
  ],
  smarty2: [
    ["{if $a+1>2 or  not $b}{/if}", "{if $a + 1 > 2 or not $b}{/if}"],
    [
      "{ section  name=i loop=$a }{ sectionelse }{ /section }",
      "{section name=i loop=$a}{sectionelse}{/section}",
    ],
    ["{assign var='a'  value=$b+1}", '{assign var="a" value=$b+1}'],
  ],
  smarty: [
    ["{$a=$b*2+1 }", "{$a = $b * 2 + 1}"],
    ["{foreach $a  as $k=>$v}{/foreach }", "{foreach $a as $k => $v}{/foreach}"],
    ["{for $i=0;$i<3;$i++}{/for}", "{for $i = 0; $i < 3; $i++}{/for}"],
    ["{($a)?'x':$b[ 'k' ]  nofilter}", '{($a) ? "x" : $b["k"] nofilter}'],
    ["{include 'a.tpl' n=$n-1 list=[ 1,'k'=>2 ]}", '{include "a.tpl" n=$n - 1 list=[1, "k" => 2]}'],
    ["{if ! $a->b( 1,2 )}{else if $c is  not even}{/if}", "{if !$a->b(1, 2)}{else if $c is not even}{/if}"],
  ],
  fenom: [
    ["{'k' | lexicon : $a : 2}", '{"k"|lexicon:$a:2}'],
    ["{set $a+=($b?:1)*-2}", "{set $a += ($b ?: 1) * -2}"],
    ["{$a~'-'~~$b}", '{$a ~ "-" ~~ $b}'],
    ["{if $a?&&$b!}{/ if}", "{if $a? && $b!}{/if}"],
    ["{macro m( $a,$b=1 )}{/macro}{macro.m a = 1}", "{macro m($a, $b = 1)}{/macro}{macro.m a=1}"],
  ],
};

const LEFT_ALONE = {
  templatelite: ["{$a+1}", "{$a | upper}", "{if $a}{else if $b==1}{/if}", "{ php } echo  1; { /php }"],
  smarty2: ["{$a+$b*2}", "{$a + 1}", "{if $a*2|abs}{/if}", "{$a->b(1,2)}", "{*  'a'  *}"],
  smarty: ["{ $a+1 }", "{'$a'}", "{'a\\nb'}", "{'{b}'}", `{'say "a"'}`, '{"a {$b+1}  c"}', "{$a|@count}"],
  fenom: ["{-$a|abs}", "{foreach 1..3 as $i}{/foreach}", "{'`a`'}", '{"a  b"}'],
};

describe.each(Object.keys(RESPELLED))("%s", (dialect) => {
  test.each(RESPELLED[dialect])("%j gets its one spelling", async (source, expected) => {
    expect(await formatStably(source, dialect)).toBe(expected);
  });

  test.each(LEFT_ALONE[dialect])("%j stays as it is", async (source) => {
    expect(await formatStably(source, dialect)).toBe(source);
  });
});

describe("quotes", () => {
  test("follow singleQuote where the meaning stays", async () => {
    const formatted = await formatStably(`{$a|cat:"b":"$c":"\\n":"it's"}`, "smarty", { singleQuote: true });
    expect(formatted).toBe(`{$a|cat:'b':"$c":"\\n":"it's"}`);
  });

  test("differ from those of the attribute value around them", async () => {
    const formatted = await formatStably(`<p id="{$a|cat:"b"}" title='{$a|cat:'b'}'>\n`, "smarty");
    expect(formatted).toBe(`<p id="{$a|cat:'b'}" title='{$a|cat:"b"}'>\n`);
  });

  test("stay in a script", async () => {
    const source = `<script>f("{$a|escape:'url'}", '{$a|escape:"url"}')</script>\n`;
    expect(await formatStably(source, "smarty")).toBe(source);
  });
});

describe("at printWidth", () => {
  const narrow = (source, dialect = "smarty", options = {}) =>
    formatStably(source, dialect, { printWidth: 30, ...options });

  test.each(["templatelite", "smarty2", "smarty"])("attributes break in %s", async (dialect) => {
    expect(await narrow('<p>\n{include file="a.tpl" title=$title n=1}\n</p>\n', dialect)).toBe(
      '<p>\n  {include\n    file="a.tpl"\n    title=$title\n    n=1\n  }\n</p>\n',
    );
  });

  test("a condition breaks at its loosest operators", async () => {
    expect(await narrow("{if $first == 1 && ($second || $third) && $last}x{/if}")).toBe(
      "{if $first == 1\n  && ($second || $third)\n  && $last\n}x{/if}",
    );
  });

  test("an array breaks into one item a line", async () => {
    expect(await narrow("{set $a = ['first' => [1, 2], 'second' => 3]}", "fenom")).toBe(
      '{set $a = [\n  "first" => [1, 2],\n  "second" => 3\n]}',
    );
  });

  test("an array that starts with a line break stays broken", async () => {
    expect(await narrow("{$a = [\n1, 2]}{$b = [1,\n2]}")).toBe("{$a = [\n  1,\n  2\n]}{$b = [1, 2]}");
  });

  test("tabs indent a broken tag", async () => {
    expect(await narrow("<p>\n{hook first=$first second=$second}\n</p>\n", "smarty", { useTabs: true })).toBe(
      "<p>\n\t{hook\n\t\tfirst=$first\n\t\tsecond=$second\n\t}\n</p>\n",
    );
  });

  test.each([
    "<p>A long line of text and then {if $a && $b}more of it{/if}</p>\n",
    '<p class="{if $first && $second && $third && $last}a{/if}">\n',
    "<p {if $first && $second && $third && $last}hidden{/if}>\n",
    '{hook location="a name that is longer than the line"}',
  ])("%j has nothing to gain from a break", async (source) => {
    expect(await narrow(source)).toBe(source);
  });

  test("a string keeps its own lines", async () => {
    expect(await narrow("<p>\n{hook a='one\n   two ' b=1}\n</p>\n")).toBe(
      "<p>\n  {hook\n    a='one\n   two '\n    b=1\n  }\n</p>\n",
    );
  });
});

describe("the result is read back", () => {
  test("a tag whose tidy form means something else stays, and the others are tidied", async () => {
    expect(await formatStably("{$a+1}{( int )-$b}{$c+1}", "smarty")).toBe("{$a + 1}{( int )-$b}{$c + 1}");
  });

  test.each([
    ["{$b + 1}", true],
    ["{$b - 1}", false],
    ["{$b +}", false],
    ["{ $b+1}", false],
  ])("%s for {$b+1}, among the blocks around it", (text, holds) => {
    const template = parse("{if $a}x{else}{$b+1}{/if}", { dialect: "smarty" });
    expect(holdInExcerpt(template, [{ start: 14, end: 20, text }])).toBe(holds);
  });

  test.each([
    ["another value", "{$a}{$c}", [4]],
    ["a tag that is lost", "{$a}{ $b}", [9]],
    ["a tag that cannot be read", "{$a}{$b!}", [7]],
    ["another spelling", "{$a }\n{$b }", []],
  ])("%s", (_, formatted, offsets) => {
    expect(misreadTags(parse("{$a}{$b}", { dialect: "smarty" }), formatted)).toEqual(offsets);
  });
});
