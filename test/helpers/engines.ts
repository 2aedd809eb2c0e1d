import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";

import type { DialectName } from "../../src/ast/index.ts";

/** `smarty` is Smarty 4. */
export type EngineName = DialectName | "smarty5";

/** Smarty 4 is Debian's. Each of the others is the folder of its name in $TPL_MIGRATE_ENGINES. */
export function engineFolder(name: EngineName): string {
  return name === "smarty"
    ? "/usr/share/php/smarty4"
    : path.resolve(process.env.TPL_MIGRATE_ENGINES ?? "/nowhere", name);
}

export function canRun(...names: readonly EngineName[]): boolean {
  return (
    names.every((name) => existsSync(engineFolder(name))) && spawnSync("php", ["--version"]).status === 0
  );
}
