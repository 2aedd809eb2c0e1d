#!/usr/bin/env node
// Built as CommonJS, which Node starts sooner than a module.
import { existsSync, readFileSync } from "node:fs";
import modules from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Main from "./main.ts";
import { CODE_CACHE, compileScript, runScript } from "./precompiled.ts";

async function loadProgram(dist: string): Promise<typeof Main> {
  const cache = join(dist, CODE_CACHE);
  // The script is minified, so a stack trace has to come from the modules.
  if (existsSync(cache) && !process.env.TPL_MIGRATE_DEBUG) {
    return runScript(dist, compileScript(dist, readFileSync(cache)));
  }
  // From Node 22 on, Node keeps compiled code itself.
  (modules as { enableCompileCache?: () => unknown }).enableCompileCache?.();
  return (await import(pathToFileURL(join(dist, "main.js")).href)) as typeof Main;
}

void loadProgram(__dirname).then(async ({ main }) => {
  process.exitCode = await main(process.argv.slice(2));
});
