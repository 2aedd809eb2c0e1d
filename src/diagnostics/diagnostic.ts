import type { Example } from "./example.ts";
import { type Place, type Position, type Range, positionAt } from "./position.ts";

export type Severity = "error" | "warning" | "note";

export const EFFECTS: Readonly<Record<Severity, string>> = {
  error: "An error fails the file, or stops the command.",
  warning:
    "A warning sends the file to review. Once it is reviewed, silence it with --ignore or `ignore` in tpl-migrate.ini.",
  note: "A note leaves the file's status alone.",
};

export interface Diagnostic extends Position {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  /** What to do about it. */
  readonly advice: string;
  readonly file: string;
  readonly range: Range;
}

/** What the catalogue says of a code, for `tpl-migrate explain` and the reference page. */
export interface DiagnosticEntry {
  readonly code: string;
  readonly severity: Severity;
  /** The cause in a few words, as the heading of a group of findings. */
  readonly title: string;
  readonly advice: string;
  readonly example: Example;
}

export interface DiagnosticKind<Details extends readonly unknown[]> extends DiagnosticEntry {
  readonly at: (place: Place, ...details: Details) => Diagnostic;
}

export function defineDiagnostic<Details extends readonly unknown[]>({
  message,
  ...entry
}: DiagnosticEntry & { readonly message: (...details: Details) => string }): DiagnosticKind<Details> {
  const { code, severity, advice } = entry;
  return {
    ...entry,
    at: ({ name, source, range = { start: 0, end: 0 } }, ...details) => ({
      code,
      severity,
      message: message(...details),
      advice,
      file: name,
      range,
      ...positionAt(source, range.start),
    }),
  };
}
