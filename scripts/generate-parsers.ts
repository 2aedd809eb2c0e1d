import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { backEnd } from "./peggy/back-end.ts";

const OUTPUT = "src/parse/generated";

/** The files in grammar/ that make up each dialect's parser. */
const GRAMMARS = {
  templatelite: ["common", "classic", "templatelite"],
  smarty2: ["common", "classic", "smarty2"],
  smarty: ["common", "smarty"],
  fenom: ["common", "fenom"],
};

const GENERATOR_FILES = ["generate-parsers.ts", "peggy/back-end.ts", "peggy/first-characters.ts"];

const TYPES = `import type { Reader } from "../reader.ts";

export const parse: Reader;
`;

const { version } = createRequire(import.meta.url)("peggy/package.json") as { version: string };

/** Writes the parsers whose grammars have changed. A parser's first line is the hash of what it was made from. */
export async function generateParsers(): Promise<void> {
  mkdirSync(OUTPUT, { recursive: true });
  const generator = GENERATOR_FILES.map((name) => readFileSync(new URL(name, import.meta.url), "utf8"));
  for (const [dialect, parts] of Object.entries(GRAMMARS)) {
    const sources = parts
      .map((part) => `grammar/${part}.peggy`)
      .map((source) => ({ source, text: readFileSync(source, "utf8") }));
    const inputs = JSON.stringify([version, sources, generator]);
    const stamp = `// ${createHash("sha256").update(inputs).digest("hex")}\n`;
    const file = `${OUTPUT}/${dialect}.js`;
    if (existsSync(file) && readFileSync(file, "utf8").startsWith(stamp)) continue;

    const { default: peggy } = await import("peggy");
    try {
      const allowedStartRules = ["Template", "DefaultModifiers"];
      const code = peggy.generate(sources, { output: "source", allowedStartRules, plugins: [backEnd] });
      writeFileSync(`${OUTPUT}/${dialect}.d.ts`, TYPES);
      writeFileSync(file, stamp + code);
    } catch (error) {
      const isInGrammar = error instanceof peggy.GrammarError || error instanceof peggy.parser.SyntaxError;
      throw isInGrammar ? new Error(error.format(sources)) : error;
    }
  }
}
