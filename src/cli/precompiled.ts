import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import type * as Main from "./main.ts";

/**
 * Compiling the program takes longer than migrating a small site, and Node 20 keeps no compiled code. So the
 * build also bundles it as one script, and stores what V8 compiled of that during a trial run.
 */
export const SCRIPT = "precompiled/program.js";

/** Compiled code fits only the V8 that made it. */
export const CODE_CACHE = `precompiled/v8-${process.versions.v8}-${process.arch}.bin`;

/** The script is one function. It is handed what a module would have of its own. */
export const SCRIPT_PARAMETERS = "module, require, importModule, moduleUrl";

type ScriptFunction = (
  module: { exports: unknown },
  require: NodeJS.Require,
  importModule: (name: string) => Promise<unknown>,
  moduleUrl: string,
) => void;

export function compileScript(dist: string, cachedData?: Buffer): Script {
  const filename = join(dist, SCRIPT);
  return new Script(readFileSync(filename, "latin1"), { filename, cachedData });
}

export function runScript(dist: string, script: Script): typeof Main {
  const module = { exports: {} };
  const url = pathToFileURL(join(dist, "main.js")).href;
  (script.runInThisContext() as ScriptFunction)(module, createRequire(url), (name) => import(name), url);
  return module.exports as typeof Main;
}
