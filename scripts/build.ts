import { existsSync, rmSync } from "node:fs";
import { type BuildOptions, build } from "esbuild";
import { buildCli } from "./build-cli.ts";
import { buildReportPage } from "./build-report-page.ts";
import { generateParsers } from "./generate-parsers.ts";

const ENTRY_POINTS = {
  index: "src/index.ts",
  main: "src/cli/main.ts",
  worker: "src/project/worker.ts",
  prettier: "src/prettier/index.ts",
};

const SHARED: BuildOptions = {
  bundle: true,
  platform: "node",
  target: "node20.19",
  packages: "external",
  logLevel: "warning",
};

await generateParsers();

rmSync("dist", { recursive: true, force: true });

// A few chunks load several times faster than hundreds of modules, and start-up time counts in a CLI.
await build({
  ...SHARED,
  entryPoints: Object.fromEntries(Object.entries(ENTRY_POINTS).filter(([, file]) => existsSync(file))),
  outdir: "dist",
  splitting: true,
  format: "esm",
});

await buildReportPage();
await buildCli(SHARED);
