import { describe, expect, test } from "@jest/globals";
import { convert, direction } from "../helpers.ts";

const fenomToLite = direction("fenom", "templatelite");
const smartyToSmarty2 = direction("smarty", "smarty2");

describe("loops", () => {
  fenomToLite.changes(
    "{foreach 1..$n as $i}{$i}{/foreach}",
    "{foreach from='1'|legacy_range:$n item=i}{$i}{/foreach}",
    { limits: { steps: 10_000 } },
  );
  fenomToLite.leaves("{foreach $a as $v}{$v}{/foreach}", "{foreach from=$a item=v}{$v}{/foreach}", {
    data: { a: "text" },
  });
  smartyToSmarty2.changes(
    "{foreach $a as $v}{if $v}{continue}{/if}-{/foreach}",
    "{foreach from=$a item=v}{if $v}{continue}{/if}-{/foreach}",
  );
  smartyToSmarty2.changes(
    "{$n = 2}{while $n}{$n--}{/while}",
    "{assign var=n value=2}{section name=while loop=2147483647}{if !$n}{break}{/if}" +
      "{assign var=before value=$n}{assign var=n value=$n-1}{$before}{/section}",
  );
  smartyToSmarty2.refuses("{foreach $a as $v}{break}{/foreach}", { support: false });
});

describe("includes", () => {
  const files = { "row.tpl": "row" };
  direction("smarty2", "templatelite").leaves("{include file='row.tpl'}", undefined, { files });
  direction("smarty2", "templatelite").reports("{include file='row.tpl'}", "needs-support", {
    files,
    support: false,
  });
});

describe("variables that an included file hands back", () => {
  const files = { "sum.tpl": "{set $sum = 3}" };
  fenomToLite.changes(
    "{insert 'sum.tpl'}{$sum}",
    "{include file='sum.tpl'}{assign var=sum value='sum'|handed_back}{$sum}",
    { files },
  );
  fenomToLite.leaves("{include 'sum.tpl'}{$sum}", "{include file='sum.tpl'}{$sum}", { files });
  fenomToLite.reports("{insert 'sum.tpl'}{$sum}", "scope-differs", { files, support: false });
});

describe("macros", () => {
  fenomToLite.changes(
    "{import 'lib.tpl' as lib}{lib.hi to=$a}",
    "{include file='lib.tpl' lib_macro='hi' to=$a mark='!' hidden=NULL}",
    { files: { "lib.tpl": "{macro hi($to, $mark = '!')}{$to}{$mark}{$hidden}{/macro}" } },
  );
  smartyToSmarty2.refuses("{function a}x{/function}{call name=$which}");
});

describe("layouts", () => {
  const layout = { "base.tpl": "<h1>{block title}Shop{/block}</h1>{block body}{/block}" };
  smartyToSmarty2.changes(
    "{extends 'base.tpl'}\n{block title append} - Cart{/block}\n",
    "{capture assign=title_block}Shop - Cart{/capture}\n{include file='base.tpl'}",
    { files: layout },
  );
  smartyToSmarty2.reports("{extends 'rows.tpl'}{block row}{$v}{/block}", "inheritance-differs", {
    files: { "rows.tpl": "{foreach $a as $v}{block row}{/block}{/foreach}" },
  });
  smartyToSmarty2.reports("{extends 'n.tpl'}{block a}{$n = 2}{/block}", "inheritance-differs", {
    files: { "n.tpl": "{$n = 1}{block a}{/block}{$n}" },
  });
  fenomToLite.refuses("{extends $layout}{block 'title'}{parent}{/block}");

  test("a block that some children end with a tag takes over the line break that Fenom swallows for them", () => {
    const files = { "base.tpl": "<p>{block 'a'}text{/block}\n</p>" };
    const { files: converted, findings } = convert(
      "fenom",
      "templatelite",
      "{extends 'base.tpl'}{block 'a'}{$a}{/block}",
      { files },
    );
    expect(converted["base.tpl"]).toBe("<p>{if isset($a_block)}{$a_block}{else}text\n{/if}\n</p>");
    expect(findings).toEqual([]);
  });
});
