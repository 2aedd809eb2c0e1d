import { describe } from "@jest/globals";
import { direction } from "./helpers.ts";

const smarty2ToFenom = direction("smarty2", "fenom");
const smarty2ToSmarty = direction("smarty2", "smarty");
const fenomToSmarty = direction("fenom", "smarty");
const smartyToFenom = direction("smarty", "fenom");
const liteToFenom = direction("templatelite", "fenom");
const liteToSmarty = direction("templatelite", "smarty");

describe("by-reference", () => {
  smartyToFenom.changes(
    "{$first = array_shift($queue)}{$first}{$queue|count}",
    "{set $first = $queue|legacy_array_shift}{set $queue = $queue|changed_by:'array_shift'}{$first}{$queue|legacy_count}",
  );
  fenomToSmarty.changes("{do ksort($a)}{$a|join}", "{$a = $a|changed_by:'ksort'}{$a|legacy_join}", {
    data: { a: { b: 1, a: 2 } },
    verify: false,
  });
  smarty2ToFenom.changes("{$a|@reset}", "{$a|legacy_reset}");
  liteToFenom.changes("{$a|@array_pop}{$a|@count}", "{$a|legacy_array_pop}{$a|legacy_count}");
  smartyToFenom.leaves("{if preg_match('/a/', $text)}x{/if}");
  smartyToFenom.reports("{if $more && array_shift($queue)}{$queue.0}{/if}", "changed-argument");
});

describe("cycles", () => {
  fenomToSmarty.changes(
    "{foreach [1, 2] as $n}{cycle ['a', 'b']}{/foreach}",
    "{foreach [1, 2] as $n}{cycle name='cycle1' values=['a', 'b']}{/foreach}",
  );
  smarty2ToFenom.changes(
    '{cycle values="a,b"}{cycle values="a,b"}',
    "{legacy_cycle values='a,b'}{legacy_cycle values='a,b'}",
  );
  smarty2ToSmarty.leaves('{cycle values="a,b"}', "{cycle values='a,b'}");
});

describe("math", () => {
  smarty2ToFenom.changes('{math equation="a * 2" a=$price format="%.2f"}', "{sprintf('%.2f', $price * 2)}");
  smarty2ToSmarty.changes(
    '{math equation="(a + b) / 2" a=$x b=1 assign=mean}{$mean}',
    "{$mean = ($x + 1) / 2}{$mean}",
  );
  smarty2ToFenom.leaves("{math equation=$formula a=1}");
});

describe("modifiers", () => {
  smarty2ToFenom.changes(
    '{$a|replace:"x":"y"} {$a|string_format:"%d"}',
    "{str_replace('x', 'y', $a)} {sprintf('%d', $a)}",
  );
  smarty2ToFenom.changes('{$a|cat:"x":"ignored"}', "{$a ~ 'x'}");
  liteToFenom.changes("{$a|capitalize:true}", "{$a|ucwords}");
  smarty2ToFenom.changes(
    "{assign var=l value=$s|own_split}{$l|upper}{$l.0}",
    "{set $l = $s|own_split}{$l|legacy_each:'legacy_upper'}{$l.0}",
    { verify: false },
  );
  smarty2ToFenom.changes(
    '{$list|escape|@implode:","}',
    "{$list|legacy_each:'legacy_escape'|legacy_implode:','}",
  );
  liteToSmarty.changes("{$html|strip_tags}", "{$html|php_strip_tags}");
  smarty2ToSmarty.changes("{$html|strip_tags}", "{$html|legacy_strip_tags}");
  smartyToFenom.changes("{$html}{$list|count}", "{$html|legacy_escape}{$list|legacy_count}", {
    autoEscape: true,
  });
  smarty2ToFenom.changes("{$n|str_pad:$width}", "{$n|str_pad:($width|intval)}");
  smarty2ToSmarty.leaves('{$a|default:"x"|nl2br}', "{$a|default:'x'|nl2br}");
  smarty2ToFenom.leaves("{$a|own_modifier:1}");
  smarty2ToFenom.reports("{if mysql_num_rows($a)}x{/if}", "removed-function");
});

describe("stock-tags", () => {
  smarty2ToFenom.reports("{app_url /images/logo.gif}", "compiler-tag-text");
  smarty2ToFenom.changes(
    "{html_options options=$a}{cycle name=a values=$b}",
    "{html_options options=$a}{legacy_cycle name='a' values=$b}",
  );
  smartyToFenom.changes("{config_load 'a.conf'}", "{config_load file='a.conf'}", {
    files: { "a.conf": "x = 1" },
  });
  smarty2ToFenom.leaves("{own_tag a=1}");
  smarty2ToFenom.reports("{assign_debug_info}", "plugin-not-offered");
  liteToFenom.reports('{config_load file="a.conf"}{config_load file="a.conf"}', "second-config-load", {
    files: { "a.conf": 'x = "1"' },
  });
});
