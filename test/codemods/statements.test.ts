import { describe } from "@jest/globals";
import { direction } from "./helpers.ts";

const smarty2ToFenom = direction("smarty2", "fenom");
const smarty2ToSmarty = direction("smarty2", "smarty");
const fenomToSmarty = direction("fenom", "smarty");
const smartyToFenom = direction("smarty", "fenom");
const liteToFenom = direction("templatelite", "fenom");
const liteToSmarty = direction("templatelite", "smarty");

describe("assignments", () => {
  smartyToFenom.changes(
    "{$list = ''}{$list[] = 1}{$list.0}",
    "{set $list = ''}{set $list = $list|as_array}{set $list[] = 1}{$list.0}",
  );
  fenomToSmarty.changes("{unset $a}{$a !: 'gone'}", "{$a = null}{(isset($a)) ? $a : 'gone'}");
  smartyToFenom.leaves("{$list = []}{$list[] = 1}{$list.0}", "{set $list = []}{set $list[] = 1}{$list.0}");
  fenomToSmarty.refuses("{set $user->name = 'Ann'}");
});

describe("captures", () => {
  smarty2ToFenom.changes("{capture name=head}x{/capture}", "{set $.capture.head}x{/set}", {
    files: { "page.tpl": '{include file="main.tpl"}{$smarty.capture.head}' },
  });
  smartyToFenom.changes(
    "{capture append=parts}x{/capture}{$parts.0}",
    "{set $captured}x{/set}{set $parts = $parts|as_array}{set $parts[] = $captured}{$parts.0}",
  );
  fenomToSmarty.changes("{set $a|trim} x {/set}{$a}", "{capture assign=a} x {/capture}{$a = $a|trim}{$a}");
  smarty2ToSmarty.leaves("{capture name=a}x{/capture}{$smarty.capture.a}");
  smarty2ToFenom.reports("{$smarty.capture.head}", "needs-support", { support: false });
});

describe("switches", () => {
  fenomToSmarty.changes(
    "{switch $a}{case 1, 2}low{default}high{/switch}",
    "{$subject = $a|strval}{if $subject == 1 || $subject == 2}low{else}high{/if}",
  );
  liteToSmarty.changes('{switch from=$a}{case value="x"}X{/switch}', "{if $a == 'x'}X{/if}");
  liteToFenom.leaves(
    '{switch from=$a|lower}{case value="x"}X{/switch}',
    "{switch $a|lower}{case 'x'}X{/switch}",
  );
});

describe("temporaries", () => {
  smartyToFenom.changes("{if $a || {counter}}x{/if}", "{set $text}{counter}{/set}{if $a || $text}x{/if}");
  smartyToFenom.changes(
    "{if $a}x{elseif $n = $b}{$n}{/if}",
    "{if $a}x{else}{set $n = $b}{if $n}{$n}{/if}{/if}",
  );
  smartyToFenom.leaves("{$a|strrev}");
  smartyToFenom.refuses("{if $a && ($n = $b)}{$n}{/if}");
});

describe("wrappers", () => {
  smartyToFenom.changes("{nocache}{$a}{/nocache}", "{$a}");
  fenomToSmarty.changes("{filter|trim} x {/filter}", "{capture assign=content} x {/capture}{$content|trim}");
  smarty2ToFenom.changes("{strip}\n<b>\n{$a}\n</b>\n{/strip}", "{*\n*}<b>{*\n*}{$a}{*\n*}</b>{*\n*}");
});
