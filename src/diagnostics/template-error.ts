import { codeFrame } from "./code-frame.ts";
import type { Diagnostic, DiagnosticKind } from "./diagnostic.ts";
import type { Place, Range } from "./position.ts";

/** The one error that the package throws on purpose: a diagnostic that stopped the work. */
export class TemplateError extends Error {
  override readonly name = "TemplateError";
  readonly code: string;
  readonly file: string;
  readonly range: Range;
  readonly line: number;
  readonly column: number;
  readonly diagnostic: Diagnostic;
  readonly #source: string;

  constructor(diagnostic: Diagnostic, source: string) {
    const { code, file, range, line, column, message } = diagnostic;
    super(source === "" ? message : `${file}:${line}:${column}: ${message}`);
    this.code = code;
    this.file = file;
    this.range = range;
    this.line = line;
    this.column = column;
    this.diagnostic = diagnostic;
    this.#source = source;
  }

  /** The lines around the fault, with the fault underlined. */
  get frame(): string {
    return codeFrame(this.#source, this.range);
  }
}

export function fail<Details extends readonly unknown[]>(
  kind: DiagnosticKind<Details>,
  place: Place,
  ...details: Details
): never {
  throw new TemplateError(kind.at(place, ...details), place.source);
}
