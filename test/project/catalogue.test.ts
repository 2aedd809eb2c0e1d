import { readdirSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { CATALOGUE } from "../../src/diagnostics/catalogue/index.ts";

const FOLDER = new URL("../../src/diagnostics/catalogue/", import.meta.url);

test("the catalogue holds every diagnostic of every file", async () => {
  const missed: string[] = [];
  for (const name of readdirSync(FOLDER).filter((file) => file !== "index.ts")) {
    const exported = Object.entries(await import(new URL(name, FOLDER).pathname));
    missed.push(
      ...exported.filter(([, kind]) => !CATALOGUE.includes(kind as never)).map(([key]) => `${name}: ${key}`),
    );
  }
  expect(missed).toEqual([]);
});

test("codes are unique, and in kebab case", () => {
  const codes = CATALOGUE.map(({ code }) => code);
  expect(
    codes.filter((code, index) => codes.indexOf(code) !== index || !/^[a-z\d]+(-[a-z\d]+)*$/.test(code)),
  ).toEqual([]);
});
