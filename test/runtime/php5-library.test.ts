import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "@jest/globals";
import type { DialectName } from "../../src/ast/index.ts";
import { PROFILES } from "../../src/dialects/index.ts";
import { isValidUtf8 } from "../../src/php/utf8.ts";
import { supportFiles } from "../../src/support/files.ts";
import { PHP5_HELPERS, PHP5_OFFERED } from "../../src/support/php5/names.ts";
import { supportBuiltins } from "../../src/support/twin.ts";
import { type RealPhp, startPhp } from "../helpers/php.ts";
import { CONFIG_FILES, FOR_PHP_5, OPERATORS } from "./arguments.ts";
import { type Call, convertedName, describeCall, inventCalls, toPhp } from "./calls.ts";
import { runOnTwin } from "./on-twin.ts";
import { compareOutcomes, runCases } from "./outcomes.ts";
import { PhpArray, type Value } from "../../src/php/value.ts";

let php: RealPhp;
beforeAll(async () => void (php = await startPhp(5)), 60_000);
afterAll(() => php.close());

/** Writes the files of a migration, and gives the PHP that sets `$engine` up from them. */
function loadLibrary(from: DialectName, to: DialectName): string {
  const files = { ...CONFIG_FILES, ...supportFiles({ from, to, options: { repaired: true } }) };
  for (const [name, content] of Object.entries(files)) php.write(`/${from}/${name}`, content);
  php.write("/test/php5-engine.php", readFileSync(new URL("php5-engine.php", import.meta.url)));
  return `require '/test/php5-engine.php'; $engine = new RecordingEngine('/${from}');`;
}

function isUtf8(value: Value): boolean {
  return value instanceof PhpArray
    ? value.values().every(isUtf8)
    : typeof value !== "string" || isValidUtf8(value);
}

/** What PHP 5.2 cannot do as PHP 8 does. docs/php5-targets.md lists these limits. */
const BEYOND_PHP_5 = [
  // Dates outside 1901 to 2038, and the letters that `date` has gained.
  /^modifier date\w* .*(?:2040|0000-00-00|20080301134507|v p x|%x)/i,
  // Title case starts a word at other places.
  /^modifier capitalize .*2 => (?:true|1)/,
  // Charsets other than UTF-8.
  /^modifier escape .*2 => "(?!utf-8|")/i,
];

/** The engine's own `escape` serves the types that are the same, and `wordwrap` is PHP's, warning and all. */
const NOT_THE_LIBRARYS =
  /^modifier (?:escape .*1 => "(?:quotes|hex|mail|js|other)"|wordwrap .*1 => (?:null|0|"0?"),)/;

function isComparable(call: Call, from: DialectName): boolean {
  const description = describeCall(call);
  if (from !== "fenom" && NOT_THE_LIBRARYS.test(description)) return false;
  if (PROFILES[from].php === 5) return true;
  return (
    isUtf8(call.values) &&
    isUtf8(call.content ?? "") &&
    !BEYOND_PHP_5.some((limit) => limit.test(description))
  );
}

describe.each([
  ["templatelite", "smarty2"],
  ["smarty2", "templatelite"],
  ["smarty", "smarty2"],
  ["fenom", "templatelite"],
] as const)("the library for %s on %s, on PHP 5.2", (from, to) => {
  test("offers the same names as its twin", async () => {
    const code = `<?php ${loadLibrary(from, to)} echo json_encode(array_values(array_map('array_keys', $engine->registered)));`;
    const { modifiers, functions, blocks } = supportBuiltins(from, to);
    expect((JSON.parse(await php.run(code)) as string[][]).map((names) => names.sort())).toEqual(
      [modifiers, functions, blocks].map((plugins) => [...plugins.keys()].sort()),
    );
  });

  test("gives what its twin gives, and raises no warning", async () => {
    const operators = [...OPERATORS, ...FOR_PHP_5].filter(([name]) => PHP5_HELPERS[from].has(name));
    // PHP 5 cannot go on after a fatal error, so what the twin refuses is not tried.
    const calls = inventCalls(from, 40, PHP5_OFFERED[from], operators).filter(
      (call) => isComparable(call, from) && runOnTwin([call], from, to)[0]?.problem === "",
    );
    const cases = calls.map((call) => [
      call.kind === "function" || call.kind === "block" ? call.kind : "modifier",
      convertedName(call, from, to),
      call.values,
      call.content ?? "",
    ]);
    const real = await runCases(php, loadLibrary(from, to), "run_call", "E_ALL & ~E_NOTICE", cases);
    expect(compareOutcomes(calls, runOnTwin(calls, from, to), real)).toEqual({
      differences: [],
      neverCompared: [],
    });
  }, 60_000);
});

describe("the library for PHP 5", () => {
  const run = (code: string, from: DialectName = "smarty2"): Promise<string> =>
    php.run(`<?php ${loadLibrary(from, "templatelite")} $m = $engine->registered['modifier'];
      try { ${code} } catch (Exception $error) { echo $error->getMessage(); }`);

  test("has a bootstrap that can be required twice, and returns a function's name", async () => {
    expect(await run("chdir('/tmp'); echo require '/smarty2/tpl-migrate/bootstrap.php';")).toBe(
      "tplmigrate_set_up",
    );
  });

  test("refuses a bootstrap of another version", async () => {
    expect(await run("new TplMigrate_OnTemplateLite($engine, 2);")).toContain("different versions");
  });

  test("walks an iterator's items and an object's public properties", async () => {
    const object = "class Point { public $x = 1; private $secret = 2; }";
    const items =
      "call_user_func($m['as_array'], new ArrayIterator(array(7))), call_user_func($m['as_array'], new Point())";
    expect(await run(`${object} echo json_encode(array(${items}));`)).toBe('[[7],{"x":1}]');
  });

  test("calls a method of an object, but never of a class that a text names", async () => {
    const setup =
      "class Shop { function twice($n) { return 2 * $n; } } function stop($level, $message) { throw new Exception($message); }";
    const calls =
      "echo call_user_func($m['call_method'], new Shop(), 'twice', 4), ' '; echo call_user_func($m['call_method'], 'Shop', 'twice', 4);";
    expect(await run(`${setup} set_error_handler('stop'); ${calls}`)).toBe(
      "8 Call to a member function twice() on a non-object",
    );
  });

  test.each([
    ["smarty2", 'k%d = """%s"""'],
    ["smarty", 'k%d = "%s"'],
  ] as const)("reads a megabyte of %s translations", async (from, line) => {
    const write = `$s = ''; for ($i = 0; $i < 5000; $i++) $s .= sprintf(${toPhp(line)}, $i, str_repeat('x', 200)) . "\\n"; file_put_contents('/tmp/big.conf', $s);`;
    const load =
      "call_user_func($engine->registered['function']['legacy_config_load'], array('file' => '/tmp/big.conf'));";
    expect(await run(`${write} ${load} echo count($engine->_confs);`, from)).toBe("5000");
  });
});
