import { describe } from "@jest/globals";
import { direction } from "./helpers.ts";

const liteToFenom = direction("templatelite", "fenom");
const smarty2ToFenom = direction("smarty2", "fenom");
const smarty2ToSmarty = direction("smarty2", "smarty");
const fenomToSmarty = direction("fenom", "smarty");
const smartyToFenom = direction("smarty", "fenom");

describe("block-edges", () => {
  fenomToSmarty.changes("{if $a}{block 'b'}\nx{/block}{/if}", "{if $a}{block name='b'}{**}\nx{/block}{/if}");
  smartyToFenom.changes(
    "{extends 'layout.tpl'}{block a}\nx{/block}",
    "{extends 'layout.tpl'}{block 'a'}{\"\\n\"}\nx{/block}",
    { files: { "layout.tpl": "{$title}{block a}{/block}" } },
  );
  smartyToFenom.leaves(
    "{extends 'layout.tpl'}{block a}\nx{/block}",
    "{extends 'layout.tpl'}{block 'a'}\nx{/block}",
    { files: { "layout.tpl": "<main>{block a}{/block}" } },
  );
});

describe("child-blocks", () => {
  smartyToFenom.changes("{block a}<b>{$smarty.block.child}</b>{/block}", "<b>{block 'a'}{/block}</b>");
  smartyToFenom.changes(
    "{extends 'middle.tpl'}{block a}x{/block}",
    "{extends 'middle.tpl'}{block 'a_inner'}x{/block}",
    {
      files: {
        "middle.tpl": "{extends 'layout.tpl'}{block a}<b>{$smarty.block.child}</b>{/block}",
        "layout.tpl": "{block a}{/block}",
      },
    },
  );
  smartyToFenom.leaves("{block a}x{/block}", "{block 'a'}x{/block}");
});

describe("child-setup", () => {
  smartyToFenom.changes(
    "{* Layout *}\n<p>{$tab}{block a}{/block}",
    "{* Layout *}\n{block 'setup'}{/block}<p>{$tab}{block 'a'}{/block}",
    { files: { "page.tpl": "{extends 'main.tpl'}{$tab = 1}" } },
  );
  smartyToFenom.changes(
    "{extends 'layout.tpl'}{if $a}{$tab = 1}unseen{/if}",
    "{extends 'layout.tpl'}{block 'setup'}{set $unused}{if $a}{set $tab = 1}unseen{/if}{/set}{/block}",
    { files: { "layout.tpl": "{$tab}{block a}{/block}" } },
  );
  smartyToFenom.leaves("{block a}{/block}", "{block 'a'}{/block}", {
    files: { "page.tpl": "{extends 'main.tpl'}{block a}x{/block}" },
  });
  smartyToFenom.reports("{extends 'elsewhere.tpl'}{$tab = 1}", "inheritance-differs");
});

describe("includes", () => {
  liteToFenom.changes('a\r\n{include file="row.tpl"}', `a\r\n{"\\n"}{include 'row.tpl'}`, {
    files: { "row.tpl": "x" },
  });
  smarty2ToFenom.changes(
    '{include file="row.tpl" assign=row}{$row}',
    "{set $row}{include 'row.tpl'}{/set}{$row}",
    { files: { "row.tpl": "x" } },
  );
  smartyToFenom.changes("{include './row.tpl'}", "{include 'row.tpl'}", { files: { "row.tpl": "x" } });
  smartyToFenom.changes('{include "./$kind.tpl"}', '{include "{$kind}.tpl"}');
  fenomToSmarty.changes("{include 'row.tpl' $n = 1}{$n}", "{$n = 1}{include file='row.tpl'}{$n}", {
    files: { "row.tpl": "{$n}" },
  });
  smarty2ToFenom.changes(
    '{include file="gone.tpl"}',
    "{if 'gone.tpl' is template}{include strval('gone.tpl')}{/if}",
    { verify: false },
  );
  smarty2ToSmarty.leaves('{include file="row.tpl" n=1}', "{include file='row.tpl' n=1}", {
    files: { "row.tpl": "{$n}" },
  });
  smarty2ToSmarty.reports('{include file="gone.tpl"}', "include-now-fails");
  smarty2ToFenom.reports('{include file="db:row"}', "resource-name");
});

describe("inheritance", () => {
  smartyToFenom.changes("{block a}1{/block}{block a}2{/block}", "{block 'a'}1{/block}{block 'a_2'}2{/block}");
  smartyToFenom.changes(
    "{extends 'layout.tpl'}{if $a}{block b}x{/block}{/if}",
    "{extends 'layout.tpl'}{block 'b'}{if $a}x{else}{parent}{/if}{/block}",
    { files: { "layout.tpl": "{block b}y{/block}" } },
  );
  fenomToSmarty.changes(
    "{extends 'layout.tpl'}{set $a = 1}{block 'b'}{$a}{/block}",
    "{extends file='layout.tpl'}{* never ran: {set $a = 1} *}{block name='b'}{$a}{/block}",
    { files: { "layout.tpl": "{block 'b'}y{/block}" } },
  );
  smartyToFenom.reports("{block a}1{/block}{block a}2{/block}", "inheritance-differs", {
    files: { "page.tpl": "{extends 'main.tpl'}{block a}3{/block}" },
  });
  fenomToSmarty.refuses("{use 'blocks.tpl'}", { files: { "blocks.tpl": "{block 'b'}y{/block}" } });
});

describe("macros", () => {
  smartyToFenom.changes("{call f}{function f}x{/function}", "{macro f()}x{/macro}{macro.f}");
  smartyToFenom.changes(
    "{function f}first{/function}{function f}second{/function}{f}",
    "{macro f()}first{/macro}{macro.f}",
    { verify: false },
  );
  smartyToFenom.changes(
    "{include 'functions.tpl'}{call f a=1}",
    "{import 'functions.tpl'}{include 'functions.tpl'}{macro.f a=1 b=$b}",
    { files: { "functions.tpl": "{function f}{$a}{$b}{/function}" } },
  );
  fenomToSmarty.changes(
    "{macro f($name)}{$name}{$other}{/macro}{macro.f name='a'}",
    "{function name=f}{$name = $the_name}{$other = null}{$name}{$other}{/function}{call name=f the_name='a'}",
  );
  fenomToSmarty.changes(
    "{macro f($a, $b = 2)}{$a}{$b}{/macro}{macro.f a=1}",
    "{function name=f b=2}{$a}{$b}{/function}{call name=f a=1}",
  );
});

describe("shared-variables", () => {
  smartyToFenom.changes(
    "{$i = 1}{include 'sum.tpl'}{$i}{$sum}",
    "{set $i = 1}{set $outer_i = $i}{insert 'sum.tpl'}{set $i = $outer_i}{$i}{$sum}",
    { files: { "sum.tpl": "{$i = 2}{$sum = 3 scope=parent}" } },
  );
  smartyToFenom.changes("{include 'middle.tpl'}{$title}", "{insert 'middle.tpl'}{$title}", {
    files: { "middle.tpl": "{include 'inner.tpl'}", "inner.tpl": "{$title = 'x' scope=root}" },
  });
  fenomToSmarty.changes("{insert 'sum.tpl'}{$sum}", "{include file='sum.tpl' scope=parent}{$sum}", {
    files: { "sum.tpl": "{set $sum = 3}" },
  });
  smartyToFenom.leaves("{include 'row.tpl'}", "{include 'row.tpl'}", { files: { "row.tpl": "{$own = 1}" } });
  smartyToFenom.reports("{$title = 'x' scope=global}", "scope-differs");
});
