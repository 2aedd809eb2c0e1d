import { describe, expect, test } from "@jest/globals";
import type { ApplicationTag } from "../../src/support/application-tags.ts";
import { supportFiles } from "../../src/support/files.ts";
import { setupLines } from "../../src/support/setup-lines.ts";

const BOOTSTRAP = "tpl-migrate/bootstrap.php";

describe("supportFiles", () => {
  test("writes only the classes that the direction needs", () => {
    const names = Object.keys(supportFiles({ from: "fenom", to: "smarty" }));
    expect(names).toEqual(
      expect.arrayContaining([
        BOOTSTRAP,
        "tpl-migrate/autoload.php",
        "tpl-migrate/src/Source/FenomSource.php",
      ]),
    );
    expect(
      names.filter((name) => /FenomAdapter|TemplateLite/.test(name) || !name.startsWith("tpl-migrate/")),
    ).toEqual([]);
  });

  test("holds no absolute path", () => {
    const files = supportFiles({
      from: "smarty2",
      to: "fenom",
      configDirs: ["/srv/conf", "C:\\conf", "..\\lang\\", "./"],
    });
    expect(files[BOOTSTRAP]).toContain("setConfigDirs(dirname(__DIR__) . '/../lang', dirname(__DIR__));");
  });

  test("names PHP functions to Smarty alone, once each and as strings", () => {
    const phpFunctions = ["trim", "a'b", "trim"];
    expect(supportFiles({ from: "smarty2", to: "smarty", phpFunctions })[BOOTSTRAP]).toContain(
      "allowFunctions('a\\'b', 'trim');",
    );
    expect(supportFiles({ from: "smarty2", to: "fenom", phpFunctions })[BOOTSTRAP]).not.toContain("trim");
  });

  test.each([
    ["templatelite", "fenom", "Template_Lite"],
    ["smarty2", "fenom", "Smarty"],
    ["smarty2", "smarty", "LegacySmarty"],
  ] as const)("gives the drop-in class from %s to %s the name %s", (from, to, name) => {
    expect(supportFiles({ from, to })[`tpl-migrate/${name}.php`]).toContain(`class ${name} extends`);
  });

  test("writes the classes for PHP blocks and {eval} only where a template has them", () => {
    const namesWith = (...tags: ApplicationTag[]) =>
      Object.keys(
        supportFiles({ from: "smarty2", to: "fenom", application: { tags: new Set(tags) } }),
      ).join();
    expect(namesWith()).not.toMatch(/PhpBlocks|Snippet/);
    expect(namesWith("php", "eval")).toMatch(/PhpBlocks.*Snippets|Snippets.*PhpBlocks/);
  });

  test("leaves Smarty's plugins to Smarty", () => {
    const files = supportFiles({ from: "smarty", to: "smarty", options: { plugins: "../plugins" } });
    expect(files[BOOTSTRAP]).toContain("$engine->addPluginsDir(dirname(__DIR__) . '/../plugins');");
  });
});

test("setupLines quotes the folder, and offers the drop-in class first", () => {
  expect(setupLines("templatelite", "fenom", ["it's"]).filter((line) => !line.startsWith("//"))).toEqual([
    "require 'it\\'s/tpl-migrate/Template_Lite.php';",
    "$fenom = Fenom::factory('it\\'s', $compileDir);",
    "(require 'it\\'s/tpl-migrate/bootstrap.php')($fenom);",
  ]);
});
