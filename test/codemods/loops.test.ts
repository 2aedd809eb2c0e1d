import { describe } from "@jest/globals";
import { direction } from "./helpers.ts";

const smarty2ToFenom = direction("smarty2", "fenom");
const smarty2ToSmarty = direction("smarty2", "smarty");
const fenomToSmarty = direction("fenom", "smarty");
const smartyToFenom = direction("smarty", "fenom");
const liteToSmarty = direction("templatelite", "smarty");

describe("counting-loops", () => {
  smartyToFenom.changes("{for $i = 1 to 3}{$i}{/for}", "{foreach 1..3 as $i}{$i}{/foreach}");
  smartyToFenom.changes(
    "{for $i = 1 to 3}{/for}{$i}",
    "{set $i = null}{foreach 1..3 as $each_i}{set $i = $each_i}{set $i = $each_i + 1}{/foreach}{$i}",
  );
  smartyToFenom.changes(
    "{for $i = 0; $i < 3; $i++}{if $i == 1}{continue}{/if}{$i}{/for}",
    "{set $i = 0}{while $i < 3}{if $i == 1}{set $i = $i + 1}{continue}{/if}{$i}{set $i = $i + 1}{/while}",
  );
  fenomToSmarty.changes("{foreach 1..3 as $i}{$i}{/foreach}", "{for $i = 1 to 3}{$i}{/for}");
  liteToSmarty.changes("{for start=0 stop=3 value=i}{$i}{/for}", "{for $i = 0 to 2}{$i}{/for}");
  smartyToFenom.reports("{for $i = 9 to 1 step -2}{$i}{/for}", "needs-support", { support: false });
});

describe("foreach-sources", () => {
  fenomToSmarty.changes("{foreach $a as $v}{$v}{/foreach}", "{foreach $a|as_array as $v}{$v}{/foreach}");
  smartyToFenom.changes(
    "{if $a}{foreach $a as $v}{$v}{/foreach}{/if}",
    "{if $a}{foreach $a|as_array as $v}{$v}{/foreach}{/if}",
    { files: { "page.tpl": "{include 'main.tpl' a=$b}" } },
  );
  smartyToFenom.leaves("{if !empty($a)}{foreach $a as $v}{$v}{/foreach}{/if}");
  smartyToFenom.leaves("{foreach [1, 2] as $v}{$v}{/foreach}");
  smarty2ToSmarty.leaves("{foreach from=$a item=v}{$v}{/foreach}", "{foreach $a as $v}{$v}{/foreach}");
  smartyToFenom.reports("{foreach $a as $v}{$v}{/foreach}", "needs-support", { support: false });
});

describe("foreach-variables", () => {
  smartyToFenom.changes(
    "{foreach [1] as $v}{/foreach}{$v}",
    "{set $outer_v = $v}{foreach [1] as $v}{/foreach}{set $v = $outer_v !: $v}{$v}",
  );
  smarty2ToSmarty.changes(
    '{foreach from=$a item=v}{/foreach}{include file="last.tpl"}',
    "{foreach $a as $each_v}{$v = $each_v}{/foreach}{include file='last.tpl'}",
    { files: { "last.tpl": "{$v}" } },
  );
  smarty2ToSmarty.leaves(
    "{foreach from=$a item=v}{$v}{/foreach}{foreach from=$b item=v}{$v}{/foreach}",
    "{foreach $a as $v}{$v}{/foreach}{foreach $b as $v}{$v}{/foreach}",
  );
});

describe("jumps", () => {
  smartyToFenom.changes(
    "{foreach [1, 2] as $a}{foreach [1] as $b}{continue 2}{/foreach}x{/foreach}",
    "{foreach [1, 2] as $a}{set $continue_outer = false}{foreach [1] as $b}{set $continue_outer = true}{break}{/foreach}{if $continue_outer}{continue}{/if}x{/foreach}",
  );
  smartyToFenom.leaves("{foreach [1, 2] as $a}{break}{/foreach}");
});

describe("loop-properties", () => {
  smarty2ToFenom.reports(
    "{foreach from=$a item=v name=n}{foreach from=$v item=w name=n}{/foreach}{$smarty.foreach.n.last}{/foreach}",
    "loop-name-reused",
  );
  smartyToFenom.changes(
    "{foreach [1, 2] as $a}{foreach [3] as $b}{$a@index}{$b@last}{/foreach}{/foreach}",
    "{foreach [1, 2] as $a index=$a_index}{foreach [3] as $b}{$a_index}{$b@last}{/foreach}{/foreach}",
  );
  smartyToFenom.changes(
    "{foreach [1, 2] as $a}{/foreach}{$a@total}",
    "{set $a_iteration = 0}{set $a_total = ([1, 2]|count)}{foreach [1, 2] as $a}{set $a_iteration = $a_iteration + 1}{/foreach}{$a_total}",
  );
  smartyToFenom.changes(
    "{foreach [1, 2] as $a}{if $a@first}{continue}{/if}{$a@index}{/foreach}",
    "{set $a_iteration = 0}{foreach [1, 2] as $a}{set $a_iteration = $a_iteration + 1}{if $a_iteration <= 1}{continue}{/if}{$a_iteration - 1}{/foreach}",
  );
  fenomToSmarty.changes(
    "{foreach [1, 2] as $a index=$i}{/foreach}{$i}",
    "{if [1, 2]}{$i = 0}{/if}{foreach [1, 2] as $a}{$i = $i + 1}{/foreach}{$i}",
  );
  smarty2ToSmarty.changes(
    "{foreach from=$a item=v name=n}{$smarty.foreach.n.last}{/foreach}",
    "{foreach $a as $v}{$v@last}{/foreach}",
  );
  smartyToFenom.leaves("{foreach [1, 2] as $a}{$a@first}{/foreach}");
  smarty2ToFenom.reports("{$smarty.foreach.gone.index}", "unknown-loop");
});

describe("sections", () => {
  smarty2ToFenom.changes(
    "{section name=i loop=$categories}{$categories[i].name}{sectionelse}none{/section}",
    "{foreach $categories as $category}{$category.name}{foreachelse}none{/foreach}",
  );
  smarty2ToFenom.changes(
    "{section name=i loop=3}{$smarty.section.i.rownum}{/section}",
    "{foreach 0..2 as $i}{$i + 1}{/foreach}",
  );
  smarty2ToFenom.changes(
    "{section name=i loop=$names step=-1}{$names[i]}{/section}",
    "{foreach $names|section_indexes:null:-1 as $i}{$names[$i]}{/foreach}",
  );
  smarty2ToFenom.changes(
    "{section name=i loop=$names max=2}{$smarty.section.i.total}{/section}",
    "{foreach $names|section:null:null:2 as $i}{$i.total}{/foreach}",
  );
  smarty2ToFenom.changes(
    '{section name=i loop=$names}{include file="$theme/row.tpl"}{/section}',
    '{foreach $names|section as $i_section}{include "{$theme}/row.tpl"}{/foreach}',
    { files: { "plain/row.tpl": "{$names[i]}" } },
  );
  smarty2ToSmarty.leaves("{section name=i loop=$names}{$names[i]}{/section}");
  smarty2ToFenom.reports('{section name=i loop=2}{include file="row.tpl"}{/section}', "loop-name-reused", {
    files: { "row.tpl": "{section name=i loop=3}x{/section}" },
  });
});
