import { existsSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { generateParsers } from "./generate-parsers.ts";

const ENTRY_POINTS = {
  index: "src/index.ts",
  cli: "src/cli/main.ts",
  worker: "src/project/worker.ts",
  prettier: "src/prettier/index.ts",
};

await generateParsers();

rmSync("dist", { recursive: true, force: true });

// A few chunks load several times faster than hundreds of modules, and start-up time counts in a CLI.
await build({
  entryPoints: Object.fromEntries(Object.entries(ENTRY_POINTS).filter(([, file]) => existsSync(file))),
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  packages: "external",
  logLevel: "warning",
});
