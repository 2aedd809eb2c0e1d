import { describe } from "@jest/globals";
import { direction } from "../helpers.ts";

const fenomToLite = direction("fenom", "templatelite");
const fenomToSmarty2 = direction("fenom", "smarty2");
const smartyToSmarty2 = direction("smarty", "smarty2");
const smarty2ToLite = direction("smarty2", "templatelite");
const liteToSmarty2 = direction("templatelite", "smarty2");

describe("joins and the reserved variable", () => {
  fenomToLite.changes("{$a ~ ', ' ~ $b}{set $c = $a ~ $b}", "{$a . ', ' . $b}{assign var=c value=$a,$b}");
  fenomToSmarty2.changes("{$a ~ ', ' ~ $b|upper}", "{$a}, {$b|upper}");
  liteToSmarty2.changes('{assign var=c value=$a."/".$b}', '{assign var=c value="`$a`/`$b`"}');
  smarty2ToLite.changes(
    "{$smarty.get.q} {$smarty.request.q}",
    "{$templatelite.get.q} {$templatelite.request.q}",
  );
  smarty2ToLite.refuses("{$smarty.request.q}", { support: false });
  fenomToLite.refuses("{$.files.upload.name}");
});

describe("operators", () => {
  smarty2ToLite.changes("{$a*2+$b}", "{$a|times:2|plus:$b}");
  smarty2ToLite.changes("{$a+$b*0.5}", "{assign var=value value=$b|times:'0.5'}{$a|plus:$value}");
  fenomToSmarty2.changes("{2 * ($a + $b)}", "{$a|plus:$b|times:2}");
  fenomToSmarty2.leaves("{$a * 2 + $b}", "{$a*2+$b}");
  smarty2ToLite.leaves("{if $a + 1 > $b}x{/if}");
  smarty2ToLite.changes("{if $a xor $b}x{/if}", "{if !$a != !$b}x{/if}");
  smarty2ToLite.changes("{if $a && $n is odd}x{/if}", "{if $a && $n % 2 != 0}x{/if}");
  smarty2ToLite.refuses("{$a+1}", { support: false });
});

describe("choices", () => {
  fenomToLite.changes("{$a ? 'on' : ($b ? 'half' : '')}", "{if $a}on{elseif $b}half{/if}");
  fenomToLite.changes("{$nick ?: $name}", "{if $nick}{$nick}{else}{$name}{/if}");
  fenomToLite.changes("{set $a = $b !: ''}", "{assign var=a value=$b|@default:''}");
  fenomToLite.changes(
    "{set $a = !$b}",
    "{if !$b}{assign var=a value=TRUE}{else}{assign var=a value=FALSE}{/if}",
  );
  fenomToLite.changes("{$a ? '<' : $b}", "{if $a}{'<'|htmlspecialchars}{else}{$b|htmlspecialchars}{/if}", {
    autoEscape: true,
  });
});

describe("the order of working out", () => {
  smartyToSmarty2.changes(
    "{if $a}1{elseif in_array($b, [$c|trim])}2{/if}",
    "{if $a}1{else}{assign var=value value=$c|trim}{if in_array($b, ''|list_of:$value)}2{/if}{/if}",
  );
  smartyToSmarty2.changes(
    "{if $a && ($b = $c)}{$b}{/if}",
    "{assign var=holds value=false}{if $a}{assign var=b value=$c}{if $b}{assign var=holds value=true}{/if}{/if}{if $holds}{$b}{/if}",
  );
  smartyToSmarty2.changes("{capture assign=a}{$a}!{/capture}", "{capture assign=a}{$a}!{/capture}");
  direction("smarty2", "templatelite").changes(
    "{capture assign=a}{$a}!{/capture}{$a}",
    "{capture assign=new_a}{$a}!{/capture}{assign var=a value=$new_a}{$a}",
  );
});

describe("keys, members and arrays", () => {
  smarty2ToLite.changes("{$sizes[$order.size]}", "{$sizes|@item:$order.size}");
  fenomToLite.changes("{$rows[$n + 1]}", "{assign var=key value=$n|plus:1}{$rows[$key]}");
  smarty2ToLite.changes(
    "{$user->name} {$user->getAge(1)}",
    "{$user|get_property:'name'} {$user|call_method:'getAge':1}",
  );
  fenomToSmarty2.changes("{$user->getTown()->name}", "{$user->getTown()|get_property:'name'}");
  fenomToLite.changes("{set $a = ['k' => 1, 2]}", "{assign var=a value=''|record_of:'k':1|@with_next:2}");
  fenomToLite.changes("{set $a.b[] = $c}", "{assign var=a value=$a|@with_next:'b':$c}");
  fenomToLite.changes("{$name[-1]}", "{$name|@item_from_end:-1}", { data: { name: "Mira" } });
  fenomToLite.refuses("{$.const.Shop.LIMIT}");
  fenomToLite.refuses("{set $user->name = 'Ann'}");
  smartyToSmarty2.refuses("{${$name}}");
});

describe("calls", () => {
  fenomToLite.changes("{str_pad($a, 4)}", "{$a|str_pad:4}");
  fenomToLite.changes("{do sort($a)}", "{if sort($a)}{/if}");
  fenomToLite.refuses("{set $first = array_shift($a)}");
  smarty2ToLite.changes("{'Y'|date:$stamp}", "{'date'|call_user_func:'Y':$stamp}");
  smarty2ToLite.changes("{if md5($a) == $b}x{/if}", "{if $a|md5 == $b}x{/if}");
});

describe("the mark for arrays", () => {
  smarty2ToLite.leaves("{$a|escape} {$b|@count} {$c|my_own}");
  fenomToLite.changes("{$a|my_own} {$b|json_encode}", "{$a|@my_own} {$b|@json_encode}");
});

describe("spellings that the old compilers misread", () => {
  smartyToSmarty2.changes("{if $a|cat:0.5}x{/if}", "{assign var=value value=$a|cat:0.5}{if $value}x{/if}");
  fenomToSmarty2.changes(
    "{$a|trim:$o->get('x:y')}",
    "{assign var=value value=$o->get('x:y')}{$a|trim:$value}",
  );
  fenomToLite.changes("{7e-10}", "{'7e-10'|floatval}");
  direction("smarty", "templatelite").changes("{literal}?>\n<?xml{/literal}", "?{'>'}\n<?xml");
  smartyToSmarty2.changes("{$a|str_pad:9:'|'}", '{$a|str_pad:9:"\\x7c"}');
  smarty2ToLite.changes("{capture name=list}x{/capture}", "{capture name='list'}x{/capture}");
});
