import { basename, dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

// Runs a script on the source, bundled as the package is: loaded module by module, it would be slower than the product.
const [entry = ""] = process.argv.splice(2, 1);
const outfile = resolve(".cache", `${basename(dirname(entry))}.mjs`);
await build({
  entryPoints: [entry],
  outfile,
  bundle: true,
  platform: "node",
  format: "esm",
  packages: "external",
  logLevel: "warning",
});
await import(pathToFileURL(outfile).href);
