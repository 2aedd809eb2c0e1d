import { expect, test } from "@jest/globals";
import { check } from "../../src/check/index.ts";

function statusOf(before: string, after: string) {
  return check({ "a.tpl": before }, { "a.tpl": after }, { from: "smarty", ignoreWhitespace: true })[0].status;
}

test("invented text that breaks out of an attribute is no reason to mind indentation", () => {
  const page = (indent: string) => `<div title='{$a}&b='>\n${indent}<p class='x'>a</p>\n</div>`;
  expect(statusOf(page(""), page("  "))).toBe("equivalent");
});

test("a space between inline elements still counts beside such text", () => {
  expect(statusOf("<b title='{$a}'>a</b><i>b</i>", "<b title='{$a}'>a</b> <i>b</i>")).toBe("review");
});
