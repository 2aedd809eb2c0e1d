import type { EngineOptions } from "../../src/ast/index.ts";
import { type Rewriter, rewrite } from "../../src/ast/walk.ts";
import { wrongCall } from "../../src/diagnostics/catalogue/project.ts";
import { fail } from "../../src/diagnostics/template-error.ts";
import { print } from "../../src/print/reprint.ts";
import type { Conversion } from "../codemod.ts";
import { warnOfEvaluatedSource } from "./out-of-reach.ts";
import type { Request } from "./refactoring.ts";
import { readingAs } from "./respell.ts";

export type Renames = ReadonlyMap<string, string>;

export function refuseRename(fault: string): never {
  return fail(wrongCall, { name: "", source: "" }, fault);
}

/** In a chain or a swap, the checker could not tell which of two names a value belongs to. */
export function renamesOf({ renames = new Map<string, string>() }: Request): Renames {
  for (const name of renames.values())
    if (renames.has(name)) refuseRename(`\`${name}\` is both an old and a new name. Rename in two runs.`);
  return renames;
}

/** The source of a pattern that finds any of the old names. */
export function oldNames(renames: Renames): string {
  return `(?:${[...renames.keys()].join("|")})`;
}

export function mentionsAny(renames: Renames): (source: string) => boolean {
  const pattern = new RegExp(`\\b${oldNames(renames)}\\b`);
  return (source) => pattern.test(source);
}

/** "a as b, c as d" */
export function described(renames: Renames): string {
  return [...renames].map(([from, to]) => `${from} as ${to}`).join(", ");
}

/** The node under its new name, if it has one. */
export function renamed<Named extends { readonly name?: string }>(
  node: Named,
  renames: Renames,
): Named | undefined {
  const name = renames.get(node.name ?? "");
  return name === undefined ? undefined : { ...node, name };
}

/** Prints the template with the rewriter's new names in it, and nothing else changed. */
export function printRenamed(
  conversion: Conversion,
  rewriter: Rewriter,
  changes: EngineOptions = {},
): string {
  warnOfEvaluatedSource(conversion, "an old name");
  const wanted = rewrite(conversion.template, rewriter);
  return readingAs(wanted, print(wanted), changes);
}
