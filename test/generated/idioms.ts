import type { DialectName } from "../../src/ast/index.ts";

/**
 * What people write in each dialect, as a grammar. A rule lists its forms, one a line or between `¦`, and `«name»`
 * stands for any form of another rule. A rule's first form leads to no recursion.
 */
type Rules = Readonly<Record<string, string>>;

const SHARED: Rules = {
  space: "¦¦¦ ¦«break»¦«break»¦«break»  ¦«break»«break»¦«break»¦-¦<b>¦é¦ }",
  body: "«statement»«space»¦«space»«statement»¦«statement»«space»«statement»",
  small: "2¦0¦1¦3¦5¦-1¦-2",
  size: "4¦1¦7¦12",
  word: `'a'¦"b c"¦''¦'0'¦'7'¦"<é>"¦"it's"¦','¦' '`,
  storedNumber: "$n¦$m¦$user.age¦$nums[1]¦$y",
  storedText: "$s¦$t¦$user.name¦$list[0]¦$map[$key]¦$x¦$v¦«reserved».get.q",
  storedList: "$list¦$nums¦$map¦$user.tags",
  sequence: "$list¦$nums¦$user.tags",
  order: "<¦>¦<=¦>=¦==¦!=",
  modifier: `escape¦escape:'url'¦upper¦lower¦nl2br¦trim¦strip¦strip_tags¦ucfirst¦urlencode¦strlen¦md5¦addslashes
    truncate:«size»¦truncate:«size»:«word»¦truncate:«size»:'':true¦replace:'a':«word»¦substr:«small»¦substr:1:«small»
    htmlspecialchars¦wordwrap:«size»¦str_pad:«size»¦strrev¦ucwords¦intval¦json_encode`,
  numberModifier:
    "number_format¦number_format:2¦round¦round:1¦abs¦ceil¦floor¦intval¦max:«small»¦min:«storedNumber»",
  text: "«storedText»¦«storedText»|«modifier»¦«storedText»|«modifier»|«modifier»",
  number: "«storedNumber»¦«small»¦«storedNumber»|«numberModifier»",
  value: "«text»¦«number»¦«word»",
  test: `«storedText»¦«storedNumber»¦«storedList»¦!«storedText»¦«storedNumber» «order» «small»
    «storedNumber» «order» «storedNumber»¦«storedText» == «word»¦«text» != «word»¦«storedText» == «storedText»
    «storedText» === «word»¦isset(«storedText»)¦empty(«storedText»)¦!empty(«storedList»)¦count(«storedList») «order» «small»
    «storedNumber» + 1 «order» «storedNumber»¦«storedNumber» % 2 == 0¦«storedText» == true¦«storedNumber» == ''
    «storedText» == null¦«storedList» != ''¦in_array(«storedText», «storedList»)¦strlen(«storedText») > «size»
    is_array(«storedList»)¦«storedNumber» == '0'¦«storedText» > «word»`,
  condition: `«test»¦«test»¦«test» && «test»¦«test» or «test»¦(«test» || «test») and «test»¦!(«test»)
    «storedNumber» is even¦«storedNumber» is not odd`,
  statement: `{«text»}¦{«storedNumber»|«numberModifier»}¦{«storedNumber»}¦{* note *}¦«tag»¦«tag»¦«tag»¦«loop»¦«loop»
    {if «condition»}«body»{/if}¦{if «condition»}y{elseif «condition»}«body»{else}«body»{/if}`,
};

const SMARTY_FAMILY: Rules = {
  storedText: "#title#¦«reserved».capture.c",
  modifier: `default:«word»¦default:«storedText»¦capitalize¦cat:«word»¦cat:«storedNumber»¦spacify¦indent¦indent:2:'-'
    count_words¦count_characters¦count_sentences¦count_paragraphs¦escape:'htmlall'¦escape:'quotes'¦escape:'javascript'
    escape:'hex'¦regex_replace:'/[a-c]+/':«word»¦strip:'_'`,
  numberModifier: "default:«small»¦cat:'px'",
  value: `"a «storedNumber» b"¦"-\`«storedText»\`-"¦«storedList»|@count`,
  test: "«storedNumber» gt «small»¦«storedText» eq «word»¦not «storedText»¦«storedList»|@count > 1¦«storedNumber» mod 3",
  condition: "«storedNumber» is div by 3¦«storedNumber» is even by 2",
  sectionSetting:
    "¦¦ start=«small»¦ step=«small»¦ max=«small»¦ start=«storedNumber»¦ step=-1 max=2¦ show=«storedText»",
  sectionProperty: "index¦iteration¦first¦last¦total¦rownum¦index_prev¦index_next¦loop¦show",
  inSection: `{$list[i]}¦{$rows[i].name}¦{$nums[i]|«numberModifier»}¦{«reserved».section.i.«sectionProperty»}¦«body»
    {if «reserved».section.i.«sectionProperty»}«body»{/if}¦«inSection»«space»«inSection»`,
  inForeach:
    "{$v}¦{$k}¦«body»¦{if $k == «word»}k{/if}¦{if $v == «storedText»}v{/if}¦«inForeach»«space»«inForeach»",
  loop: `{foreach from=«storedList» item=v}{$v}«space»{/foreach}
    {foreach from=«storedList» key=k item=v name=f}«inForeach»{/foreach}«after»
    {foreach from=«storedList» item="v" name=f}«inForeach»{foreachelse}«body»{/foreach}
    {foreach from=$rows item=row}{$row.name}{foreach from=$row.tags item=v name=f}«inForeach»{/foreach}{/foreach}
    {section name=i loop=$list«sectionSetting»}{$list[i]}«inSection»{/section}«afterSection»
    {section name=i loop=«sequence»«sectionSetting»}«inSection»{sectionelse}«body»{/section}
    {section name=i loop=«storedNumber»«sectionSetting»}«inSection»{/section}
    {section name=i loop=$rows}{section name=j loop=$rows[i].tags}{$rows[i].tags[j]}«inSection»{/section}{/section}`,
  after: "¦¦{$v}¦{$k}",
  afterSection: "¦¦{$list[i]}¦{«reserved».section.i.«sectionProperty»}",
  equation: "a + b¦a - b * 2¦a / b¦a % 3 + b¦(a + b) / 2¦round(a / 3) + b¦max(a, b)¦ceil(a / b)¦a * b",
  tag: `{assign var=x value=«value»}«space»{$x}¦{assign var="y" value=«number»}¦{assign var=s value=«text»}
    {capture name=c}«body»{/capture}{«reserved».capture.c}¦{capture assign=x}«body»{/capture}{$x|«modifier»}
    {literal}«space»{a}«space»{/literal}¦{ldelim}«space»{rdelim}¦{strip}«space»«body»«space»{/strip}
    {cycle values="a,b,c"}¦{cycle values=«sequence»}¦{cycle name=z values="x,y" advance=false}¦{cycle values="a,b" assign=x}
    {counter}¦{counter start=«small» skip=2}¦{counter name=c assign=y}{$y}¦{counter start=0 print=false}
    {math equation="«equation»" a=«storedNumber» b=«number»}¦{math equation="«equation»" a=$n b=$m format="%.2f"}
    {math equation="«equation»" a=«storedNumber» b=2 assign=y}{$y}
    {html_options options=$map selected=«storedText»}¦{html_options name=o values=$nums output=$list selected=«storedNumber»}
    {include file="part.tpl"}¦{include file="part.tpl" s=«value» n=«number»}«space»{$s}{$x}
    {config_load file="site.conf"}«space»{#title#}¦{$when|date_format:"%Y-%m-%d %H:%M"}¦{«storedList»|@count}
    {textformat wrap=10}«body»{/textformat}¦{mailto address="a@b.org" text=«storedText»}`,
};

const TEMPLATE_LITE: Rules = {
  reserved: "$templatelite",
  inForeach: "{$map[$k]}",
  loop: `{for start=«small» stop=«number» value=z}{$z}«body»{/for}¦{for start=0 stop=«storedNumber» step=2 value=z}{$z}{/for}`,
  tag: `{«text», «word», «storedNumber»}¦{«storedText»." ".«storedText»}¦{ «storedText» }¦{"%05.1f"|string_format:«storedNumber»}
    {switch from=«storedText»}{case value="a"}«body»{case value="7"}7{case}«body»{/switch}
    {switch from=«storedNumber»}«space»{case value=1}1{case value="0"}«body»{/switch}
    {$when|date:"d.m.Y"}¦{html_input name=f value=«storedText»}¦{in_array array=$list match=«storedText» returnvalue="y"}`,
};

const BOTH_SMARTIES: Rules = {
  reserved: "$smarty",
  storedText: "$map.$key",
  numberModifier: `string_format:"%05.1f"¦string_format:"%d"`,
  foreachProperty: "index¦iteration¦first¦last¦total¦show",
  inForeach: "{$smarty.foreach.f.«foreachProperty»}¦{if $smarty.foreach.f.«foreachProperty»}«body»{/if}",
  after: "{$smarty.foreach.f.«foreachProperty»}",
  inSection: "{$list[i.index_next]}",
  tag: `{«storedNumber»+«storedNumber»}¦{«storedNumber»*2}¦{«storedNumber»/4}¦{include file="part.tpl" assign=x}{$x}
    {capture}«body»{/capture}{$smarty.capture.default}¦{html_radios name=r options=$map selected=«storedText»}
    {','|implode:«storedList»}¦{html_table loop=$list cols=2}`,
};

const EXPRESSIONS: Rules = {
  number: `(«number» + «number»)¦(«number» * «number» - «small»)¦(«number» / 4)¦(«number» % 3)¦count(«storedList»)
    ((«test») ? «storedNumber» : «small»)`,
  text: `"a {$user.name} $s b"¦((«test») ? «storedText» : «word»)¦strtoupper(«storedText»)`,
  list: "«storedList»¦«storedList»¦[«value», «value»]¦['p' => «value», 3 => «value»]¦array_reverse(«storedList»)",
  jump: "{if «test»}{break}{/if}¦{if «test»}{continue}{/if}",
  blockBody: "«body»¦«body»«parent»¦«parent»«space»",
};

const SMARTY: Rules = {
  parent: "{$smarty.block.parent}",
  itemProperty: "key¦index¦iteration¦first¦last¦total",
  inItems:
    "{$v}¦{$v@«itemProperty»}¦{if $v@«itemProperty»}«body»{/if}¦«jump»{$v}¦«body»¦«inItems»«space»«inItems»",
  loop: `{foreach «list» as $v}«inItems»{/foreach}«after»¦{foreach «list» as $k => $v}{$k}«inItems»{foreachelse}«body»{/foreach}
    {for $y = «small» to «number»}{$y}«body»{/for}¦{for $y = «number» to 0 step -2}{$y}{forelse}none{/for}
    {for $i = 0; $i < «number»; $i++}{$i}«jump»{/for}¦{$i = 0}{while $i < «number»}{$i++}«body»{/while}`,
  tag: `{$x = «value»}«space»{$x}¦{$y = «number»}¦{«number»}¦{«text» nofilter}¦{$list[] = «value»}{$list|count}
    {$user.name = «value»}{$user.name}¦{append var=list value=«value»}¦{«storedText» ?? «word»}¦{include 'part.tpl' x=«value»}
    {function name=show a=«word»}{$a}«body»{/function}{show}«space»{call show a=«value»}¦{nocache}«body»{/nocache}
    {assign x «value» scope=parent}¦{ «storedText» }¦{block name=a}«body»{/block}`,
  page: `{extends 'base.tpl'}«space»{block name=a}«blockBody»{/block}«space»
    {extends 'base.tpl'}{block a append}«body»{/block}«space»{block b prepend}«body»{/block}`,
  base: "«space»{block a}«body»{/block}«space»{block b}«space»{/block}«body»",
};

const FENOM: Rules = {
  reserved: "$",
  parent: "{parent}",
  condition: "«storedText»?¦«storedText»!¦«storedNumber»?",
  modifier: "e¦up¦low¦length¦unescape¦escape:'js'¦ereplace:'/[a-c]+/':«word»¦strip:true",
  text: `(«text» ~ «value»)¦(«text» ~~ «value»)¦(«storedText» ?: «word»)¦(«storedText» !: «word»)¦(«list»|join:«word»)`,
  list: "1..«size»¦(«storedText»|split:' ')",
  test: `«storedText» != false¦(«storedText» in «list»)¦(«storedText» in keys $map)
    («word» in string «storedText»)¦(«storedText» is string)¦(«storedList» is iterable)¦(«storedText» is empty)
    («storedText» not in list «list»)¦(«storedText»|match:'a*')`,
  inItems: `{$v}¦{$v@index}¦{if $v@first}«body»{/if}¦{if $v@last}.{/if}¦«jump»{$v}¦«body»¦{cycle ['a', 'b']}
    «inItems»«space»«inItems»`,
  loop: `{foreach «list» as $v}«inItems»{/foreach}{$v}¦{foreach «list» as $k => $v}{$k}«inItems»{foreachelse}«body»{/foreach}
    {foreach «list» as $v index=$i first=$a last=$z}{$i}{$a}{$z}«inItems»{/foreach}
    {set $i = 0}{while $i < «number»}{$i++}«body»{/while}`,
  tag: `{set $x = «value»}«space»{$x}¦{var $y = «number»}¦{«number»}¦{raw «text»}¦{add $s = «value»}{$s}¦{set $y += «small»}{$y}
    {set $x}«body»{/set}{$x}¦{set $x|«modifier»}«body»{/set}{$x}¦{filter|«modifier»}«body»{/filter}¦{set $list[] = «value»}
    {switch «storedText»}{case 'a', '7'}«body»{case ''}blank{case default}«body»{/switch}¦{unset $s}{$s}
    {ignore}«space»{a}«space»{/ignore}¦{autoescape true}«body»{/autoescape}
    {include 'part.tpl'}¦{include 'part.tpl' s=«value»}{$s}{$x}¦{insert 'part.tpl'}{$x}¦{$when|date:'d.m.Y'}
    {macro show($a = 'z')}{$a}«body»{/macro}{macro.show}«space»{macro.show a=«value»}¦{block 'a'}«body»{/block}`,
  page: "{extends 'base.tpl'}«space»{block 'a'}«blockBody»{/block}«space»",
  base: "«space»{block 'a'}«body»{/block}«space»{block 'b'}«space»{/block}«body»",
};

/** A dialect has the forms of all its layers. */
export const IDIOMS: Readonly<Record<DialectName, readonly Rules[]>> = {
  templatelite: [SHARED, SMARTY_FAMILY, TEMPLATE_LITE],
  smarty2: [SHARED, SMARTY_FAMILY, BOTH_SMARTIES],
  smarty: [SHARED, SMARTY_FAMILY, BOTH_SMARTIES, EXPRESSIONS, SMARTY],
  fenom: [SHARED, EXPRESSIONS, FENOM],
};
