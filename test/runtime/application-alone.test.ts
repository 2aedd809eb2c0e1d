/** The application's side of the library on PHP 8.2 with no engine behind it, so that it is tested everywhere. */
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { migrate } from "../../src/migrate/index.ts";
import { type RealPhp, startPhp } from "../helpers/php.ts";
import { writeScripts } from "./outcomes.ts";
import { writeFolder } from "./real-engines.ts";

let php: RealPhp;
beforeAll(async () => writeScripts((php = await startPhp(8))), 60_000);
afterAll(() => php.close());

function run(files: Record<string, string>, code: string): Promise<string> {
  const root = writeFolder(
    php,
    migrate(files, { from: "smarty2", to: "fenom", plugins: ".", verify: false }).files,
  );
  return php.run(`<?php error_reporting(-1); ini_set('display_errors', '1');
    $install = require '${root}/tpl-migrate/bootstrap.php'; require '/test/without-engine.php';
    $support = $install(new Fenom()); $application = $support->application;
    $context = new RecordingContext($support); $context->assigned = ['who' => 'ada']; ${code}`);
}

test("a plugin gets an object that holds the template's variables while it runs", async () => {
  const plugin =
    "<?php function smarty_function_f($p, Smarty &$s) { $s->append('l', $p['k'] . $p['no']); return $s->_tpl_vars['who']; }";
  const code = `$plugins = $application->plugins; echo $plugins->call($plugins->find('function', 'f'), ['k' => 1], $context);
    echo json_encode([$context->assigned['l'], $application->engine()->get_template_vars()]);`;
  expect(await run({ "function.f.php": plugin }, code)).toBe('ada[["1"],[]]');
});

test("PHP blocks share locals, span text, and keep clear of the engine's own variables", async () => {
  const page =
    "{php}$var = f(); for ($i = count($no); $i < 2; $i++) {{/php}-{php}} echo $var, $this->_tpl_vars['who']; function f() { return 'F'; }{/php}";
  const code = `$blocks = $application->phpBlocks; $var = '-';
    $tag = fn ($part) => '<?php ' . $blocks->compileTag(['file' => "'a.tpl.php'", 'part' => $part]) . ' ?>';
    eval('?>' . $blocks->compileTemplate($tag('1') . '<?= $var ?>' . $tag('2'), '$support', '$context', ['$var' => '$__var'], fn () => null));`;
  expect(await run({ "a.tpl": page }, code)).toBe("--Fada");
});

test("a file of PHP blocks does nothing when it is requested by itself", async () => {
  const code =
    "require dirname((new ReflectionFunction($install))->getFileName()) . '/php/a.tpl.php'; echo '.';";
  expect(await run({ "a.tpl": "{php}echo 'ran';{/php}" }, code)).toBe(".");
});

test("evaluated text is rendered as the old engine would", async () => {
  const code = `$snippets = new TplMigrate\\Snippet\\Snippets($application, new TplMigrate\\Snippet\\SnippetRules('smarty2', '<{', '}>'));
    echo $snippets(['var' => '<{if $who == 0}>{a} <{$who|upper}><{/if}>'], $context);`;
  expect(await run({ "a.tpl": "{eval var=$a}" }, code)).toBe("{a} ADA");
});
