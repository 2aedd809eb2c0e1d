/** The library on the real engines, where they are present. $TPL_MIGRATE_CALLS sets the calls for each plugin. */
import { describe, expect } from "@jest/globals";
import type { DialectName } from "../../src/ast/index.ts";
import { supportFiles } from "../../src/support/files.ts";
import { inventCalls } from "./calls.ts";
import { originalTemplate, runConverted, runOriginal } from "./on-engines.ts";
import { compareOutcomes } from "./outcomes.ts";
import {
  type EngineName,
  TARGETS,
  TIME_LIMIT,
  dialectOf,
  testOn,
  useEngines,
  writeFolder,
} from "./real-engines.ts";

const CALLS = Number(process.env.TPL_MIGRATE_CALLS ?? 20);

const phpFor = useEngines();

describe("every plugin prints what the source engine's own prints (skipped where an engine is missing)", () => {
  const directions: [DialectName, EngineName[]][] = [
    ["templatelite", ["fenom", "smarty", "smarty5"]],
    ["smarty2", ["fenom", "smarty", "smarty5"]],
    ["smarty", ["fenom"]],
    ["fenom", ["smarty", "smarty5"]],
  ];
  for (const [from, targets] of directions) {
    for (const target of targets) {
      testOn(from, target)(
        `${from} on ${target}`,
        async () => {
          // Smarty 4 has no `split`, which the library takes from 5.
          const calls = inventCalls(from, CALLS).filter(
            (call) => originalTemplate(call, from) !== undefined && `${from} ${call.name}` !== "smarty split",
          );
          const original = await runOriginal(phpFor(from), calls, from, from);
          const converted = await runConverted(phpFor(target), calls, from, target);
          expect(compareOutcomes(calls, original, converted)).toEqual({ differences: [], neverCompared: [] });
        },
        TIME_LIMIT,
      );
    }
  }
});

/** Runs PHP that sees `$engine`, the bootstrap's function `$install`, and `page(name)`, with every PHP message shown. */
function runSite(
  engine: EngineName,
  from: DialectName,
  files: Record<string, string>,
  code: string,
): Promise<string> {
  const php = phpFor(engine);
  const support = supportFiles({
    from,
    to: dialectOf(engine),
    phpFunctions: ["trim", "app_function"],
  });
  const root = writeFolder(php, { ...files, ...support });
  return php.run(`<?php require '/test/outcomes.php'; require '/test/engines.php';
    error_reporting(-1); ini_set('display_errors', '1');
    $engine = open_engine('${engine}', '${root}'); $install = require '${root}/tpl-migrate/bootstrap.php';
    function page($name) { echo $GLOBALS['engine']->fetch($name, $GLOBALS['engine'] instanceof Fenom ? [] : null); }
    ${code}`);
}

describe.each(TARGETS)("the bootstrap on %s (skipped where it is missing)", (engine) => {
  const isFenom = engine === "fenom";
  const load = isFenom ? "config_load" : "legacy_config_load";
  const block = isFenom ? "textformat" : "legacy_textformat";
  const key = isFenom ? "{$.config.key}" : "{#key#}";
  const register = (kind: string, name: string): string =>
    isFenom
      ? `$engine->add${kind}('${name}', fn () => 'own');`
      : `$engine->registerPlugin('${kind}', '${name}', fn () => 'own');`;
  const check = (
    title: string,
    from: DialectName,
    files: Record<string, string>,
    code: string,
    expected: string,
  ): void =>
    testOn(engine)(
      title,
      async () => expect(await runSite(engine, from, files, code)).toBe(expected),
      TIME_LIMIT,
    );

  check(
    "is silent about undefined variables, and can run twice",
    "templatelite",
    { "a.tpl": "[{$a}{$b.c}{$d|legacy_escape}]" },
    "$install($engine); $install($engine); page('a.tpl');",
    "[]",
  );

  check(
    "lets the site's own plugins win, whenever they are registered",
    "templatelite",
    {
      "a.tpl": "{'a'|bbcode2html} {'a'|trim} {html_input name='n'} {popup text='t'} {'a'|legacy_each:'trim'}",
    },
    `${register("modifier", "bbcode2html")} ${register("function", "popup")} $install($engine);
     ${register("modifier", "trim")} ${register("function", "html_input")} page('a.tpl');`,
    "own own own own own",
  );

  check(
    "lets templates use the PHP functions that they used before",
    "templatelite",
    { "a.tpl": "{' a '|trim}{trim(' b ')}{21|legacy_each:'strrev'}{app_function()}{3|app_function}" },
    "$install($engine); if (true) { function app_function() { return '!'; } } page('a.tpl');",
    "ab12!!",
  );

  check(
    "serves a clone, and templates that were compiled by an earlier engine",
    "smarty2",
    { "a.tpl": `{'<'|legacy_escape}{popup_init src='o'}{${block}} a {/${block}}` },
    `$fresh = clone $engine; $install($engine); $engine = clone $engine; ob_start(); page('a.tpl'); $first = ob_get_clean();
     $install($engine = $fresh); ob_start(); page('a.tpl'); echo $first === ob_get_clean() ? substr($first, 0, 8) : 'differs';`,
    "&lt;<div",
  );

  check(
    "keeps Template Lite's first config file for all files and later pages",
    "templatelite",
    {
      "a.tpl": `{include 'b.tpl'}{${load} file='2.conf'}${key}`,
      "b.tpl": `{${load} file='1.conf'}`,
      "c.tpl": key,
      "1.conf": 'key = "1"',
      "2.conf": 'key = "2"',
    },
    "$install($engine); page('a.tpl'); page('c.tpl');",
    "11",
  );

  const nested = (scope: string): Record<string, string> => ({
    "top.tpl": `{include 'mid.tpl'}t${key}{include 'next.tpl'}`,
    "mid.tpl": `{include 'low.tpl'}m${key}`,
    "low.tpl": `{${load} file='a.conf'${scope}}l${key}`,
    "next.tpl": `n${key}`,
    "a.conf": "key = 1",
  });
  const pages =
    "$install($engine); page('top.tpl'); page('next.tpl'); echo ' '; page('low.tpl'); page('next.tpl');";
  check("gives Smarty 2's local scope", "smarty2", nested(" scope='local'"), pages, "l1mtnn l1n1");
  check("gives Smarty 2's parent scope", "smarty2", nested(" scope='parent'"), pages, "l1m1tnn l1n1");
  check("makes Smarty 2's config global by default", "smarty2", nested(""), pages, "l1m1t1n1n1 l1n1");

  if (!isFenom) return;
  check(
    "makes Smarty's config local by default, and ends it with the page",
    "smarty",
    nested(""),
    pages,
    "l1mtnn l1n",
  );

  check(
    "keeps line breaks and config right through inheritance and {insert}",
    "smarty",
    {
      "a.tpl": `{extends 'base.tpl'}{block 'b'}${key}{insert 'i.tpl'}{/block}`,
      "base.tpl": "\n\n{config_load file='a.conf'}[{block 'b'}{/block}]",
      "i.tpl": `\ni${key}`,
      "a.conf": "key = 1",
    },
    "$install($engine); page('a.tpl');",
    "\n[1i1]",
  );

  check(
    "finds templates in several roots, in order",
    "smarty",
    { "one/a.tpl": "1{include 'b.tpl'}", "two/a.tpl": "hidden", "two/b.tpl": "2" },
    `$roots = new TplMigrate\\Fenom\\SeveralRoots("$root/one", "$root/two");
     $install($engine = Fenom::factory($roots, '/tmp', ['auto_reload' => true])); page('a.tpl'); page('a.tpl'); echo count($roots->getList());`,
    "12122",
  );

  check(
    "shares captures between files, and reads and writes variables by name",
    "smarty",
    {
      "a.tpl": "{include 'b.tpl'}{$.capture.c}{set $name = 'v'}{set $.vars[$name] = 2}{$v}{$.vars[$name]}",
      "b.tpl": "{set $.capture.c}1{/set}",
    },
    "$install($engine); page('a.tpl');",
    "122",
  );
});
