import type { DialectName, EngineOptions, Template } from "../ast/index.ts";
import { notExpressible } from "../diagnostics/catalogue/print.ts";
import { fail } from "../diagnostics/template-error.ts";
import { PROFILES, keepsWindowsLineEnds } from "../dialects/index.ts";
import { fenom } from "./fenom/index.ts";
import { smarty2 } from "./legacy/smarty2.ts";
import { templatelite } from "./legacy/templatelite.ts";
import { Printer, Refusal } from "./printer.ts";
import { smarty, smartyWithCrlf } from "./smarty/index.ts";
import type { Spelling } from "./spelling.ts";

const SPELLINGS: Readonly<Record<DialectName, Spelling>> = { templatelite, smarty2, smarty, fenom };

export function printerFor(dialect: DialectName, options: EngineOptions = {}, source = ""): Printer {
  const spelling =
    dialect === "smarty" && keepsWindowsLineEnds(options) ? smartyWithCrlf : SPELLINGS[dialect];
  return new Printer(spelling, PROFILES[dialect].syntax, options, source);
}

/** Runs a printer, and turns its refusal of a node into an error at that node. */
export function explainingRefusal(
  { name, source }: Pick<Template, "name" | "source">,
  dialect: DialectName,
  write: () => string,
): string {
  try {
    return write();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { node } = error;
    const range = ("openTag" in node ? node.openTag : undefined) ?? node.range;
    const construct = node.type.replace(/\B[A-Z]/g, " $&").toLowerCase();
    return fail(notExpressible, { name, source, range }, construct, PROFILES[dialect].title);
  }
}
