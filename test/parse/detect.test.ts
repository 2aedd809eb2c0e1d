import { describe, expect, test } from "@jest/globals";
import type { DialectName } from "../../src/ast/index.ts";
import { guessEngine } from "../../src/parse/detect.ts";

const times = (count: number, source: string) => Array<string>(count).fill(source);

describe("the dialect", () => {
  test.each<[string, DialectName[]]>([
    ["{$templatelite.GET.q}", ["templatelite"]],
    ["{foreach from=$a value=v}{/foreach}", ["templatelite"]],
    ["{$.get.q}", ["fenom"]],
    ["{set $a = 1}", ["fenom"]],
    ["{if $a?}x{/if}", ["fenom"]],
    ["{$a nofilter}", ["smarty"]],
    ["{foreach $a as $b}{$smarty.now}{/foreach}", ["smarty"]],
    ["{foreach $a as $b}{$b}{/foreach}", ["smarty", "fenom"]],
    ["<style>a { color: red }</style>{$a}", ["smarty", "fenom"]],
    ["{ if $a }{ $smarty.now }{ /if }", ["smarty2", "templatelite"]],
    ["{literal}a { color: red } {set $a}{/literal}{* {$.get.q} *}", ["smarty", "smarty2", "templatelite"]],
    ["<p>Nothing to go by</p>", ["smarty", "fenom", "smarty2", "templatelite"]],
  ])("of %s", (source, candidates) => {
    expect(guessEngine([source])).toMatchObject({ dialect: candidates[0], candidates });
  });

  test("of a large site that uses nothing new is Smarty 2", () => {
    expect(guessEngine(times(30, "{$smarty.now}")).candidates).toEqual(["smarty2", "smarty"]);
  });

  test("is not swayed by a stray file, and comes with its evidence", () => {
    expect(guessEngine([...times(30, "{$templatelite.NOW}"), "{$a nofilter}"])).toMatchObject({
      candidates: ["templatelite"],
      evidence: ["$templatelite in 30 files"],
    });
  });

  test("stays as known, even where it is ruled out", () => {
    const guess = guessEngine(["{set $a = 1}"], { dialect: "smarty2" });
    expect(guess).toMatchObject({ dialect: "smarty2", candidates: ["fenom"] });
    expect(guess.ruledOut).toContain("smarty2");
  });
});

describe("the delimiters", () => {
  test.each(["{{ }}", "<{ }>", "[{ }]", "{# #}", "{% %}", "<!--{ }-->", "<% %>", "[[ ]]"])("%s", (pair) => {
    const [left, right] = pair.split(" ");
    const source = `<b>${left}if $a${right}<i>${left}$a${right}</i>${left}/if${right}</b> function () {}`;
    expect(guessEngine([source]).options).toEqual({ delimiters: [left, right] });
  });

  test.each([
    "[{$a}][{$b}][{$c}]",
    "<{$tag}>x</{$tag}>",
    "<!--{if $a}-->{$b}{/if}",
    "[[$chunk]] [[$other]] {$a}",
    "var a = {{$key}: 1}; {$b} {$c}",
  ])("are plain braces in %s", (source) => {
    expect(guessEngine([source]).options).toEqual({});
  });
});

describe("the reserved name", () => {
  const nameIn = (sources: string[]) =>
    guessEngine(sources, { dialect: "templatelite" }).options.reservedName;

  test("is a variable with constants and request groups, which only Template Lite can rename", () => {
    expect(guessEngine(["{$tpl.const.A}{$tpl.get.b}"])).toMatchObject({
      candidates: ["templatelite"],
      options: { reservedName: "tpl" },
    });
    expect(nameIn(["{$request.get.a}{$request.post.b}"])).toBeUndefined();
  });

  test("is $smarty where the site relies on it, but not for a leftover", () => {
    expect(nameIn(times(5, "{$smarty.get.a}"))).toBe("smarty");
    expect(nameIn([...times(2, "{$smarty.get.a}"), ...times(40, "{$a}")])).toBeUndefined();
    expect(nameIn([...times(5, "{$smarty.get.a}"), "{$templatelite.get.a}"])).toBeUndefined();
  });
});
