import { type Place, type Position, type Range, positionAt } from "./position.ts";

/** An `error` fails a file, a `warning` sends it to review, and a `note` leaves its status alone. */
export type Severity = "error" | "warning" | "note";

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
  /** A template or a command line that brings the diagnostic about. */
  readonly example: string;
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
