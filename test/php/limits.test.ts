import { expect, test } from "@jest/globals";

import { DEFAULT_LIMITS, type Limits } from "../../src/diagnostics/limits.ts";
import { callPhp } from "../../src/php/functions/index.ts";
import { concatenate, looseEquals } from "../../src/php/operators.ts";
import { createRuntime, LimitError, type PhpRuntime } from "../../src/php/runtime.ts";
import { PhpArray, type Value } from "../../src/php/value.ts";

const LIMITS: Limits = { ...DEFAULT_LIMITS, stringSize: 100_000, steps: 50_000, patternTime: 10 };
const HUGE = 2_000_000_000;
const LONG = "a".repeat(10_000);

function limitPassedBy(work: (php: PhpRuntime) => unknown): keyof Limits | undefined {
  try {
    work(createRuntime(8, { limits: LIMITS }));
    return undefined;
  } catch (error) {
    if (error instanceof LimitError) return error.limit;
    throw error;
  }
}

/** Small in memory, but with `width ** depth` leaves. */
function tree(depth: number, width: number): Value {
  return depth === 0 ? 1 : PhpArray.list(new Array<Value>(width).fill(tree(depth - 1, width)));
}

test.each<[string, keyof Limits, Value[]]>([
  ["str_repeat", "stringSize", ["ab", HUGE]],
  ["str_pad", "stringSize", ["a", HUGE]],
  ["sprintf", "stringSize", [`%${HUGE}d`, 1]],
  ["number_format", "stringSize", [1, HUGE]],
  ["str_replace", "stringSize", ["a", LONG, LONG]],
  ["preg_replace", "stringSize", ["/a/", LONG, LONG]],
  ["strtr", "stringSize", [LONG, PhpArray.of([["a", LONG]])]],
  ["wordwrap", "stringSize", [LONG, 1, "-".repeat(100), true]],
  ["chunk_split", "stringSize", [LONG, 1, LONG]],
  ["implode", "stringSize", [LONG, tree(1, 1000)]],
  ["range", "steps", [1, HUGE]],
  ["array_fill", "steps", [0, HUGE, 1]],
  ["array_pad", "steps", [tree(1, 1), HUGE, 1]],
  ["strrpos", "steps", ["a".repeat(30_000), `${LONG}b`]],
  ["rtrim", "steps", ["b".repeat(30_000), `${LONG}b`]],
  ["wordwrap", "steps", [LONG, 75, `${LONG}b`]],
  ["levenshtein", "steps", [LONG, LONG]],
  ["similar_text", "steps", [LONG, LONG]],
  ["count", "steps", [tree(60, 2), 1]],
  ["json_encode", "nesting", [tree(300, 1)]],
  ["json_decode", "nesting", ["[".repeat(10_000)]],
  ["serialize", "stringSize", [tree(60, 2)]],
  ["preg_match", "patternTime", ["/^(a+)+$/", `${"a".repeat(60)}!`]],
  ["preg_match", "patternTime", ["/a*a*a*a*b/", LONG]],
  ["fnmatch", "patternTime", ["*a*a*a*a*b", LONG]],
])("%s stops at the %s limit", (name, limit, args) => {
  expect(limitPassedBy((php) => callPhp(name, args, php))).toBe(limit);
});

test("a string that doubles stops at the size limit", () => {
  const double = (php: PhpRuntime): void => {
    for (let text = "a"; ;) text = concatenate(text, text, php);
  };
  expect(limitPassedBy(double)).toBe("stringSize");
});

test("comparing arrays that share their parts stops at the step limit", () => {
  expect(limitPassedBy((php) => looseEquals(tree(60, 2), tree(60, 2), php))).toBe("steps");
});

test("the time of patterns adds up over a render", () => {
  const match = (php: PhpRuntime): Value => callPhp("preg_match", ["/a*b/", "a".repeat(300)], php);
  expect(limitPassedBy(match)).toBeUndefined();
  expect(limitPassedBy((php) => Array.from({ length: 100 }, () => match(php)))).toBe("patternTime");
});

test("a group that repeats over a long text needs no deep stack", () => {
  expect(callPhp("preg_match", ["/^(?:a|b)*$/", "ab".repeat(50_000)], createRuntime(8))).toBe(1);
});
