import { describe, expect, test } from "@jest/globals";
import type { DialectName, EngineOptions } from "../../src/ast/index.ts";
import { sameMeaning } from "../../src/ast/same.ts";
import { parse } from "../../src/parse/index.ts";
import { rows, sketch } from "./sketch.ts";

// `´` stands for a backtick. What follows `!` is the code of the finding that the form must bring.

const FORMS: Record<DialectName, string> = {
  templatelite: String.raw`
    { $a }                              ⟶ (Print $a)
    {$a, $b}                            ⟶ (Print (~ $a $b))
    {$a."b"|upper}                      ⟶ (Print (~ $a (| upper 'b')))
    {$a.b[0][$i]}                       ⟶ (Print (. (. (. $a 'b') 0) $i))
    {$a[i]}                             ⟶ (Print (. $a (LoopProperty section i index)))
    {$a|@count}                         ⟶ (Print (| count $a))
    {$a|cat:WORD:-1:'x'}                ⟶ (Print (| cat $a (BareWord WORD) -1 'x'))
    {" $a.b ´$c´d"}                     ⟶ (Print (~ ' ' (. $a 'b') ' ' $c 'd'))
    {´$a´}                              ⟶ (Print $a)
    {#title#}                           ⟶ (Print (. (Reserved config) 'title'))
    {$templatelite.CONST.A}             ⟶ (Print (Constant A))
    {$smarty.now}                       ⟶ (Print (. $smarty 'now'))
    {$a * 25}                           ⟶ (Print $a) !ignored-in-tag
    {$a.$k}                             ⟶ (Print (. orJoin $a $k)) !variable-after-dot
    {$a->b}                             ⟶ (Print (Property $a 'b')) !misread-by-engine
    {Ns\Type::NAME}                     ⟶ (Print (Constant Ns\Type::NAME)) !refused-by-engine
    {$templatelite[GET][page]}          ⟶ (Print (. (Reserved get) 'page')) !misread-by-engine
    {"$a b"}                            ⟶ (Print (~ $a ' b')) !unexpanded-variable
    {if $a<>1 OR not $b and $c}{/if}    ⟶ (If (Branch (|| (!= $a 1) (&& (! $b) $c))))
    {if ´$a´ is div by 3}{/if}          ⟶ (If (Branch (Test div $a 3)))
    {if $a | $b}{/if}                   ⟶ (If (Branch (| $a $b))) !refused-by-engine
    {if $a}{else if $b}x{/if}           ⟶ (If (Branch $a) (Branch "x")) !else-if-is-else
    {include file=page a = 'x' b= off}  ⟶ (Include (BareWord page) (Attribute a 'x') (Attribute b false))
    {include file=$a."b" n=(1+2)*3}     ⟶ (Include (~ $a 'b') (Attribute n (* (+ 1 2) 3)))
    {foreach from=$a value=v}{ /foreach} ⟶ (Foreach $a $v)
    {for start=0 stop=3 value=i}{/for}  ⟶ (For exclusive 0 3 $i)
    {switch from=$a}{case value=1}x{case}y{/switch} ⟶ (Switch $a (Case 1 "x") (Case isDefault "y"))
    {hook|trim at=1}{box}x{/box}        ⟶ (Tag hook (Attribute at 1) (| trim (Content))) (Tag box "x")
    {literal}{a}{* c *}{/literal}       ⟶ (Verbatim "{a}" (Comment  c ))
    <?xml a?> <?php b(); ?>             ⟶ "<?xml a?> " (PhpCode  b(); )
    {if $a}⏎x{/if}⏎{$a}⏎                ⟶ (If (Branch $a "x")) "" (Print $a) "\n"
  `,
  smarty2: String.raw`
    {$a*$b|round}                       ⟶ (Print (| round (* $a $b)))
    {$a + 1}                            ⟶ (Print $a) !ignored-in-tag
    {$a.$k}                             ⟶ (Print (. $a $k))
    {$o->p->m(1, 'a')}                  ⟶ (Print (MethodCall (Property $o 'p') 'm' 1 'a'))
    {"$a.b ´$a.b+1´"}                   ⟶ (Print (~ $a '.b ' (+ (. $a 'b') 1)))
    {$smarty.foreach.n.last}            ⟶ (Print (LoopProperty foreach n last))
    {$smarty.cookies.a}                 ⟶ (Print (. (Reserved cookie) 'a'))
    {%i.rownum%}                        ⟶ (Print (LoopProperty section i rownum))
    {if $a eq word}{/if}                ⟶ (If (Branch (== $a (BareWord word))))
    {if (int)$a|trim > 1}{/if}          ⟶ (If (Branch (> (Cast int (| trim $a)) 1)))
    {if in_array($a, array(1))}{/if}    ⟶ (If (Branch (Call in_array $a (Array (ArrayItem 1)))))
    {include file=db:a/b.tpl n=$a+1}    ⟶ (Include 'db:a/b.tpl' (Attribute n (+ $a 1)))
    {assign var="a" value=yes}          ⟶ (Assign = true $a)
    {block name=a}{block name=b}x{/block} ⟶ (Tag block (Attribute name 'a')) (Tag block (Attribute name 'b') "x")
    {each from=$a item=v}x{/foreach}    ⟶ (Tag each (Attribute from $a) (Attribute item 'v') "x")
    {strip} a ⏎ b {/strip}              ⟶ (Strip enabled "ab")
    {box|upper}x{/box}                  ⟶ (Tag box "x") !ignored-in-tag
    {ldelim a}                          ⟶ (Print raw (Reserved ldelim)) !harmless-extra
    {* c *}⏎x⏎                          ⟶ (Comment  c ) "x"
  `,
  smarty: String.raw`
    { $a } {}                           ⟶ "{ $a } {}"
    {$a * $b|round}                     ⟶ (Print (* $a (| round $b)))
    {1 + $a|cat:2 * 3}                  ⟶ (Print (| cat (+ 1 $a) (* 2 3))) !surprising-meaning
    {1 + ($a|cat:2)}                    ⟶ (Print (+ 1 (| cat $a 2)))
    {$a|cat:1 == 2}                     ⟶ (Print (== (| cat $a 1) 2))
    {$a|@UPPER:'}' nofilter}            ⟶ (Print raw (| upper $a '}'))
    {"a{$b + 1}{counter}"}              ⟶ (Print (~ 'a' (+ $b 1) (Embedded (Tag counter))))
    {$a.{$k}[$i - 1]}                   ⟶ (Print (. (. $a $k) (- $i 1)))
    {$row_{$n}}                         ⟶ (Print (DynamicVariable (~ 'row_' $n)))
    {($a) ? 1 : 2}                      ⟶ (Print (Conditional $a 1 2))
    {($a xor $b) ? 1 : 2}               ⟶ (Print (Conditional (xor $a $b) 1 2)) !misread-by-engine
    {($a) ? 1 : 2 xor $b}               ⟶ (Print (xor (Conditional $a 1 2) $b))
    {$a ?? $b ?: 1}                     ⟶ (Print (Fallback empty (Fallback unset $a $b) 1))
    {$a is in [1]}                      ⟶ (Print (Contains values $a (Array (ArrayItem 1))))
    {Type::NAME}{LIMIT}                 ⟶ (Print (Constant Type::NAME)) (Print (Constant LIMIT))
    {$a[] = ['k' => 1,] scope=parent}   ⟶ (Assign = parent (Array (ArrayItem 'k' 1)) (. $a))
    {if $a in $b}{/if}                  ⟶ (If (Branch $a)) !ignored-in-tag !ignored-in-tag
    {assign a 1}                        ⟶ (Assign = 1 $a)
    {if $a}{else if $b}x{/if}           ⟶ (If (Branch $a) (Branch $b "x"))
    {foreach $a as $k => $v}{$v@last}{/foreach} ⟶ (Foreach $a $k $v (Print (LoopProperty item v last)))
    {for $i = 1 to 9 step 2}{/for}      ⟶ (For inclusive 1 9 2 $i)
    {for $i=0; $i<2; $i++}{/for}        ⟶ (While (Assignment = 0 $i) (< $i 2) (Update ++ $i))
    {function f a=null}{/function}{f a=1} ⟶ (Macro f (Parameter a (Null))) (MacroCall 'f' (Attribute a 1))
    {extends 'module:a'}{block b append}{parent}{/block} ⟶ (Extends 'module:a') (Block append 'b' (Inherited parent))
    {include 'a' b = 1 nocache}         ⟶ (Include 'a' (Attribute b 1))
    {literal}{literal}{/literal}{/literal} ⟶ (Verbatim "{literal}{/literal}")
    ⏎a{if $a}{* c *}⏎⏎b{/if}            ⟶ "a" (If (Branch $a (Comment  c ) "b"))
  `,
  fenom: String.raw`
    { $a } [[+b]]                       ⟶ "{ $a } [[+b]]"
    {$a | truncate : 2}                 ⟶ (Print (| truncate $a 2))
    {$a.'k'[word]}                      ⟶ (Print (. (. $a 'k') 'word'))
    {1 + $a ~ 2}                        ⟶ (Print (+ 1 (~ $a 2)))
    {$a ~~ $b}                          ⟶ (Print (~ $a ' ' $b))
    {!$a|count}                         ⟶ (Print (| count (! $a))) !surprising-meaning
    {$a > 3 ? 1 : 2}                    ⟶ (Print (Conditional (> $a 3) 1 2))
    {$a >= 3 ? 1 : 2}                   ⟶ (Print (>= $a (Conditional 3 1 2))) !surprising-meaning
    {($a) ? 1 : $b and $c}              ⟶ (Print (&& (Conditional $a 1 $b) $c))
    {$a ? 1 or $c : $b and $c}          ⟶ (Print (|| (Conditional $a 1 (&& $b $c)) $c))
    {$a !: 1}                           ⟶ (Print (Fallback unset $a 1))
    {$a ?? 1}                           ⟶ (Print (Fallback unset $a 1)) !refused-by-engine
    {if $a? && $b!}{/if}                ⟶ (If (Branch (&& (! (IsEmpty $a)) (IsSet $b))))
    {$a not in keys $b}                 ⟶ (Print (Contains keys negated $a $b))
    {$a is not odd}                     ⟶ (Print (Test odd negated $a))
    {"a{$b|up}}"}                       ⟶ (Print (~ 'a' (| up $b) '}'))
    {$.get.q}{$.const.Ns.A}             ⟶ (Print (. (Reserved get) 'q')) (Print (Constant Ns\A))
    {Type::make(1)}                     ⟶ (Print (Call Type::make 1))
    {set $a = [⏎'k' => '{x}',⏎]}        ⟶ (Assign = (Array (ArrayItem 'k' '{x}')) $a)
    {var $a|trim}x{/var}                ⟶ (Capture "x" (| trim (Content)) $a)
    {foreach 1..$n as $v index=$i}{/foreach} ⟶ (Foreach (NumberRange 1 $n) $v (Attribute index $i))
    {switch $a}{case 1, default}x{/switch} ⟶ (Switch $a (Case isDefault 1 "x"))
    {macro m($a = 1)}{/macro}{macro.m a=2} ⟶ (Macro m (Parameter a 1)) (MacroCall 'm' (Attribute a 2))
    {if:ignore $a}{b}{/if}              ⟶ (If (Branch $a "{b}"))
    {widget:raw 1 a=2}                  ⟶ (Tag widget (Attribute 1) (Attribute a 2))
    ⏎{$a}⏎b{* c *}⏎                     ⟶ "" (Print $a) "b" (Comment  c ) "\n"
  `,
};

function read(source: string, dialect: DialectName, options: EngineOptions = {}): string {
  const { body, diagnostics } = parse(source, { dialect, ...options });
  return [sketch(body), ...diagnostics.map(({ code }) => `!${code}`)].join(" ");
}

describe.each(Object.entries(FORMS) as [DialectName, string][])("%s", (dialect, table) => {
  test.each(rows(table))("%j", (source, expected) => {
    expect(read(source, dialect)).toBe(expected);
  });
});

test.each(
  rows(String.raw`
    {$n+1}                                ⟶ (Print (+ $n 1))
    {$a.$k}                               ⟶ (Print (. $a $k))
    {if $a}{else if $b}{/if}              ⟶ (If (Branch $a) (Branch $b))
    {$templatelite.foreach.n.iteration}   ⟶ (Print (LoopProperty foreach n iteration))
    {$a|default:暂无}                     ⟶ (Print (| default $a '暂无'))
  `),
)("a repaired Template Lite reads %s as it seems", (source, expected) => {
  expect(read(source, "templatelite", { repaired: true })).toBe(expected);
});

test("the reserved variable can be renamed", () => {
  expect(read("{$tpl.get.a}{$templatelite.now}", "templatelite", { reservedName: "tpl" })).toBe(
    "(Print (. (Reserved get) 'a')) (Print (. $templatelite 'now'))",
  );
});

describe.each<DialectName>(["templatelite", "smarty2", "smarty"])("%s with delimiters", (dialect) => {
  test.each(["<{ }>", "{{ }}", "[{ }]", "{# #}", "<% %>", "<!--{ }-->"])("%s", (pair) => {
    const [left = "", right = ""] = pair.split(" ");
    const source = "{a}«* c *»«if $a > 1»«$a.b|upper»«/if»".replaceAll("«", left).replaceAll("»", right);
    expect(read(source, dialect, { delimiters: [left, right] })).toBe(
      `"{a}" (Comment  c ) (If (Branch (> $a 1) (Print (| upper (. $a 'b')))))`,
    );
  });
});

test("what means the same is one tree in every dialect", () => {
  const { body } = parse("{foreach $.get.a as $v}{if $v == 1 && !$b}x{/if}{/foreach}", { dialect: "fenom" });
  const classic = "{foreach from=$smarty.get.a item=v}{if $v eq 1 and not $b}x{/if}{/foreach}";
  for (const dialect of ["templatelite", "smarty2", "smarty"] as const)
    expect(sameMeaning(parse(classic, { dialect, reservedName: "smarty" }).body, body)).toBe(true);
});
