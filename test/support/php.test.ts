import { describe, expect, test } from "@jest/globals";
import { modernizePhp } from "../../src/support/php/modernize.ts";
import { reviewPhp } from "../../src/support/php/review.ts";

describe("modernizePhp", () => {
  test.each([
    ["$o =& new A;", "$o = new A;"],
    ["echo $s{0}, $a['k']{$i}{1}, $o->p {2};", "echo $s[0], $a['k'][$i][1], $o->p [2];"],
    ['echo $a[key], "{$a[key]}";', `echo $a['key'], "{$a['key']}";`],
    ["echo (real) $n;", "echo (float) $n;"],
    ["echo 1 // one", "echo 1; // one"],
    ["\n\t\tif ($a)\n\t\t\tf();\n\tg();\n", "if ($a)\n\tf();\ng();"],
    ["// {php_block part=2}", "//  {php_block part=2}"],
    ["?>text", "?>text ?><?php"],
  ])("writes %j as %j, and leaves that as it is", (before, after) => {
    expect(modernizePhp(before).code).toBe(after);
    expect(modernizePhp(`\n${after}\n`).code).toBe(after);
  });

  test.each([
    'echo "$a[key] $a{$b} ${c}";',
    "echo $a[KEY], $a[true], [word];",
    "if ($a) { f(); } else {",
    "echo 'a\n    b', <<<TEXT\n    $a[key]\nTEXT;",
    "case 1:",
  ])("leaves %j alone", (code) => {
    expect(modernizePhp(`\n    ${code}`)).toEqual({ code, isRespelled: false });
  });
});

describe("reviewPhp", () => {
  const found = (code: string) =>
    reviewPhp(`<?php ${code}`, true)
      .map(({ what }) => what)
      .join();

  test.each([
    ["MySQL_Query(ereg('a', 'b'));", "mysql_query,ereg"],
    ["f(&$a);", "`&`"],
    ["preg_replace('/a/ie', 'b', $c);", "`e` flag"],
    ["$a ? 1 : $b ? 2 : 3;", "`? :`"],
    ["while (1) break $n;", "computed"],
    ["echo 08;", "octal"],
    ["echo $HTTP_GET_VARS['a'];", "HTTP_GET_VARS"],
    ["class A { function a() {} }", "constructor"],
    ["use A\\B;", "`use`"],
    ["function match() {}", "syntax"],
    [`${"(".repeat(50_000)}1`, "syntax"],
  ])("finds fault %#", (code, what) => {
    expect(found(code)).toContain(what);
  });

  test.each([
    "$db->each(); A::split(); echo 'ereg(';",
    "function each($a) {} each(1);",
    "$a ? 1 : ($b ? 2 : 3); $a ?: $b ?: $c;",
    "preg_replace('/e/i', 'b', $c); echo 0.8, 010;",
  ])("finds nothing in %s", (code) => {
    expect(found(code)).toBe("");
  });
});
