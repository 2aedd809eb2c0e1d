import { describe, expect, test } from "@jest/globals";

import { callPhp, isPhpFunction, isRemovedInPhp8, PHP_FUNCTIONS } from "../../src/php/functions/index.ts";
import { DIFFERS_BETWEEN_VERSIONS } from "../../src/php/functions/version-differences.ts";
import { createRuntime, PhpError, UnsupportedError } from "../../src/php/runtime.ts";
import { PhpArray, PhpFloat, type PhpVersion, type Value } from "../../src/php/value.ts";
import { ourAnswer } from "./differential.ts";
import { call, wellTypedArguments } from "./questions.ts";
import { Dice } from "./samples.ts";

const FRIDAY_13_FEBRUARY_2009 = 1_234_567_890;

function run(version: PhpVersion, name: string, ...args: Value[]): Value {
  return callPhp(name, args, createRuntime(version, { now: FRIDAY_13_FEBRUARY_2009 }));
}

describe("differences between the versions", () => {
  test.each<[string, Value[], Value, Value]>([
    ["htmlspecialchars", ["it's"], "it's", "it&#039;s"],
    ["htmlentities", ["\xc3\xa9"], "&Atilde;&copy;", "&eacute;"],
    ["mb_strlen", ["\xc3\xa9"], 2, 1],
    ["substr", ["abc", 3], false, ""],
    ["in_array", [0, PhpArray.list(["a"])], true, false],
    ["number_format", [new PhpFloat(-0.4)], "-0", "0"],
    ["json_encode", [new PhpFloat(1 / 3)], "0.33333333333333", "0.3333333333333333"],
    ["rawurlencode", ["~"], "%7E", "~"],
  ])("%s", (name, args, old, modern) => {
    expect([run(5, name, ...args), run(8, name, ...args)]).toEqual([old, modern]);
    expect(DIFFERS_BETWEEN_VERSIONS).toContain(name);
  });

  test.each<[string, Value[], Value]>([
    ["count", ["text"], 1],
    ["implode", [PhpArray.list([1, 2]), ","], "1,2"],
    ["str_repeat", ["a", ""], ""],
  ])("%s takes on PHP 5 what is fatal on PHP 8", (name, args, old) => {
    expect(run(5, name, ...args)).toBe(old);
    expect(() => run(8, name, ...args)).toThrow(PhpError);
  });

  test("a function that is not listed gives the same wherever neither version complains", () => {
    const dice = new Dice(1);
    const isSmall = (value: Value): boolean =>
      !(value instanceof PhpFloat) || Math.abs(value.value) < 2 ** 31;
    const differing = [...PHP_FUNCTIONS.keys()].filter((name) => {
      if (DIFFERS_BETWEEN_VERSIONS.has(name) || ["pow", "sprintf", "intval"].includes(name)) return false;
      return Array.from({ length: 40 }, () => wellTypedArguments(name, dice)).some((args) => {
        const [old, modern] = ([5, 8] as const).map(
          (version) => ourAnswer(call(name, ...args), version) ?? "error",
        );
        return args.every(isSmall) && old !== modern && !/warning|error/.test(`${old} ${modern}`);
      });
    });
    expect(differing).toEqual([]);
  });

  test("only functions that both versions have are listed", () => {
    const isShared = (name: string): boolean =>
      PHP_FUNCTIONS.has(name) && isPhpFunction(name, 5) && isPhpFunction(name, 8);
    expect([...DIFFERS_BETWEEN_VERSIONS].filter((name) => !isShared(name))).toEqual([]);
  });

  test("a function that the version lacks is fatal", () => {
    expect(run(8, "lcfirst", "AB")).toBe("aB");
    expect(() => run(5, "lcfirst", "AB")).toThrow("Call to undefined function lcfirst()");
  });
});

describe("the clock", () => {
  test.each<[string, Value[], Value]>([
    ["time", [], FRIDAY_13_FEBRUARY_2009],
    ["date", ["D, j M Y H:i"], "Fri, 13 Feb 2009 23:31"],
    ["strftime", ["%l:%M%P %-m/%e %^a %Q"], "11:31pm 2/13 FRI %Q"],
    ["mktime", [0, 0, 0], 1_234_483_200],
    ["strtotime", ["tomorrow"], 1_234_569_600],
  ])("%s reads the runtime's", (name, args, expected) => {
    expect(run(8, name, ...args)).toBe(expected);
    expect(PHP_FUNCTIONS.get(name)?.isPure).toBe(false);
  });

  test("a timestamp may lie beyond JavaScript's dates", () => {
    expect(run(8, "date", "Y", 20_080_229_130_405)).toBe("638287");
  });

  test("getdate names its fields", () => {
    const fields = run(8, "getdate") as PhpArray;
    expect(["year", "yday", "weekday", 0].map((key) => fields.get(key))).toEqual([
      2009,
      43,
      "Friday",
      FRIDAY_13_FEBRUARY_2009,
    ]);
  });
});

describe("names", () => {
  test("built-ins are known whether or not they are implemented, in any case", () => {
    expect(["STRLEN", "file_exists", "rand", "ereg"].filter((name) => !isPhpFunction(name))).toEqual([]);
    expect(["constructor", "__proto__", "my_helper", ""].filter((name) => isPhpFunction(name))).toEqual([]);
  });

  test("what PHP 8 has removed", () => {
    expect(
      ["each", "ereg", "split", "mysql_query", "strftime", "mysqli_query"].filter(isRemovedInPhp8),
    ).toEqual(["each", "ereg", "split", "mysql_query"]);
  });
});

test.each<[string, ...Value[]]>([
  ["rand"],
  ["file_get_contents", "page.tpl"],
  ["preg_replace", "/a/e", "phpinfo()", "a"],
  ["preg_match", "/(a(?1)?)/", "aa"],
  ["strtotime", "12:00 America/Lima"],
  ["mb_strlen", "a", "GBK"],
  ["asort", PhpArray.list([1, 1])],
])("%s declines what it cannot reproduce", (name, ...args) => {
  expect(() => run(5, name, ...args)).toThrow(UnsupportedError);
});

test("print_r prints through the runtime unless it is told to return its text", () => {
  let page = "";
  expect(
    callPhp("print_r", [PhpArray.list(["a"])], createRuntime(8, { echo: (bytes) => (page += bytes) })),
  ).toBe(true);
  expect(page).toBe("Array\n(\n    [0] => a\n)\n");
});

test("a function that takes an array by reference leaves the original as it was", () => {
  const original = PhpArray.list([2, 1]);
  let sorted: Value = null;
  PHP_FUNCTIONS.get("sort")?.run([original], createRuntime(8), (value) => (sorted = value));
  expect([original.values(), sorted]).toEqual([[2, 1], PhpArray.list([1, 2])]);
});
