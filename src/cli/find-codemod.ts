import { createRequire, register } from "node:module";
import { pathToFileURL } from "node:url";
import { REFACTORINGS } from "../../codemods/refactorings/index.ts";
import { type Codemod, ownRefactoring } from "../../codemods/refactorings/own.ts";
import type { Runnable } from "../../codemods/refactorings/refactoring.ts";
import { codemodFailed } from "../diagnostics/catalogue/codemod.ts";
import { wrongCall } from "../diagnostics/catalogue/project.ts";
import { PACKAGE_ROOT } from "../package-root.ts";
import { refuse } from "../project/errors.ts";
import { didYouMean, existingPath, nearest } from "../project/suggest.ts";

const MODULE_NAME = /\.[cm]?[jt]s$/;

/** A PHP site seldom has a node_modules. Under `npx`, a module's `import "tpl-migrate"` then gets this very copy. */
function offerThisPackageTo(path: string): void {
  try {
    createRequire(path).resolve("tpl-migrate");
  } catch {
    const library = JSON.stringify(new URL("dist/index.js", PACKAGE_ROOT).href);
    const hook = `export const resolve = (name, context, next) => next(name === "tpl-migrate" ? ${library} : name, context);`;
    register(`data:text/javascript,${encodeURIComponent(hook)}`);
  }
}

async function loadModule(name: string): Promise<Codemod> {
  const path = existingPath(name);
  offerThisPackageTo(path);
  let exported: unknown;
  try {
    ({ default: exported } = (await import(pathToFileURL(path).href)) as { default?: unknown });
  } catch (error) {
    refuse(codemodFailed, `\`${name}\` could not be loaded: ${String(error).replace(/\.$/, "")}`);
  }
  if (typeof exported !== "function")
    refuse(codemodFailed, `the default export of \`${name}\` is not a function`);
  return exported as Codemod;
}

/** One of the package's codemods by its name, or the user's own by the path of its module. */
export async function findCodemod(name: string): Promise<Runnable> {
  if (MODULE_NAME.test(name)) return ownRefactoring(name, await loadModule(name));
  const names = REFACTORINGS.map((each) => each.name);
  const hint = (): string => didYouMean(nearest(name, names)) || " `tpl-migrate codemod --list` lists them.";
  return REFACTORINGS[names.indexOf(name)] ?? refuse(wrongCall, `There is no codemod \`${name}\`.${hint()}`);
}
