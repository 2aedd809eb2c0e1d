import { DIALECT_NAMES, type Node, type Template, placeOf } from "../../src/ast/index.ts";
import { codemodFailed, codemodRefused, codemodWarning } from "../../src/diagnostics/catalogue/codemod.ts";
import { TemplateError, fail } from "../../src/diagnostics/template-error.ts";
import { print } from "../../src/print/reprint.ts";
import type { Conversion } from "../codemod.ts";
import type { Runnable } from "./refactoring.ts";

/** What a codemod can say about the template that it is given. */
export interface CodemodContext {
  /** Sends the file to review, with this message at the node. */
  readonly warn: (node: Node, message: string) => void;
  /** Stops, leaves the file as it is, and fails it with this message at the node. */
  readonly refuse: (node: Node, message: string) => never;
}

/** The default export of a codemod's module. It returns the new tree, or nothing to leave the template alone. */
export type Codemod = (template: Template, context: CodemodContext) => Template | undefined;

function applyOwn(codemod: Codemod, conversion: Conversion): string {
  const { template } = conversion;
  const wholeFile = { name: template.name, source: "" };
  try {
    // A copy, because JavaScript can change a tree in place, and this one is read again.
    const own = structuredClone(template);
    const result =
      codemod(own, {
        warn: (node, message) => conversion.report(codemodWarning, node, message),
        refuse: (node, message) => fail(codemodRefused, placeOf(template, node), message),
      }) ?? own;
    if (result instanceof Promise) result.catch(() => undefined);
    if (result.type === "Template") return print(result);
  } catch (error) {
    if (error instanceof TemplateError) throw error;
    return fail(codemodFailed, wholeFile, describe(error));
  }
  return fail(codemodFailed, wholeFile, "it returned something other than a template or `undefined`");
}

/** The error, and where in the user's module it arose. */
function describe(error: unknown): string {
  const place = error instanceof Error ? /([^\s(/\\]+:\d+):\d+\)?$/m.exec(error.stack ?? "")?.[1] : undefined;
  return `${String(error).replace(/\.$/, "")}${place ? ` (${place})` : ""}`;
}

export function ownRefactoring(name: string, codemod: Codemod): Runnable {
  return {
    name,
    dialects: DIALECT_NAMES,
    prepare: () => ({ apply: (conversion) => applyOwn(codemod, conversion) }),
  };
}
