import { describe } from "@jest/globals";
import { direction } from "./helpers.ts";

const smarty2ToFenom = direction("smarty2", "fenom");
const smarty2ToSmarty = direction("smarty2", "smarty");
const fenomToSmarty = direction("fenom", "smarty");
const smartyToFenom = direction("smarty", "fenom");
const liteToFenom = direction("templatelite", "fenom");

describe("arithmetic", () => {
  smarty2ToFenom.changes("{$a*$b}", "{$a|as_number * $b|as_number}");
  smarty2ToFenom.changes("{if $n is even}x{/if}", "{if $n|intval is even}x{/if}");
  smarty2ToSmarty.changes("{if $n is div by $d}x{/if}", "{if $n|intval is div by ($d|intval)}x{/if}");
  smarty2ToFenom.changes("{$a/$b}", "{$a|legacy_divide:$b}", { data: { a: 1, b: 0 } });
  smarty2ToFenom.leaves("{assign var=n value=2}{$n+1}", "{set $n = 2}{$n + 1}");
  smartyToFenom.leaves("{$a + 1}");
  smarty2ToFenom.reports("{$a/$b}", "needs-support", { support: false, data: { a: 1, b: 0 } });
});

describe("bare-words", () => {
  liteToFenom.changes(
    "{assign var=a value=LEFT}{$a}",
    "{set $a = defined('LEFT') ? $.const.LEFT : 'LEFT'}{$a}",
  );
  liteToFenom.changes("{assign var=a value=root}{$a}", "{set $a = $.const.root}{$a}", {
    samples: [{ constants: { root: "/" } }],
  });
  smarty2ToFenom.changes("{$smarty.const.GONE}", "{defined('GONE') ? $.const.GONE : 'GONE'}", {
    samples: [{ constants: {} }],
  });
  smartyToFenom.leaves("{$smarty.const.ROOT}", "{$.const.ROOT}");
});

describe("comparisons", () => {
  liteToFenom.changes("{if $n != 0}x{/if}", "{if $n|floatval != 0}x{/if}");
  liteToFenom.changes("{if $a < $b}x{/if}", "{if legacy_compare($a, '<', $b)}x{/if}");
  liteToFenom.changes('{if $a == "x"}x{/if}', "{if legacy_equals($a, 'x')}x{/if}", { data: { a: 0 } });
  liteToFenom.leaves(
    '{if $a == "x" || $n > 9 || $n == 1}x{/if}',
    "{if $a == 'x' || $n > 9 || $n == 1}x{/if}",
  );
  smartyToFenom.leaves("{if $n == 0}x{/if}");
  liteToFenom.reports("{if $a < $b}x{/if}", "needs-support", { support: false });
});

describe("keys", () => {
  liteToFenom.changes("{$a.$b}", "{$a[$b]}", { repaired: true });
  liteToFenom.reports("{$a.$b}", "variable-after-dot");
  liteToFenom.leaves("{$a.b}{$a[$k]}", "{$a.b}{$a[$k]}", { data: { a: "text", k: "x" } });
  liteToFenom.reports("{$a.b}", "new-version-fails", { support: false, data: { a: "text" } });
});

describe("members", () => {
  smarty2ToFenom.changes("{$o->$name}", "{$o|get_property:$name}");
  smarty2ToSmarty.leaves("{$o->$name}");
  smartyToFenom.leaves("{$o->name}{$o->get(1)}");
  smartyToFenom.reports("{$o->$name}", "needs-support", { support: false });
});

describe("operators", () => {
  fenomToSmarty.changes(
    "{$a ?: 'none'}{$b !: 'none'}",
    "{(!empty($a)) ? $a : 'none'}{(isset($b)) ? $b : 'none'}",
  );
  smartyToFenom.changes("{$list[{$key}]}", "{$list[$key ~ '']}");
  smartyToFenom.changes("{${$name}}", "{$.vars[$name]}");
  fenomToSmarty.leaves('{"a\\xffb"|strrev}');
  fenomToSmarty.changes("{7E-10}", "{'7E-10'|floatval}");
  smartyToFenom.leaves("{if $a && !$b}x{/if}");
  smartyToFenom.refuses("{(object) $a}");
});

describe("reserved-variable", () => {
  smarty2ToFenom.changes("{$smarty.template} {$smarty.version}", "{$.tpl.name} 2.6.33");
  liteToFenom.changes("{$templatelite.SECTION.index}", "{* prints nothing: {$templatelite.SECTION.index} *}");
  fenomToSmarty.changes("{$.tpl.name}", "main.tpl");
  smarty2ToSmarty.leaves("{$smarty.get.q}{$smarty.session.user.name}");
  smartyToFenom.refuses("{$smarty.current_dir}");
  fenomToSmarty.refuses("{if $.block.side}x{/if}");
});

describe("tests", () => {
  fenomToSmarty.changes(
    "{if $a is string}x{/if}{if $a is not null}y{/if}",
    "{if is_string($a)}x{/if}{if $a !== null}y{/if}",
  );
  fenomToSmarty.changes("{if $a in list $b}x{/if}", "{if in_array($a, $b)}x{/if}");
  smartyToFenom.changes("{if $n is odd by 2}x{/if}", "{if $n / 2 % 2 != 0}x{/if}");
  smartyToFenom.leaves("{if $n is odd}x{/if}");
  fenomToSmarty.refuses("{if $name is template}x{/if}");
});
