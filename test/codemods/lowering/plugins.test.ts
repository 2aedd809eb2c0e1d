import { describe, expect, test } from "@jest/globals";
import { convert, direction } from "../helpers.ts";

const fenomToLite = direction("fenom", "templatelite");
const smartyToSmarty2 = direction("smarty", "smarty2");
const smarty2ToLite = direction("smarty2", "templatelite");
const liteToSmarty2 = direction("templatelite", "smarty2");

describe("escaping is never weakened", () => {
  smartyToSmarty2.changes("{$a} {$b nofilter}", "{$a|escape} {$b}", { autoEscape: true });
  smartyToSmarty2.changes("{$a|htmlspecialchars}", "{$a|escape}");
  smartyToSmarty2.changes("{$a|htmlentities}", "{$a|htmlentities:$smarty.const.ENT_QUOTES:'UTF-8'}");
  smartyToSmarty2.changes("{$a|escape:'javascript'}", "{$a|legacy_escape:'javascript'}");
  fenomToLite.changes(
    "{$a|e} {$a|e:'url'} {$a|e:'js'}",
    "{$a|htmlspecialchars} {$a|urlencode} {$a|legacy_escape:'js'}",
  );
  smartyToSmarty2.refuses("{$a|htmlspecialchars:$smarty.const.ENT_HTML5}");

  test("without the library, a type that the engine would pass over is escaped for HTML, and reported", () => {
    const { text, findings } = convert("fenom", "templatelite", "{$a|e:'js'}", { support: false });
    expect(text).toBe("{$a|htmlspecialchars}");
    expect(findings).toContain("needs-support");
  });
});

describe("stock modifiers", () => {
  smarty2ToLite.leaves("{$a|truncate:20} {$a|count_words} {$a|escape:'url'}");
  smarty2ToLite.changes("{$a|truncate:2} {$a|capitalize}", "{$a|legacy_truncate:2} {$a|legacy_capitalize}");
  smarty2ToLite.changes("{$n|string_format:'%.2f'}", "{$n|legacy_string_format:'%.2f'}");
  smartyToSmarty2.changes("{$a|cat:$b:'!'}", "{$a}{$b}!");
  liteToSmarty2.refuses("{$a|bbcode2html}");
});

describe("PHP 8's functions", () => {
  fenomToLite.changes("{$a|mb_strlen} {$a|lcfirst}", "{$a|mb_strlen:'UTF-8'} {$a|lcfirst}");
  fenomToLite.changes("{$n|round} {$n|round:2}", "{$n|round} {$n|legacy_round:2}");
  fenomToLite.refuses("{$a|mb_str_split|count}");
});

describe("stock tags", () => {
  smarty2ToLite.changes("{math equation='a-b' a=1 b=-2}", "{math equation='a- b' a=1 b=-2}");
  smarty2ToLite.changes("{counter}", "{legacy_counter}");
  smarty2ToLite.reports("{html_table loop=$a}", "plugin-not-offered");
  smarty2ToLite.refuses("{eval var=$a}");
  smarty2ToLite.refuses("{include_php file='a.php'}");
});

describe("the application's code", () => {
  const withPlugin = (code: string) => ({
    plugins: "plugins",
    files: { "plugins/function.hi.php": `<?php ${code}` },
  });
  liteToSmarty2.reports("{php}echo 1;{/php}", "written-for-old-engine");
  liteToSmarty2.reports(
    "{hi}",
    "written-for-old-engine",
    withPlugin("function tpl_function_hi($a, &$tpl) { return $tpl->_confs; }"),
  );
  smartyToSmarty2.reports("{hi}", "written-for-old-engine", withPlugin("function smarty_function_hi() {}"));
  smarty2ToLite.reports("{$a|plus}", "plugin-renamed");

  test("the bootstrap loads a plugin that the templates use", () => {
    const { files, findings } = convert(
      "templatelite",
      "smarty2",
      "{hi}",
      withPlugin("function tpl_function_hi() {}"),
    );
    expect(findings).toEqual([]);
    expect(files["tpl-migrate/bootstrap.php"]).toContain(
      "$target->loadPlugin('function', 'hi', 'tpl_function_hi', dirname(__FILE__) . '/../plugins/function.hi.php');",
    );
  });
});
