import { expect, test } from "@jest/globals";

import { patternExample } from "../../src/check/invent/pattern-example.ts";

test.each([
  "/live.php$/",
  "/^\\d{4}-\\d\\d$/",
  "#^https?://([^/]+).*#",
  "/^(?:jpe?g|png)\\.[a-z]+$/i",
  "/a|b/",
  "/[^a-z]+/",
  "/^[\\w.]+@(x|y(z|w))!$/",
  "/^[.\\[]\\s\\*$/",
])("the example for %s matches it", (pattern) => {
  expect(patternExample(pattern)).toMatch(new RegExp(pattern.slice(1).replace(/[/#]i?$/, "")));
});

test("plain text is no pattern", () => {
  expect(patternExample("admin")).toBeUndefined();
});
