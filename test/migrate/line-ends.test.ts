import { expect, test } from "@jest/globals";
import { convert } from "../codemods/helpers.ts";

const WINDOWS = "<p>\r\n{$a}\r\n{if $a}\r\nx\r\n{/if}\r\n</p>";

test.each([
  ["fenom", "<p>\r\n{$a}\r\n\r\n{if $a}\r\nx\r\n{/if}\r\n</p>"],
  ["smarty", WINDOWS],
] as const)("CRLF stays CRLF in %s, and so do the line breaks that are added", (to, converted) => {
  expect(convert("smarty2", to, WINDOWS)).toMatchObject({ text: converted, findings: [] });
});

test("without the bootstrap, Smarty has to be told to print a carriage return", () => {
  const { text, findings } = convert("smarty2", "smarty", "a\r\nb", { support: false });
  expect({ text, findings }).toEqual({ text: 'a{"\\r"}\nb', findings: [] });
});
