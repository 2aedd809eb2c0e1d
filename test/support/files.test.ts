import { describe, expect, test } from "@jest/globals";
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

  test("takes more statements and files, with the classes that those name", () => {
    const files = supportFiles({
      from: "fenom",
      to: "smarty",
      setup: ["require __DIR__ . '/more.php';"],
      files: { "more.php": "<?php new TplMigrate\\Tag\\Popup($support->source->php);" },
    });
    expect(files[BOOTSTRAP]).toContain("    require __DIR__ . '/more.php';\n    return ");
    expect(Object.keys(files)).toEqual(
      expect.arrayContaining(["tpl-migrate/more.php", "tpl-migrate/src/Tag/Popup.php"]),
    );
  });
});

test("setupLines quotes the folder", () => {
  expect(setupLines("fenom", "it's")).toEqual([
    "$fenom = Fenom::factory('it\\'s', $compileDir);",
    "(require 'it\\'s/tpl-migrate/bootstrap.php')($fenom);",
  ]);
});
