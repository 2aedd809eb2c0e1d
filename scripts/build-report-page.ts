import { readFileSync } from "node:fs";
import { build } from "esbuild";

/** Bundles the script and the style that every HTML report carries. */
export async function buildReportPage(): Promise<void> {
  const licence = readFileSync("node_modules/diff/LICENSE", "utf8").replaceAll("\r", "");
  await build({
    entryPoints: ["main.ts", "styles/index.css"].map((file) => ({
      in: `src/report/html/page/${file}`,
      out: "report-page",
    })),
    outdir: "dist",
    bundle: true,
    minify: true,
    format: "iife",
    // The first of each with `light-dark()`.
    target: ["chrome123", "firefox120", "safari17.5"],
    banner: { js: `/* Includes jsdiff, under this licence:\n\n${licence}*/` },
    logLevel: "warning",
  });
}
