import type { DialectName } from "../../src/ast/index.ts";
import { supportFiles } from "../../src/support/files.ts";
import type { RealPhp } from "../helpers/php.ts";
import { CONFIG_FILES } from "./arguments.ts";
import { type Call, convertedName } from "./calls.ts";
import { type Outcome, runCases, writeScripts } from "./outcomes.ts";

/** Writes the files of a migration to Fenom, and gives the PHP that sets `$support` up from them. */
export function loadLibrary(php: RealPhp, from: DialectName, configDirs = ["."]): string {
  const files = {
    ...CONFIG_FILES,
    ...supportFiles({ from, to: "fenom", options: { repaired: true }, configDirs }),
  };
  for (const [name, content] of Object.entries(files)) php.write(`/${from}/${name}`, content);
  writeScripts(php);
  return `$install = require '/${from}/tpl-migrate/bootstrap.php'; require '/test/without-engine.php'; $support = $install(new Fenom());`;
}

export function runOnPhp(php: RealPhp, calls: readonly Call[], from: DialectName): Promise<Outcome[]> {
  const cases = calls.map((call) => [
    call.kind === "function" || call.kind === "block" ? call.kind : "modifier",
    convertedName(call, from, "fenom"),
    call.values,
    call.content ?? "",
  ]);
  return runCases(php, loadLibrary(php, from), "run_call", "E_ALL", cases);
}
