import { type Position, positionAt } from "../diagnostics/position.ts";
import { checkoutOf, nameFrom } from "../project/paths.ts";
import { isAboutWholeFile, witnessText } from "./finding.ts";
import { type Finding, type Run, showsDifference, versionOf } from "./run.ts";
import { PLAIN, oneLine } from "./style.ts";

/** A finding as a CI service shows it, on a line of a file in the checkout. */
export interface Annotation {
  /** From the top of the checkout, or without one from the current folder. */
  readonly path: string;
  readonly start?: Position;
  readonly end?: Position;
  readonly text: string;
}

export function checkoutFolder(): string {
  return checkoutOf(process.cwd()) ?? process.cwd();
}

function placeOf(run: Run, finding: Finding): Omit<Annotation, "text"> {
  const { diagnostic, file } = finding;
  const at = showsDifference(finding) && run.command === "check" ? file.report.witness?.after.at : undefined;
  const changed = at && run.files.get(at.file)?.after;
  // A check's reader is looking at the new version.
  if (changed) return { path: changed.path, start: { line: at.line, column: at.column } };
  const { path, source } = versionOf(run, finding) ?? { path: diagnostic.file, source: "" };
  const isGone = run.command === "check" && file.after?.path === path && file.after.source !== source;
  if (isGone || isAboutWholeFile(diagnostic)) return { path };
  const { line, column, range } = diagnostic;
  return {
    path,
    start: { line, column },
    ...(range.end > range.start && { end: positionAt(source, range.end) }),
  };
}

export function annotationOf(run: Run, finding: Finding, checkout: string): Annotation {
  const { message, advice } = finding.diagnostic;
  const place = placeOf(run, finding);
  const witness = showsDifference(finding) ? witnessText(run, finding.file, PLAIN) : "";
  return {
    ...place,
    path: nameFrom(checkout, place.path),
    text: [oneLine(message), witness, oneLine(advice)].filter(Boolean).join("\n"),
  };
}
