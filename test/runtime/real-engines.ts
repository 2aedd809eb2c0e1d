/** The real engines, where they are present. They run on PHP in WebAssembly, from /engine/NAME. */
import { existsSync } from "node:fs";
import { posix } from "node:path";
import { afterAll, beforeAll, test } from "@jest/globals";
import type { DialectName } from "../../src/ast/index.ts";
import { type EngineName, engineFolder } from "../helpers/engines.ts";
import { type RealPhp, startPhp } from "../helpers/php.ts";
import { writeScripts } from "./outcomes.ts";

export type { EngineName };

export const TARGETS = ["fenom", "smarty", "smarty5"] as const;
export const TIME_LIMIT = 600_000;

const ENGINES: readonly EngineName[] = ["templatelite", "smarty2", ...TARGETS];

const versionOf = (engine: EngineName) => (engine === "templatelite" || engine === "smarty2" ? 5 : 8);

export const dialectOf = (engine: EngineName): DialectName => (engine === "smarty5" ? "smarty" : engine);

export const testOn = (...engines: EngineName[]): typeof test.skip =>
  engines.map(engineFolder).every(existsSync) ? test : test.skip;

/** Starts PHP for the tests of one file, and gives the one that an engine runs on. */
export function useEngines(): (engine: EngineName) => RealPhp {
  const started = new Map<5 | 8, RealPhp>();
  const phpFor = (engine: EngineName) => started.get(versionOf(engine)) as RealPhp;
  beforeAll(async () => {
    for (const engine of ENGINES.filter((name) => existsSync(engineFolder(name)))) {
      if (!phpFor(engine)) started.set(versionOf(engine), await startPhp(versionOf(engine)));
      writeScripts(phpFor(engine));
      for (const part of engine === "smarty" ? [""] : ["/src", "/libs"]) {
        if (existsSync(engineFolder(engine) + part))
          phpFor(engine).copy(engineFolder(engine) + part, `/engine/${engine}${part}`);
      }
    }
  }, TIME_LIMIT);
  afterAll(() => started.forEach((php) => php.close()));
  return phpFor;
}

let sites = 0;

/** Writes files into a new folder within PHP, and gives its path. */
export function writeFolder(
  php: RealPhp,
  files: Readonly<Record<string, string | Uint8Array>>,
  below = "",
): string {
  const root = `/sites/${sites++}`;
  for (const [name, content] of Object.entries(files)) php.write(posix.join(root, below, name), content);
  return root;
}
