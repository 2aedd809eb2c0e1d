import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { decode } from "../../../src/php/bytes.ts";
import { alignLines, changedSpans, linesOf } from "../../../src/report/html/page/align.ts";
import { recode } from "../../../src/report/html/page/encodings.ts";

function aligned(before: string[], after: string[]): string[] {
  return alignLines(before, after).map(
    (pair) => `${before[pair.before ?? -1] ?? "-"} | ${after[pair.after ?? -1] ?? "-"}`,
  );
}

function marked(before: string, after: string): string[][] {
  const spans = changedSpans(before, after);
  return [spans.before.map((span) => before.slice(...span)), spans.after.map((span) => after.slice(...span))];
}

test("lines end as they do for diagnostics", () => {
  expect(linesOf("a\r\nb\rc\n\nd")).toEqual(["a\r\n", "b\r", "c\n", "\n", "d"]);
  expect(linesOf("")).toEqual([]);
});

test("a changed line stands beside its new form, not beside a line that was added", () => {
  expect(
    aligned(["<ul>", "{if $a eq 1}", "{$b|escape}"], ["<ul>", "{set $n = 0}", "{if $a == 1}", "{$b|e}"]),
  ).toEqual(["<ul> | <ul>", "- | {set $n = 0}", "{if $a eq 1} | {if $a == 1}", "{$b|escape} | {$b|e}"]);
});

test("every line of both versions is shown once, in order", () => {
  const lines = fc.array(fc.constantFrom("a\n", "a b\n", "b\n", "\n", "c d\n"), { maxLength: 12 });
  fc.assert(
    fc.property(lines, lines, (before, after) => {
      const pairs = alignLines(before, after);
      expect(pairs.flatMap((pair) => pair.before ?? [])).toEqual([...before.keys()]);
      expect(pairs.flatMap((pair) => pair.after ?? [])).toEqual([...after.keys()]);
    }),
    { seed: 1 },
  );
});

test("versions with too many changes to search are paired line by line", () => {
  const lines = (word: string) => Array.from({ length: 1100 }, (_, index) => `${word} ${index}`);
  expect(aligned(lines("old"), [...lines("new"), "end"]).slice(-2)).toEqual([
    "old 1099 | new 1099",
    "- | end",
  ]);
});

test("only the words that changed are marked", () => {
  expect(marked("{if $a eq 1}", "{if $a == 1}")).toEqual([["eq"], ["=="]]);
  expect(marked("a<i>", "a<b>x<i>")).toEqual([[], ["<b>x"]]);
  expect(marked("a\r\n", "a\n")).toEqual([["\r"], []]);
});

test("bytes are read in the chosen encoding, also those that passed for UTF-8", () => {
  expect(recode(decode(Uint8Array.of(0xcf, 0xf0, 0xe8)), "windows-1251")).toBe("При");
  expect(recode(decode(Uint8Array.of(0xd2, 0xbb, 0xb6, 0xfe)), "gbk")).toBe("一二");
});
