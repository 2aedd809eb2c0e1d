import type { DiagnosticEntry } from "../diagnostic.ts";
import { limitExceeded } from "../limits.ts";
import * as application from "./application.ts";
import * as check from "./check.ts";
import * as codemod from "./codemod.ts";
import * as convert from "./convert.ts";
import * as engineDefects from "./engine-defects.ts";
import * as print from "./print.ts";
import * as project from "./project.ts";
import * as render from "./render.ts";
import * as syntax from "./syntax.ts";

const AREAS: readonly Readonly<Record<string, DiagnosticEntry>>[] = [
  application,
  check,
  codemod,
  convert,
  engineDefects,
  print,
  project,
  render,
  syntax,
  { limitExceeded },
];

/** Every diagnostic, sorted by code. */
export const CATALOGUE: readonly DiagnosticEntry[] = AREAS.flatMap(Object.values<DiagnosticEntry>).sort(
  (first, second) => (first.code < second.code ? -1 : 1),
);

export function findEntry(code: string): DiagnosticEntry | undefined {
  return CATALOGUE.find((entry) => entry.code === code);
}
