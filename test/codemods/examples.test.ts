import { expect, test } from "@jest/globals";
import { MEANING_CODEMODS, SPELLING_CODEMODS } from "../../codemods/index.ts";
import { convert } from "./helpers.ts";

test.each([...MEANING_CODEMODS, ...SPELLING_CODEMODS])("the example of $name holds", ({ example }) => {
  const { text, findings } = convert(example.from, example.to, example.before, {
    ...example.options,
    files: example.files,
  });
  expect(text).toBe(example.after);
  expect(findings).not.toContain("output-differs");
});
