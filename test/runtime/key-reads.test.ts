import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { type RealPhp, startPhp } from "../helpers/php.ts";
import { loadLibrary } from "./on-php.ts";

let php: RealPhp;
beforeAll(async () => void (php = await startPhp(8)), 60_000);
afterAll(() => php.close());

/** Runs code as an engine would run a compiled template, after the library's filter. */
function runFiltered(code: string, times = 1): Promise<string> {
  php.write("/compiled.php", code);
  return php.run(`<?php ${loadLibrary(php, "templatelite")}
    $code = file_get_contents('/compiled.php');
    for ($i = 0; $i < ${times}; $i++) $code = $support->source->filterCompiled($code);
    $var = ['text' => 'abc', 'blank' => '', 'five' => 5, 'key' => '2x', 'row' => ['text' => 'xyz', 'list' => [3, 1]]];
    eval('?>' . $code);`);
}

test.each([
  [`$var["text"]["word"]`, '"a"'],
  [`$var["blank"]["word"]`, '""'],
  [`$var["text"][$var["key"]]`, '"c"'],
  [`$var["text"][9]`, '""'],
  [`$var["five"]["word"]`, "null"],
  [`$var["row"]["text"]["word"]`, '"x"'],
  [`$var["row"]["list"][1]`, "1"],
  [`isset($var["text"]["word"])`, "true"],
  [`isset($var["blank"]["word"])`, "false"],
  [`isset($var["text"]["word"]["deeper"])`, "false"],
  [`empty($var["text"]["word"])`, "false"],
])("%s is %s, as on PHP 5.2", async (expression, json) => {
  expect(await runFiltered(`<?php echo json_encode(${expression});`)).toBe(json);
});

test("a second pass changes nothing", async () => {
  expect(await runFiltered(`<?php var_export(isset($var["text"]["word"]["deeper"]));`, 2)).toBe("false");
});

test("writes still reach the variable, and text between the tags stays", async () => {
  const code = `) ] $var["a"]["b"] <?php
    $var["row"]["new"] = 1; $var["row"]["new"]++; ++$var["row"]["new"]; $var["row"]["new"] .= "!";
    unset($var["row"]["text"]); sort($var["row"]["list"]);
    foreach ([7] as $var["row"]["key"] => $var["row"]["item"]);
    echo json_encode($var["row"]);`;
  expect(await runFiltered(code)).toBe(`) ] $var["a"]["b"] {"list":[1,3],"new":"3!","item":7,"key":0}`);
});

test("on Fenom, a byte past the end of text is empty, and a missing key of an array is null", async () => {
  const guarded = (path: string) => `(isset(${path}) ? ${path} : null)`;
  const reads = [`$var["text"][9]`, `$var["text"][1]`, `$var["row"]["none"]`].map(guarded);
  php.write("/compiled.php", `${reads[0]} <?php echo json_encode([${reads.join()}]);`);
  const output = await php.run(`<?php ${loadLibrary(php, "smarty")}
    $var = ['text' => 'abc', 'row' => []];
    eval('?>' . TplMigrate\\Fenom\\MissingBytes::filter(file_get_contents('/compiled.php')));`);
  expect(output).toBe(`${reads[0]} ["","b",null]`);
});
