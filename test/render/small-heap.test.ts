import { expect, test } from "@jest/globals";
import { runInSmallHeap } from "../helpers/hostile.ts";

const PACKAGE = new URL("../../dist/index.js", import.meta.url);

/** Each takes as much memory for a step as its kind of value can. */
const HOARDERS = [
  ["steps", "fenom", "{while true}{set $a[] = [[[[[[]]]]]]}{/while}"],
  ["steps", "fenom", "{while true}{set $a[] = 1..2}{/while}"],
  ["steps", "fenom", "{while true}{set $a[] = $.tpl}{/while}"],
  ["steps", "fenom", "{set $s = 'x'|str_repeat:1000}{set $i = 0}{while ++$i}{set $a[$s ~ $i] = 1}{/while}"],
  ["steps", "fenom", "{set $s = 'x'|str_repeat:16000000}{while true}{set $a[] = $s|upper}{/while}"],
  ["steps", "smarty", "{'a '|str_repeat:8000000|capitalize}"],
  ["stringSize", "fenom", "{set $s = 'x'}{while true}{set $s = $s ~ $s}{/while}"],
  ["outputSize", "fenom", `{while true}${"x".repeat(40)}{/while}`],
  ["patternTime", "fenom", "{'x'|str_repeat:4000000|ematch:'/^(x|y)*z/'}"],
];

const SCRIPT = `
  import { render } from ${JSON.stringify(PACKAGE)};
  for (const [, dialect, source] of ${JSON.stringify(HOARDERS)}) {
    try {
      render(source, { dialect });
    } catch (error) {
      console.log(/past the .(\\w+)/.exec(error.message)?.[1]);
    }
  }`;

test("the default limits are reached before a heap of 512 MB is full", () => {
  const { stdout, stderr } = runInSmallHeap(SCRIPT);
  expect(stderr).toBe("");
  expect(stdout.trim().split("\n")).toEqual(HOARDERS.map(([limit]) => limit));
});
