import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { referencePages } from "../../scripts/reference/index.ts";

test("the reference pages are up to date; if not, run `npm run docs`", async () => {
  const pages = await referencePages();
  expect(pages).toHaveLength(3);
  for (const { path, text } of pages) expect(readFileSync(path, "utf8")).toBe(text);
});
