import { readFileSync, readdirSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import type { DialectName } from "../../src/ast/index.ts";
import { migrate } from "../../src/migrate/index.ts";
import { dropInClass } from "../../src/support/application-setup.ts";
import {
  type EngineName,
  TARGETS,
  TIME_LIMIT,
  dialectOf,
  testOn,
  useEngines,
  writeFolder,
} from "./real-engines.ts";

type Files = Record<string, string>;

const phpFor = useEngines();

/** Migrates `templates/` to `new/`, as the command does. */
function migrateSite(site: Files, from: DialectName, to: DialectName) {
  const fromRoot = (name: string) =>
    name.startsWith("templates/") ? name.slice("templates/".length) : `../${name}`;
  const files = Object.fromEntries(Object.entries(site).map(([name, text]) => [fromRoot(name), text]));
  const plugins = Object.keys(site).some((name) => name.startsWith("plugins/")) ? ["../plugins"] : [];
  return migrate(files, { from, to, plugins, movedRoots: [["../templates", "."]] });
}

/** The old templates are left out, so that a page can only come from the new ones. */
function install(site: Files, from: DialectName, engine: EngineName): string {
  return writeFolder(phpFor(engine), migrateSite(site, from, dialectOf(engine)).files, "new");
}

const load = (engine: EngineName, root: string) =>
  `<?php require '/test/engines.php'; ini_set('display_errors', '1'); chdir($root = '${root}'); $class = load_engine('${engine}');`;

const loadDropIn = (from: DialectName, engine: EngineName, root: string) => {
  const name = dropInClass(from, dialectOf(engine));
  return `${load(engine, root)} error_reporting(-1); require '${root}/new/tpl-migrate/${name}.php'; $class = '${name}';`;
};

const MAKE = `function make() { $t = new $GLOBALS['class']; $t->template_dir = 'templates'; $t->config_dir = 'templates';
  @mkdir('compiled'); $t->compile_dir = 'compiled'; return $t; } $t = make();`;

const CALLS: readonly [title: string, from: DialectName, site: Files, php: string, output: string][] = [
  [
    "assigns, appends and keeps what a page assigned",
    "templatelite",
    { "templates/a.tpl": "{$a}{$b}{$l[0]}{$l[1]}{$l.k}{assign var=c value=3}", "templates/b.tpl": "{$c}" },
    `$t->assign(array('a' => 1)); $t->assign('b', 2); $t->append('l', 'x'); $t->append(array('l' => 'y'));
     $t->append('l', array('k' => 'z'), true); $t->display('a.tpl'); echo $t->fetch('b.tpl'), $t->get_template_vars('c');
     $t->clear_all_assign(); $t->display('templates/b.tpl'); echo (int) $t->template_exists('b.tpl'), (int) $t->template_exists('c.tpl');`,
    "\n12xyz\n33\n10",
  ],
  [
    "loads config files, and is the object that a block finds in a global",
    "templatelite",
    {
      "templates/a.tpl": "{#k#}{#m#}{php}global $t; $t->assign('x', $t->get_config_vars('k'));{/php}{$x}",
      "templates/a.conf": 'k = "v"\n',
    },
    "$t->config_load('a.conf'); echo $t->get_config_vars('k'); $t->assign_config('m', 'w'); $t->display('a.tpl');",
    "v\nvwv",
  ],
  [
    "registers plugins and an output filter, under names that the target has too",
    "smarty2",
    { "templates/a.tpl": "{'a'|length}{use k=1}{box}b{/box}{'c'|truncate}" },
    `function m($s) { return "m$s"; } function f($p, &$t) { return $p['k'] . $t->site; } function b($p, $c) { return "[$c]"; }
     function o($s, &$t) { return strtoupper($s); } $t->site = 's'; $t->register_modifier('length', 'm'); $t->register_modifier('truncate', 'm');
     $t->register_function('use', 'f'); $t->register_block('box', 'b'); $t->register_outputfilter('o'); $t->display('a.tpl');`,
    "MA1S[B]MC",
  ],
  [
    "serves a subclass, a reference, a copy and a folder that changes",
    "smarty2",
    { "templates/a.tpl": "{$a}", "templates/skin/a.tpl": "skin{$a}" },
    `eval("class View extends $class { var \\$template_dir = 'templates'; var \\$compile_dir = 'compiled'; function __construct() {}
       function fetch(\\$n, \\$c = null, \\$i = null, \\$d = false) { return '<' . parent::fetch(\\$n) . '>'; } }");
     $v = new View; $a = 1; $v->assign_by_ref('a', $a); $a = 2; echo $v->fetch('a.tpl');
     $t->assign('a', 3); $t->display('a.tpl'); $u = clone $t; $u->assign('a', 4); $u->template_dir = 'templates/skin';
     $u->compile_id = 'skin'; $u->display('a.tpl'); $t->display('a.tpl');`,
    "<2>3skin43",
  ],
  [
    "takes the calls of Smarty 3",
    "smarty",
    { "templates/a.tpl": "{$a|twice}{#k#}{$b = 1}", "templates/a.conf": "k = v" },
    `$t->setTemplateDir('templates')->addConfigDir('templates'); $t->registerPlugin('modifier', 'twice', fn ($s) => $s . $s);
     $t->assign('a', 'x')->configLoad('a.conf'); $t->display('a.tpl'); echo $t->getTemplateVars('b'), $t->getConfigVars('k');`,
    "xxvv",
  ],
];

describe.each(CALLS)("an engine that %s (skipped where one is missing)", (_, from, site, php, output) => {
  testOn(from)(
    "is the old one",
    async () => {
      const root = writeFolder(phpFor(from), site);
      expect(await phpFor(from).run(`${load(from, root)} error_reporting(E_ERROR); ${MAKE} ${php}`)).toBe(
        output,
      );
    },
    TIME_LIMIT,
  );

  for (const engine of TARGETS.filter((target) => dialectOf(target) !== from)) {
    testOn(engine)(
      `is the drop-in class on ${engine}`,
      async () => {
        const root = install(site, from, engine);
        expect(await phpFor(engine).run(`${loadDropIn(from, engine, root)} ${MAKE} ${php}`)).toBe(output);
      },
      TIME_LIMIT,
    );
  }
});

describe.each(TARGETS)("the drop-in class on %s (skipped where it is missing)", (engine) => {
  const site = { "templates/a.tpl": "a{php}echo 1;{/php}" };
  const run = (root: string, php: string) =>
    phpFor(engine).run(
      `${loadDropIn("smarty2", engine, root)} ${MAKE} try { ${php} } catch (Exception $e) { echo $e->getMessage(); }`,
    );

  testOn(engine).each([
    ["$t->caching = 1; $t->display('a.tpl');", "does not support output caching. Turn $caching off"],
    ["$t->security = true; $t->display('a.tpl');", "does not support the secure mode"],
    ["$t->register_prefilter('trim');", "does not support prefilters"],
    ["$t->register_resource('db', array());", "does not support register_resource()"],
    ["$t->load_filter('output', 'gzip');", "Copy outputfilter.gzip.php into a plugin folder"],
    ["$t->display('missing.tpl');", "missing.tpl"],
  ])("answers %s with a clear message", async (php, message) => {
    expect(await run(install(site, "smarty2", engine), php)).toContain(message);
  });

  testOn(engine)("compiles again when a template or its PHP has changed", async () => {
    const root = install(site, "smarty2", engine);
    const edit = (file: string, old: string, now: string, later: number) =>
      run(
        root,
        `file_put_contents($f = 'new/${file}', str_replace('${old}', '${now}', file_get_contents($f))); touch($f, time() + ${later}); $t->display('a.tpl');`,
      );
    expect(await run(root, "$t->display('a.tpl');")).toBe("a1");
    expect(await edit("tpl-migrate/php/a.tpl.php", "echo 1", "echo 2", 10)).toBe("a2");
    expect(await edit("a.tpl", "a{", "b{", 20)).toBe("b2");
  });
});

describe("the bundled example", () => {
  const folder = new URL("../../examples/bookshop/", import.meta.url);
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    /^(?!templates\.).*\.(tpl|php|conf)$/.test(name),
  );
  const site = Object.fromEntries(
    names.map((name) => [name.replaceAll("\\", "/"), readFileSync(new URL(name, folder), "utf8")]),
  );

  test.each(["fenom", "smarty"] as const)(
    "migrates to %s with every template equivalent and every plugin found",
    (to) => {
      const { reports, plugins } = migrateSite(site, "templatelite", to);
      expect(reports.map(({ status }) => status)).toEqual(Array(5).fill("equivalent"));
      expect(plugins.map(({ definedIn }) => definedIn).sort()).toEqual([
        "../plugins/function.book_url.php",
        "../plugins/modifier.price.php",
      ]);
    },
  );

  const OLD_LINE = "require 'template_lite/class.template.php';";
  for (const engine of TARGETS) {
    testOn("templatelite", engine)(
      `prints the same pages on ${engine} once one line has changed (skipped where an engine is missing)`,
      async () => {
        const withLine = (line: string) => ({
          ...site,
          "index.php": site["index.php"]?.replace(OLD_LINE, line) ?? "",
        });
        const before = writeFolder(phpFor("templatelite"), withLine(""));
        const after = install(
          withLine("require 'new/tpl-migrate/Template_Lite.php';"),
          "templatelite",
          engine,
        );
        for (const [query, shown] of [
          ["", "Pride &amp; Prejudice"],
          ["q=time", "book=2&amp;q=time"],
          ["q=<none>", "No book"],
          ["book=2", "Only 2 left"],
          ["book=3", "11.20 EUR"],
        ]) {
          const visit = (on: EngineName, root: string, setup = "") =>
            phpFor(on).run(
              `${load(on, root)} ${setup} date_default_timezone_set('UTC'); parse_str('${query}', $_GET); require '${root}/index.php';`,
            );
          const page = await visit("templatelite", before, "error_reporting(E_ALL & ~E_NOTICE);");
          expect(page).toContain(shown);
          expect(await visit(engine, after)).toBe(page);
        }
      },
      TIME_LIMIT,
    );
  }
});
