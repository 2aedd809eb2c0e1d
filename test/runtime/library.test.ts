import { afterAll, beforeAll, describe, expect, test } from "@jest/globals";
import { DIALECT_NAMES } from "../../src/ast/index.ts";
import { PHP_FUNCTIONS } from "../../src/php/functions/index.ts";
import { supportBuiltins } from "../../src/support/twin.ts";
import { type RealPhp, startPhp } from "../helpers/php.ts";
import { inventCalls, toPhp } from "./calls.ts";
import { loadLibrary, runOnPhp } from "./on-php.ts";
import { runOnTwin } from "./on-twin.ts";
import { compareOutcomes } from "./outcomes.ts";

let php: RealPhp;
beforeAll(async () => void (php = await startPhp(8)), 60_000);
afterAll(() => php.close());

describe.each(DIALECT_NAMES)("the library for %s, on PHP 8.2", (from) => {
  test("offers the same names as its twin", async () => {
    const kinds = ["modifiers", "functions", "blocks"] as const;
    const lists = kinds.map((kind) => `array_keys($support->${kind})`).join();
    const offered = JSON.parse(
      await php.run(`<?php ${loadLibrary(php, from)} echo json_encode([${lists}]);`),
    ) as string[][];
    const twin = supportBuiltins(from, "fenom");
    expect(offered.map((names) => names.sort())).toEqual(kinds.map((kind) => [...twin[kind].keys()].sort()));
  });

  test("gives what its twin gives, and raises no warning or deprecation", async () => {
    const calls = inventCalls(from, 30).filter(
      ({ kind, name }) => kind !== "call" || PHP_FUNCTIONS.has(name),
    );
    const outcome = compareOutcomes(calls, runOnTwin(calls, from, "fenom"), await runOnPhp(php, calls, from));
    expect(outcome).toEqual({ differences: [], neverCompared: [] });
  }, 60_000);
});

describe("the library", () => {
  const run = (
    code: string,
    from: (typeof DIALECT_NAMES)[number] = "templatelite",
    configDirs?: string[],
  ): Promise<string> =>
    php.run(`<?php error_reporting(-1); ini_set('display_errors', '1'); ini_set('html_errors', '0');
      ${loadLibrary(php, from, configDirs)} $m = $support->modifiers; $f = $support->functions;
      $context = new RecordingContext($support);
      try { ${code} } catch (Exception $error) { echo $error->getMessage(); }`);

  test("loads a plugin's class only when it is called", async () => {
    const isLoaded = String.raw`echo (int) class_exists('TplMigrate\Modifier\Truncate', false);`;
    expect(await run(`${isLoaded} $m['legacy_truncate']('a'); ${isLoaded}`)).toBe("01");
  });

  test("has a bootstrap that can be required twice, from any folder", async () => {
    expect(
      await run(
        "chdir('/tmp'); echo (require '/templatelite/tpl-migrate/bootstrap.php')(new Fenom())::VERSION;",
      ),
    ).toBe("1");
  });

  test("refuses a bootstrap of another version", async () => {
    expect(await run("new TplMigrate\\Support(2, $support->source, []);")).toContain("needs version 2");
  });

  test("keeps a config folder's name a string", async () => {
    const folder = `it's "$x" {$y} \n ?> <?php */ é`;
    const printed = await run("echo $support->source->configDirs[0];", "templatelite", [folder]);
    expect(Buffer.from(printed, "latin1").toString()).toBe(`/templatelite/${folder}`);
  });

  test("looks for config files where the site says", async () => {
    php.write("/elsewhere/a.conf", 'key = "found"');
    const load = "$f['config_load'](['file' => 'a.conf'], $context); echo $support->config->values['key'];";
    expect(await run(load)).toContain("cannot find 'a.conf'");
    expect(await run(`$support->setConfigDirs('/nowhere', '/elsewhere'); ${load}`)).toBe("found");
  });

  test.each([
    ["templatelite", 'k%d = "%s"'],
    ["smarty2", 'k%d = """%s"""'],
    ["smarty", 'k%d = "%s"'],
  ] as const)("reads a megabyte of %s translations", async (from, line) => {
    const write = `$s = ''; for ($i = 0; $i < 5000; $i++) $s .= sprintf('${line}', $i, str_repeat('x', 200)) . "\\n"; file_put_contents('/tmp/big.conf', $s);`;
    const load =
      "$f['config_load'](['file' => '/tmp/big.conf'], $context); echo count($support->config->values);";
    expect(await run(write + load, from)).toBe("5000");
  });

  test("starts counters afresh when a long-running server says that the request is over", async () => {
    const count = "echo $f['counter']([], $context);";
    expect(await run(`${count} ${count} TplMigrate\\RequestState::reset(); ${count}`)).toBe("121");
  });

  test.each(["phpinfo()", "`ls`", "$x", "1; echo 2", "a(1)", "max(1,", "(1"])(
    "does not run the equation %s",
    async (equation) => {
      expect(await run(`$f['math'](['equation' => ${toPhp(equation)}], $context);`)).toMatch(
        /^\{math\} (cannot work out|has no function)/,
      );
    },
  );

  test.each([
    // The values on the right are those of glibc and of PHP 5.2.
    ["legacy_date_format", [1204379107, "%l|%k|%P|%^a|%_m|%q"], " 1|13|pm|SAT| 3|%q"],
    ["legacy_escape", ["caf\xe9 <b>"], "caf\xe9 &lt;b&gt;"],
    ["regex_replace", ["a-b c", "/[\\w-.]+/", "x"], "x x"],
    ["legacy_ereg", ["^[[:alpha:]]+$", "abc"], "1"],
    ["legacy_eregi_replace", ["(B)[\\]", "<\\1>", "ab\\c"], "a<b>c"],
  ])("applies %s to %j", async (name, args, expected) => {
    expect(await run(`echo $m['${name}'](${args.map(toPhp).join()});`)).toBe(expected);
  });

  test("escapes a template literal's characters once, as Smarty's compiled escape does", async () => {
    expect(await run("echo $m['legacy_escape']('`${a}`', 'javascript');", "smarty")).toBe("\\`\\$\\{a}\\`");
  });

  test("reads a property and calls a method by a name in a variable", async () => {
    const object = "$o = new class { public $a = 'A'; function twice(int $n) { return 2 * $n; } };";
    const uses = "$m['get_property']($o, 'a'), $m['get_property']($o, 'b'), $m['get_property'](null, 'a')";
    expect(await run(`${object} echo json_encode([${uses}, $m['call_method']($o, 'twice', '4')]);`)).toBe(
      '["A",null,null,8]',
    );
  });

  test("refuses a {for} that never ends", async () => {
    expect(await run("$m['for_range'](0, 3, 0);")).toContain("never reaches its end");
    expect(await run("$m['for_range'](3, null, 2);")).toContain("never reaches its end");
  });
});
