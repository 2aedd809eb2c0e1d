import { describe, expect, test } from "@jest/globals";
import { codemod, run } from "./helpers.ts";

const renaming = (from: string, to: string) => ({ renames: new Map([[from, to]]) });

describe("a variable", () => {
  const setup = renaming("usr", "user");
  const everywhere = (
    dialect: Parameters<typeof codemod>[1],
    template: string,
    files?: Record<string, string>,
  ) =>
    codemod("rename-variable", dialect, setup).changes(template, template.replaceAll("usr", "user"), {
      files,
    });

  for (const dialect of ["templatelite", "smarty2", "smarty"] as const) {
    everywhere(dialect, '{if $usr  eq 1}{$list[$usr]|cat:" $usr"}{/if}');
    everywhere(dialect, '{assign var="usr" value=$a}{assign var=usr value=1}{$usr}');
    everywhere(dialect, "{foreach from=$a key=k item='usr'}{$usr.name}{/foreach}");
    everywhere(dialect, "{capture assign=usr}x{/capture}{$usr}");
    everywhere(dialect, '{counter assign=usr}{math equation="1+1" assign="usr"}{$usr}');
    everywhere(dialect, "{include file='card.tpl' usr=$author}", { "card.tpl": "{$usr.name}" });
    const { leaves, refuses } = codemod("rename-variable", dialect, setup);
    leaves("usr $usr {* $usr *}{$a.usr}{$usr2}{'$usr'}{link usr=1}{$a|cat:usr}{literal}{$usr}{/literal}");
    leaves("{$user}");
    refuses("{$usr}{$user}");
    refuses("{$usr}{include file='card.tpl'}", { files: { "card.tpl": "{$user}" } });
  }
  everywhere("smarty", "{foreach $a as $usr}{$usr@index}{/foreach}{$usr = 1}{$usr++}");
  everywhere("smarty", "{function name=card usr=1}{$usr}{/function}{card usr=2}{call card usr=3}");
  everywhere("smarty", "{include 'lib.tpl'}{card usr=2}", { "lib.tpl": "{function card}{$usr}{/function}" });
  everywhere("fenom", '{macro card($usr)}{$usr}{/macro}{macro.card usr=1}{set $usr = "a {$usr}"}');
  everywhere("fenom", "{foreach $a as $usr}{$usr@index}{/foreach}");

  const smarty2 = codemod("rename-variable", "smarty2", setup);
  smarty2.changes("{$usr}", "{$user}", { files: { "other-page.tpl": "{$user}" } });
  smarty2.warns("{php}$this->assign('usr', 1);{/php}", "{php}$this->assign('usr', 1);{/php}", [
    "out-of-reach",
  ]);
  codemod("rename-variable", "smarty", setup).leaves("{$row_{$a}}");
  codemod("rename-variable", "smarty", setup).warns("{$u{$a}}", "{$u{$a}}", ["out-of-reach"]);

  test("a name that Template Lite would confuse in quotes is reported", () => {
    expect(run("rename-variable", "templatelite", '{" $a $usr"}', renaming("usr", "ab")).codes).toEqual([
      "meaning-changed",
    ]);
  });

  test("a broken template stands in the way only if it has the name", () => {
    const files = { "with.tpl": "{if $usr}", "without.tpl": "{if $a}" };
    expect(run("rename-variable", "smarty", "{$usr}", { ...setup, files }).obstacles).toEqual(["with.tpl"]);
  });

  test("the reserved variable, a swap and a merger are refused", () => {
    const tried = (...renames: [string, string][]) =>
      run("rename-variable", "smarty", "{$a}{$b}", { renames: new Map(renames) });
    expect(() => tried(["a", "smarty"])).toThrow("reserved variable");
    expect(() => tried(["a", "b"], ["b", "a"])).toThrow("both an old and a new name");
    expect(tried(["a", "c"], ["b", "c"]).codes).toEqual(["codemod-refused"]);
  });
});

describe("a modifier", () => {
  const setup = renaming("money", "price");
  for (const dialect of ["templatelite", "smarty2", "smarty", "fenom"] as const) {
    const { changes, leaves } = codemod("rename-modifier", dialect, setup);
    changes(
      "{$money|money:$money|money}{if $a|money}x{/if}",
      "{$money|price:$money|price}{if $a|price}x{/if}",
    );
    changes("{$a|money}{$b|price}", "{$a|price}{$b|price}");
    leaves("{$a|money_format}{money}{$a|cat:'money'}|money");
  }
  codemod("rename-modifier", "fenom", setup).changes("{money($a)}", "{price($a)}");
  codemod("rename-modifier", "smarty2", setup).leaves("{if money($a)}x{/if}");
  codemod("rename-modifier", "smarty2", renaming("strtoupper", "upper")).changes(
    "{$a|strtoupper}",
    "{$a|upper}",
  );
  codemod("rename-modifier", "smarty2", renaming("upper", "lower")).warns("{$a|upper}", "{$a|lower}", [
    "output-differs",
  ]);
  test("a swap is refused", () => {
    const renames = new Map([
      ["a", "b"],
      ["b", "a"],
    ]);
    expect(() => run("rename-modifier", "smarty", "", { renames })).toThrow("both an old and a new name");
  });
});

describe("a tag", () => {
  const setup = renaming("t", "translate");
  for (const dialect of ["templatelite", "smarty2", "smarty", "fenom"] as const) {
    const { changes, leaves } = codemod("rename-tag", dialect, setup);
    changes("{t t=$t}\n{$t}", "{translate t=$t}\n{$t}");
    changes("{t}\nt{/t}\n", "{translate}\nt{/translate}\n");
    leaves("{$a|t}{tt}");
  }
  codemod("rename-tag", "smarty", setup).refuses("{t}", { files: { "lib.tpl": "{function t}x{/function}" } });

  test("the language's own tags are refused", () => {
    expect(() => run("rename-tag", "smarty", "", renaming("t", "include"))).toThrow("part of Smarty");
    expect(() => run("rename-tag", "smarty", "", renaming("if", "when"))).toThrow("part of Smarty");
  });
});
