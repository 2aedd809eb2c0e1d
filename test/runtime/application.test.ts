import { describe, expect } from "@jest/globals";
import { migrate } from "../../src/migrate/index.ts";
import { type ApplicationCase, CASES, DATA } from "./application-cases.ts";
import {
  type EngineName,
  TARGETS,
  TIME_LIMIT,
  dialectOf,
  testOn,
  useEngines,
  writeFolder,
} from "./real-engines.ts";

const phpFor = useEngines();

const filesOf = ({ files, template }: Pick<ApplicationCase, "files" | "template">) => ({
  ...files,
  "main.tpl": template,
});

/** One request. Converted pages must not even raise a notice. */
function request(engine: EngineName, root: string, setup: string): Promise<string> {
  return phpFor(engine).run(`<?php require '/test/outcomes.php'; require '/test/engines.php';
    ini_set('display_errors', '1'); $engine = open_engine('${engine}', '${root}'); $variables = ${DATA}; ${setup}
    if ($engine instanceof Fenom) { echo $engine->fetch('main.tpl', $variables); }
    else { $engine->assign($variables); echo $engine->fetch('main.tpl'); }`);
}

const BOOTSTRAP = 'error_reporting(-1); (require "$root/tpl-migrate/bootstrap.php")($engine);';

function convert(engine: EngineName, page: Omit<ApplicationCase, "title" | "output">): string {
  const { files } = migrate(filesOf(page), {
    ...page.options,
    from: page.from,
    to: dialectOf(engine),
    verify: false,
  });
  return writeFolder(phpFor(engine), files);
}

function oldSettings({ from, options = {} }: ApplicationCase): string {
  const addPlugins =
    from === "smarty"
      ? '$engine->addPluginsDir("$root/plugins");'
      : '$engine->plugins_dir[] = "$root/plugins";';
  return `error_reporting(E_ERROR | E_PARSE); ${options.plugins ? addPlugins : ""}
    ${options.phpExtractVars ? "$engine->php_extract_vars = true;" : ""} ${options.autoEscape ? "$engine->escape_html = true;" : ""}`;
}

describe.each(CASES)("a $from page that $title (skipped where an engine is missing)", (page) => {
  const { from, output, php = "" } = page;
  testOn(from)(
    "prints that on its own engine",
    async () => {
      const root = writeFolder(phpFor(from), filesOf(page));
      expect(await request(from, root, oldSettings(page) + php)).toBe(
        (from === "templatelite" ? "\n" : "") + output,
      );
    },
    TIME_LIMIT,
  );

  for (const engine of TARGETS.filter((target) => dialectOf(target) !== from)) {
    testOn(engine)(
      `prints the same on ${engine}, when compiled and afterwards`,
      async () => {
        const root = convert(engine, page);
        expect([
          await request(engine, root, BOOTSTRAP + php),
          await request(engine, root, BOOTSTRAP + php),
        ]).toEqual([output, output]);
      },
      TIME_LIMIT,
    );
  }
});

describe.each(TARGETS)("on %s (skipped where it is missing)", (engine) => {
  const run = (template: string, php = "", files = {}) =>
    request(
      engine,
      convert(engine, { from: "smarty2", template, files, options: { plugins: "." } }),
      BOOTSTRAP + php,
    );

  testOn(engine)("a real warning of old code is still raised", async () => {
    expect(await run("{php}echo $quiet; trigger_error('loud', E_USER_WARNING);{/php}")).toMatch(
      /^(?!.*quiet).*loud/s,
    );
  });

  testOn(engine)("a plugin file without its function is named", async () => {
    expect(await run("{x}", "", { "function.x.php": "<?php" })).toContain("function.x.php defines neither");
  });

  testOn(engine).each([
    "{include file='main.tpl'}",
    "{'ls'|shell_exec}",
    "{php}echo 1;{/php}",
    "{config_load file='main.tpl'}",
    "{$smarty.server.PATH}",
    "{if $a}",
  ])("evaluated text may not hold %s", async (text) => {
    const output = await run("{eval var=$text}", `$variables['text'] = base64_decode('${btoa(text)}');`);
    expect(output).toContain("{legacy_eval} cannot render");
  });

  testOn(engine)("{php_block} reads no file outside its folder", async () => {
    const root = convert(engine, { from: "smarty2", template: "{php}1;{/php}" });
    phpFor(engine).write(`${root}/main.tpl`, "{php_block file='../bootstrap.php' part=1}");
    expect(await request(engine, root, BOOTSTRAP)).toContain("{php_block} finds no file");
  });
});
