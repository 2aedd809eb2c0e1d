import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { bytesToText, decode, encode, textToBytes } from "../../src/php/bytes.ts";

test("any bytes survive being read as text", () => {
  const survives = fc.property(fc.uint8Array(), (bytes) => {
    expect([...encode(decode(bytes))]).toEqual([...bytes]);
  });
  fc.assert(survives, { seed: 1, numRuns: 500 });
});

test("text becomes one character for each UTF-8 byte, and back", () => {
  expect(textToBytes("é")).toBe("\xc3\xa9");
  expect(bytesToText("\xc3\xa9")).toBe("é");
});
