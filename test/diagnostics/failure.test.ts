import { expect, test } from "@jest/globals";
import { failureOf } from "../../src/diagnostics/failure.ts";

test.each([
  [new RangeError("Maximum call stack size exceeded"), "too-deep"],
  [new TypeError("x is not a function"), "internal-error"],
])("%s is a finding of the one file", (error, code) => {
  expect(failureOf(error, "a.tpl")).toMatchObject({ code, file: "a.tpl", severity: "error" });
});
