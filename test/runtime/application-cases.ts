/** Templates that need the application's own code, and what the old engine prints for them. */
import type { DialectName, EngineOptions } from "../../src/ast/index.ts";

export interface ApplicationCase {
  readonly title: string;
  readonly from: DialectName;
  readonly template: string;
  readonly output: string;
  readonly files?: Readonly<Record<string, string>>;
  readonly options?: EngineOptions;
  /** The application's PHP, which runs before the page. */
  readonly php?: string;
}

/** Assigned to every case. */
export const DATA = "array('who' => 'ada', 'n' => 5, 'rows' => array(array('id' => 7), array('id' => 12)))";

type Extras = Partial<ApplicationCase>;

const on =
  (from: DialectName) =>
  (title: string, template: string, output: string, extras?: Extras): ApplicationCase => ({
    title,
    from,
    template,
    output,
    ...extras,
  });
const [lite, smarty2, smarty] = [on("templatelite"), on("smarty2"), on("smarty")];

/** A plugin folder. Each entry is `kind.name`, and the function from its parameters on. */
function plugins(prefix: string, functions: Record<string, string>, files?: Record<string, string>): Extras {
  const entries = Object.entries(functions).map(([name, code]) => [
    `plugins/${name}.php`,
    `<?php function ${prefix}_${name.replace(".", "_")}${code}`,
  ]);
  return { options: { plugins: "plugins" }, files: { ...Object.fromEntries(entries), ...files } };
}

const snippet = (text: string): Extras => ({
  php: `$variables['text'] = ${JSON.stringify(text).replaceAll("$", "\\$")};`,
});

const PHP_BLOCKS = [
  lite(
    "reads and assigns variables",
    "{php}$this->assign('sum', $this->_vars['n'] + 1); $this->_vars['who'] = 'lin'{/php}\n={$sum} {$who}",
    "=6 lin",
  ),
  lite(
    "shares locals between blocks",
    "{php}$sum = 0;{/php}{foreach from=$rows item=row}{php}$sum += $this->_vars['row']['id'];{/php}{/foreach}<?= $sum ?>",
    "19",
  ),
  lite(
    "has locals that Fenom has too",
    "{php}global $tpl; $tpl = 'T'; $var = 'V'; $info = 'I';{/php}{counter}{$who}{php}echo \"$tpl$var$info\";{/php}",
    "1adaTVI",
  ),
  lite(
    "spans text with if and else",
    "{php}if ($this->_vars['n'] > 9) {{/php}many{php}} else {{/php}few {$n}{php}}{/php}.",
    "few 5.",
  ),
  lite(
    "spans text with a loop that assigns",
    "{php}foreach (array(1, 2) as $i): $this->assign('i', $i);{/php}<{$i}>{php}endforeach{/php}",
    "<1><2>",
  ),
  lite(
    "goes on with else in the next block",
    "{php}if (0) { echo 'a'; }{/php}\n{php}else { echo 'b'; }{/php}",
    "b",
  ),
  lite(
    "spans text with a switch",
    "{php}switch ($this->_vars['n']) {{/php}\n{php}case 4:{/php}four{php}break; case 5:{/php}five{php}}{/php}",
    "five",
  ),
  lite(
    "leaves a template's loop",
    "{foreach from=$rows item=row}{$row.id}{php}break;{/php}{/foreach}.",
    "7.",
  ),
  lite("ends the template", "a{php}return;{/php}b", "a"),
  lite(
    "calls a function that a later block declares",
    '{php}echo twice(2);{/php} {php}function twice($n) { return "{$n}$n"; }{/php}',
    "22 ",
  ),
  lite(
    "sees template variables as locals",
    "{php}$who = strrev($who) . $n;{/php}{$who}{assign var=m value=2}{php}echo $m;{/php}",
    "ada52",
    { options: { phpExtractVars: true } },
  ),
  lite(
    "reads a section's index",
    "{section name=i loop=$rows}{php}echo $this->_vars['rows'][$this->_sections['i']['index']]['id'];{/php},{/section}",
    "7,12,",
  ),
  lite(
    "is written for PHP 4",
    "{php}$a = array('k' => 'xy'); $o =& new stdClass; echo $a[k]{1}, \"$a[k]\", $missing, $a[other];{/php}",
    "yxy",
  ),
  lite(
    "calls functions that PHP 8 has changed",
    "{php}class A { function count() { return 'c'; } } $a = new A; echo count($none), $a->count(), htmlspecialchars(\"'\"), join(split(',', 'a,b'), '-');{/php}",
    "0c'a-b",
  ),
  lite(
    "keeps the lines of a string",
    "{php}\n    echo 'a\n    // {php_block part=2}\n    b';\n    // {php_block part=1}\n    echo 'c';\n{/php}",
    "a\n    // {php_block part=2}\n    bc",
  ),
  lite("leaves and enters PHP", "{php}if (1) { ?>in {$n}<?php } // end{/php}!", "in {$n}!"),
  lite(
    "takes a reference into the request",
    "{php}$_GET['a']['b'] = 1; $b = &$_GET['a']['b']; $b++; echo \"{$_GET['a']['b']}\";{/php}",
    "2",
  ),
  lite("runs in an included file, and undoes its assignments", "{include file='a b/p.tpl' k=4}{$n}", "\n85", {
    files: { "a b/p.tpl": "{php}echo $this->_vars['k'] * 2; $this->assign('n', 0);{/php}" },
  }),
  lite(
    "reads config values",
    "{config_load file='a.conf'}{php}echo $this->_confs['k'], $this->get_config_vars('k');{/php}",
    "vv",
    { files: { "a.conf": 'k = "v"\n' } },
  ),
  smarty2(
    "reads a loop's iteration",
    "{foreach from=$rows item=row name=r}{php}echo $this->_foreach['r']['iteration'], $this->_tpl_vars['row']['id'];{/php} {/foreach}",
    "17 212 ",
  ),
  smarty2("includes a script", "{include_php file=$script k=2 assign=out}[{$out}{$made}]", "[2ada!]", {
    files: {
      "s.php": "<?php echo $params['k'], $this->get_template_vars('who'); $this->assign('made', '!');",
    },
    php: "$variables['script'] = \"$root/s.php\";",
  }),
];

const PLUGINS = [
  lite(
    "has a function that echoes, assigns and misses an attribute",
    "{greet to=$who}\n{$greeted}",
    "Hi ada1",
    plugins("tpl", {
      "function.greet":
        "($p, &$tpl) { echo 'Hi '; $tpl->assign('greeted', 1); return $p['to'] . $p['missing']; }",
    }),
  ),
  lite(
    "has a function that displays another template",
    "{hook}{$left}",
    "\nada at topyes",
    plugins(
      "tpl",
      {
        "function.hook": "($p, Template_Lite $tpl) { $tpl->assign('at', 'top'); $tpl->display('hook.tpl'); }",
      },
      { "hook.tpl": "{$who} at {$at}{assign var=left value='yes'}" },
    ),
  ),
  lite(
    "has a block that prepares its body",
    "{box n=$n}{$inner}{assign var=n value=0}{/box}",
    "[in5]",
    plugins("tpl", {
      "block.box": "($p, $content, &$tpl) { $tpl->assign('inner', 'in'); return \"[$content$p[n]]\"; }",
    }),
  ),
  lite(
    "has names that the target or the library has",
    "{$who|length}{$who|as_array}{$who|md5}{block}{filter}x{/filter}",
    "LAMB(x)",
    plugins("tpl", {
      "modifier.length": "() { return 'L'; }",
      "modifier.as_array": "() { return 'A'; }",
      "modifier.md5": "() { return 'M'; }",
      "function.block": "() { return 'B'; }",
      "block.filter": '($p, $content) { return "($content)"; }',
    }),
  ),
  lite("has an insert", "{insert name='ad' size=2} {insert name=ad size=3 assign=a}{$a}", "ad2ada ad3ada", {
    php: "function insert_ad($p, $tpl) { return $p['name'] . $p['size'] . $tpl->_vars['who']; }",
  }),
  smarty2(
    "has a modifier that is applied to each element",
    "{$rows.0.id}:{foreach from=$rows|id_of item=id}{$id},{/foreach}",
    "7:7,12,",
    plugins("smarty", { "modifier.id_of": "($row) { return $row['id']; }" }),
  ),
  smarty2(
    "has blocks that repeat, within each other",
    "{times n=2}{times n=2 as=j}{$i}{$j}{depth} {/times}{/times}{times n=0}never{/times}",
    "112 122 212 222 ",
    plugins("smarty", {
      "block.times":
        "($p, $content, &$smarty, &$repeat) { $as = isset($p['as']) ? $p['as'] : 'i'; $i = $content === null ? 1 : $smarty->get_template_vars($as) + 1; $repeat = $i <= $p['n']; $smarty->assign($as, $i); return $content === null ? 'unused' : $content; }",
      "function.depth": "($p, &$smarty) { return count($smarty->_tag_stack); }",
    }),
  ),
  smarty2(
    "has an insert in a plugin file, and a shared file",
    "{insert name='token' size=1}\n.",
    "T1\n.",
    plugins("smarty", {
      "insert.token":
        "($p, &$smarty) { require_once $smarty->_get_plugin_filepath('shared', 'tool'); return smarty_shared_tool() . $p['size']; }",
      "shared.tool": "() { return 'T'; }",
    }),
  ),
  smarty(
    "has a typed function, and a block that prints as it opens",
    "{Who}{wrap n=$n}{$n = 6}x{/wrap}",
    "ada<x6>",
    plugins("smarty", {
      "function.who":
        "($p, Smarty_Internal_Template $template) { return $template->getTemplateVars('who') . $template->smarty->getTemplateVars('none'); }",
      "block.wrap": "($p, $content) { return $content === null ? '<' : \"$content$p[n]>\"; }",
    }),
  ),
];

const EVALUATIONS = [
  smarty2(
    "evaluates values and conditions",
    "{eval var=$text}",
    "ADA 12 many\n{x}",
    snippet(
      "{* c *}\n{$who|upper|truncate:9} {$rows[1].id} {if $n gt 9 or !isset($who)}no{elseif ($n + 1) % 2 == 0}\nmany\n{else}few{/if}{ldelim}{literal}x}{/literal}\n",
    ),
  ),
  smarty2(
    "evaluates loops, tags and assignments",
    "{eval var=$text assign=out}{$out}{$made}",
    "0=7a\n1=12b\n5",
    snippet(
      "{foreach from=$rows key=k item=row}{$k}={$row.id}{cycle values='a,b'}\n{/foreach}{assign var=made value=$n}",
    ),
  ),
  smarty(
    "evaluates with escaping, and keeps assignments to itself",
    "{eval $text}[{$made}]{include 'string:{$k * 2}' k=$n}",
    "&lt;< { a }[]10",
    { ...snippet("{assign var=made value='<'}{$made}{$made nofilter} { a }"), options: { autoEscape: true } },
  ),
];

export const CASES: readonly ApplicationCase[] = [...PHP_BLOCKS, ...PLUGINS, ...EVALUATIONS];
