import type { Outcome, Witness } from "../check/result.ts";
import { codeFrame, printable } from "../diagnostics/code-frame.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { shownPath } from "../project/paths.ts";
import { listed } from "../project/wording.ts";
import { outputDiff } from "./diff.ts";
import { type Finding, type ReportedFile, type Run, showsDifference, versionOf } from "./run.ts";
import { type Style, clipped, indented, oneLine, paintFor } from "./style.ts";

const ENVELOPE_HEAD = /^\{\s*"tpl-migrate-sample": \d+,?(?:\s*"template": "(?:[^"\\]|\\.)*",?)?/;
const SAMPLE_WIDTH = 400;
const MESSAGE_WIDTH = 600;

export function isAboutWholeFile({ range }: Diagnostic): boolean {
  return range.end === 0;
}

/** `path:line:column`, which editors and terminals can follow. */
export function placeText(path: string, diagnostic: Diagnostic): string {
  return oneLine(isAboutWholeFile(diagnostic) ? path : `${path}:${diagnostic.line}:${diagnostic.column}`);
}

export function findingPlace(run: Run, finding: Finding): string {
  const version = versionOf(run, finding);
  return placeText(version ? shownPath(version.path) : finding.diagnostic.file, finding.diagnostic);
}

/** The sentence, the code frame, any further detail, and what to do. */
export function diagnosticText(
  diagnostic: Diagnostic,
  place: string,
  details: readonly string[],
  style: Style,
): string {
  const { severity, code, message, advice } = diagnostic;
  const label = paintFor(severity, style)(`${severity}:`);
  const heading = `${place && `${style.bold(place)}: `}${label} ${clipped(oneLine(message), MESSAGE_WIDTH)} ${style.dim(`[${code}]`)}`;
  return [heading, ...[...details, oneLine(advice)].filter(Boolean).map((text) => indented(text))].join("\n");
}

function outcomeLine(run: Run, side: "before" | "after", { at, error }: Outcome): string {
  const version = at && run.files.get(at.file)?.[side];
  const place = at && `${version ? shownPath(version.path) : at.file}:${at.line}:${at.column}`;
  const parts = [place, error && `fails: ${error}`].filter(Boolean).join(" ");
  return clipped(
    oneLine(`${side === "before" ? "- old" : "+ new"}  ${parts || "prints no more"}`),
    MESSAGE_WIDTH,
  );
}

/** The witness on one line, without the fields that only make it a file. */
function dataLine({ sample, origin }: Witness): string {
  const data = sample
    .replace(ENVELOPE_HEAD, "{")
    .replace(/\s*\n\s*/g, " ")
    .trim();
  if (/^\{ ?\}$/.test(data)) return "With no data:";
  return `${origin === "sample" ? "From your sample" : "With the data"}: ${clipped(printable(data), SAMPLE_WIDTH)}`;
}

export function repeatsLine(alsoIn: readonly string[]): string {
  return alsoIn.length === 0 ? "" : oneLine(`This place also changes ${listed(alsoIn)}.`);
}

/** The data on which the versions differ, where each printed the first differing byte, and the two outputs. */
export function witnessText(run: Run, { report: { witness }, saved }: ReportedFile, style: Style): string {
  if (witness === undefined) return "";
  const { before, after } = witness;
  const diff =
    before.output !== undefined &&
    after.output !== undefined &&
    outputDiff(before.output, after.output, style);
  return [
    dataLine(witness),
    style.red(outcomeLine(run, "before", before)),
    style.green(outcomeLine(run, "after", after)),
    ...(diff ? [indented(diff, style.dim("| "))] : []),
    ...(saved ? [`Saved as ${oneLine(shownPath(saved.path))}. To see it again:`] : []),
    ...(saved?.commands.map((command) => `  ${oneLine(command)}`) ?? []),
  ].join("\n");
}

export function findingText(
  run: Run,
  finding: Finding,
  style: Style,
  alsoIn: readonly string[] = [],
): string {
  const { diagnostic, file } = finding;
  const frame = isAboutWholeFile(diagnostic)
    ? ""
    : codeFrame(versionOf(run, finding)?.source ?? "", diagnostic.range);
  const witness = showsDifference(finding) ? witnessText(run, file, style) : "";
  return diagnosticText(diagnostic, findingPlace(run, finding), [frame, witness, repeatsLine(alsoIn)], style);
}
