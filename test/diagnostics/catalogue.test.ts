import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { CATALOGUE } from "../../src/diagnostics/catalogue/index.ts";
import { BUILT_CLI, cli } from "../cli/run.ts";
import { useWorkspace, write } from "../cli/workspace.ts";

useWorkspace();

/** These take a link, bytes that are no text, a race, another program or a bug. Other tests raise them. */
const DESCRIBED_IN_WORDS = [
  "changed-meanwhile",
  "internal-error",
  "link-in-output",
  "link-leaves-roots",
  "not-text",
  "not-utf8",
  "php-not-found",
  "too-deep",
];

async function outputOf(command: string): Promise<string> {
  const [, ...words] = command.split(" ");
  const args = words[0] === "render" ? words : [...words, "--verbose"];
  // Jest has a module loader of its own, so a user's codemod needs the real command.
  if (command.includes(".mjs")) return spawnSync(process.execPath, [BUILT_CLI, ...args]).output.join("");
  const { out, err } = await cli(args);
  return out + err;
}

test.each(CATALOGUE.filter(({ code }) => !DESCRIBED_IN_WORDS.includes(code)))(
  "the example of $code raises it",
  async ({ code, example }) => {
    expect(example).toBeInstanceOf(Array);
    let output = "";
    for (const step of example) {
      if (typeof step === "string") output = await outputOf(step);
      else write(step);
    }
    expect(output).toContain(`[${code}]`);
  },
);

test("every diagnostic in the source is in the catalogue, under a code of its own", () => {
  const root = new URL("../../src/", import.meta.url);
  const sources = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".ts"),
  );
  const defined = sources.flatMap((name) =>
    [...readFileSync(new URL(name, root), "utf8").matchAll(/defineDiagnostic\(\{\s*code: "(.*)"/g)].map(
      ([, code]) => code,
    ),
  );
  expect(defined.sort()).toEqual([...new Set(CATALOGUE.map(({ code }) => code))]);
});

test("codes, titles and advice have one form", () => {
  const irregular = CATALOGUE.filter(
    ({ code, title, advice }) =>
      !/^[a-z0-9]+(-[a-z0-9]+)+$/.test(code) || title.endsWith(".") || !advice.endsWith("."),
  );
  expect(irregular.map(({ code }) => code)).toEqual([]);
});
