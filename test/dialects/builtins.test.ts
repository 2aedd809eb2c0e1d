import { describe, expect, test } from "@jest/globals";
import type { DialectName } from "../../src/ast/index.ts";
import { render } from "../../src/render/index.ts";

const failingWith = (code: string): Error => expect.objectContaining({ code }) as unknown as Error;

describe("the clock", () => {
  const now = Date.UTC(2011, 4, 6, 7, 8, 9) / 1000;

  test.each<[DialectName, string]>([
    ["templatelite", '{$d|date_format:"%Y-%m-%d"}'],
    ["smarty2", '{$d|date_format:"%Y-%m-%d"}'],
    ["smarty", '{$d|date_format:"Y-m-d"}'],
    ["fenom", '{$d|date:"Y-m-d"}'],
  ])("%s takes a date that it cannot read for now", (dialect, template) => {
    expect(render(template, { dialect, now, data: { d: "no date at all" } })).toBe("2011-05-06");
  });

  test.each(["templatelite", "smarty2", "smarty"] as const)(
    "%s counts signed years from this one",
    (dialect) => {
      const template = '{html_select_date time="2011-01-01" start_year="-1" end_year="+1"}';
      expect(render(template, { dialect, now }).match(/(?<=>)\d{4}(?=<)/g)).toEqual(["2010", "2011", "2012"]);
    },
  );
});

test.each([
  ['{"a,b,c"|split:",":2|join:"+"}', "a+b,c"],
  ['{"-"|join:[1, 2]}', "1-2"],
  ['{"<"|raw}{"<"|escape:"force"}', "<&lt;"],
  ["{0|empty},{0|isset},{$none|isset}", "1,1,"],
])("Smarty 5's %s", (template, expected) => {
  expect(render(template, { dialect: "smarty" })).toBe(expected);
});

test("a Template Lite fork's {eval} renders a variable", () => {
  const data = { text: "Hi {$who}", who: "Bo" };
  expect(render('{eval var=$text assign="out"}[{$out}]', { dialect: "templatelite", data })).toContain(
    "Hi Bo]",
  );
});

test.each<[DialectName, string]>([
  ["templatelite", '{db_result_call db_object="db"}'],
  ["templatelite", '{html_image file="a.png"}'],
  ["smarty2", '{fetch file="a.txt"}'],
  ["smarty2", "{math equation='1; 2'}"],
  ["smarty", "{debug}"],
])("%s: %s is not guessed at", (dialect, template) => {
  expect(() => render(template, { dialect })).toThrow(failingWith("unsupported-php"));
});

test.each<[DialectName, string]>([
  ["templatelite", "{html_table loop=1 cols=2000000000}"],
  ["templatelite", "{html_select_date start_year=1 end_year=2000000000}"],
  ["templatelite", "{textformat indent=2000000000}a{/textformat}"],
  ["smarty2", "{html_table loop=1 rows=100000 cols=100000}"],
  ["smarty2", '{html_radios values=1|range:5000 separator="x"|str_repeat:100000}'],
  ["smarty", "{html_select_date start_year=1 end_year=2000000000}"],
  ["smarty", '{"a "|str_repeat:5000|wordwrap:1:("x"|str_repeat:100000)}'],
  ["fenom", "{foreach 1|range:2000000000 as $n}{/foreach}"],
])("%s: %s stops at a limit", (dialect, template) => {
  const limits = { steps: 100_000, stringSize: 1_000_000 };
  expect(() => render(template, { dialect, limits })).toThrow(failingWith("limit-exceeded"));
});
