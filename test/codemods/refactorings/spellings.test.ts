import { describe, expect, test } from "@jest/globals";
import { REFACTORINGS } from "../../../codemods/refactorings/index.ts";
import { codemod, run } from "./helpers.ts";

describe.each(REFACTORINGS)(
  "the example of $name",
  ({ name, example: { dialect, before, after, ...setup } }) => {
    codemod(name, dialect).changes(before, after, setup);
  },
);

describe("the reserved variable's name", () => {
  const toOwn = codemod("smarty-to-templatelite", "templatelite", { options: { reservedName: "smarty" } });
  toOwn.changes(
    '{ if $smarty.GET.a eq 1 }{$smarty.const.X|cat:" $smarty.post.b"}{ /if }\r\n',
    '{ if $templatelite.GET.a eq 1 }{$templatelite.const.X|cat:" $templatelite.post.b"}{ /if }\r\n',
  );
  toOwn.changes(
    "{section name=i loop=$a}{$smarty.section.i.index}{%i.index%}{$a[i]}{/section}",
    "{section name=i loop=$a}{$templatelite.section.i.index}{%i.index%}{$a[i]}{/section}",
  );
  toOwn.leaves(
    "$smarty.now {* $smarty.now *}{literal}{$smarty.now}{/literal}{$smarty_version}{'$smarty.now'}{#a#}",
  );
  toOwn.refuses("{$smarty.get.a}{$templatelite}");

  const stock = codemod("smarty-to-templatelite", "templatelite");
  stock.warns("{$smarty.get.a}", "{$templatelite.get.a}", ["meaning-changed", "output-differs"]);
  stock.leaves("{$templatelite.get.a}{$smarty.pants}");

  const toSmarty = codemod("templatelite-to-smarty", "templatelite");
  toSmarty.changes("{$templatelite[GET].a}", "{$smarty[GET].a}");
  toSmarty.leaves("{$smarty.get.a}", { options: { reservedName: "smarty" } });
  toSmarty.refuses("{$templatelite.get.a}{$smarty.pants}");
});

describe("comma joins", () => {
  const { changes, leaves, passesOver } = codemod("comma-joins-to-dots", "templatelite");
  changes("{$a,$b}", "{$a . $b}");
  changes('{$a."x", $b|upper,\n  #c#}', '{$a."x" . $b|upper .\n  #c#}');
  changes("{$a|truncate:5,$b}", "{$a|truncate:5 . $b}");
  changes('{assign var=c value="<",$a,">"}{$c}', '{assign var=c value="<".$a.">"}{$c}');
  leaves('{" $a, $b"}{$a . $b}{if in_array($a, $b)}{$a|cat:","}, {/if}');
  passesOver("{assign var=c value=$a,$b}");
});

describe("brackets on the reserved variable", () => {
  const { changes, warns, leaves } = codemod("reserved-brackets-to-dots", "templatelite");
  changes("{$templatelite[CONST][X]}", "{$templatelite.CONST.X}");
  warns("{$templatelite[GET][page]}", "{$templatelite.GET.page}", ["meaning-changed"]);
  warns(
    "{capture name=a}x{/capture}{$templatelite[CAPTURE][a]}",
    "{capture name=a}x{/capture}{$templatelite.capture.a}",
    ["meaning-changed"],
  );
  changes(
    "{section name=i loop=2}{$templatelite[GET][i]}{/section}",
    "{section name=i loop=2}{$templatelite.GET[i]}{/section}",
  );
  leaves("{$templatelite.GET[$k]}{$templatelite.GET[0]}{#list[a]#}{$list[i]}");
  codemod("reserved-brackets-to-dots", "templatelite").passesOver('{" $templatelite[TEMPLATE]s"}');

  const smarty = codemod("reserved-brackets-to-dots", "smarty");
  smarty.changes("{$smarty['get'][\"a\"]}{$smarty.post['b']['c']}", "{$smarty.get.a}{$smarty.post.b.c}");
  smarty.leaves("{$smarty.get['a-b']}{$row['a']}");
  codemod("reserved-brackets-to-dots", "fenom").changes("{$.get['a']}", "{$.get.a}");
});

describe("delimiters", () => {
  for (const dialect of ["templatelite", "smarty2", "smarty"] as const) {
    const { changes, leaves } = codemod("change-delimiters", dialect, { newDelimiters: ["<{", "}>"] });
    changes(
      "{* note *}\r\n{if $a  eq 1}\r\n{$b|escape}\r\n{/if}\r\n",
      "<{* note *}>\r\n<{if $a  eq 1}>\r\n<{$b|escape}>\r\n<{/if}>\r\n",
    );
    changes(
      "{strip}{literal}a\n  {b} <{c}>{/literal}{/strip}",
      "<{strip}><{literal}>a\n  {b} <{c}><{/literal}><{/strip}>",
    );
    leaves("no tags\n");
  }
  const smarty = codemod("change-delimiters", "smarty", { newDelimiters: ["[[", "]]"] });
  codemod("change-delimiters", "smarty2", { newDelimiters: ["[[", "]]"] }).refuses("{$a[0]}");
  smarty.warns("{eval var='x'}", "[[eval var='x']]", ["out-of-reach"]);

  test.each([
    "a[[0]] {$a}",
    "{literal}[[/literal]] [[* a *]]{/literal}",
    "{literal}[{/literal}",
    "[{$a}]",
    '{"x{$a}y"}',
    "{* a *]] b *}",
    "{$a|cat:']]'}",
  ])("keeps the output of %s", (template) => {
    for (const dialect of ["smarty", "smarty2"] as const) {
      if (dialect === "smarty2" && template.includes('"')) continue;
      const { codes, changed } = run("change-delimiters", dialect, template, {
        newDelimiters: ["[[", "]]"],
      });
      expect({ dialect, codes, count: changed.size }).toEqual({ dialect, codes: [], count: 1 });
    }
  });

  test("a broken template stands in the way of all", () => {
    const files = { "broken.tpl": "{if $a}" };
    expect(
      run("change-delimiters", "smarty", "{$a}", { newDelimiters: ["<{", "}>"], files }).obstacles,
    ).toEqual(["broken.tpl"]);
  });
});
