import type { PluginUse } from "../migrate/types.ts";
import { shownPath } from "../project/paths.ts";
import { counted, grouped, listed } from "../project/wording.ts";
import { findingPlace, findingText } from "./finding.ts";
import { type Cause, type Finding, type Run, causesOf, totalsOf, withoutRepeats } from "./run.ts";
import { type Style, clipped, indented, oneLine, paintFor } from "./style.ts";

export interface TextOptions {
  readonly style: Style;
  readonly width: number;
  /** Every finding in full, every unreached branch and every plugin. */
  readonly verbose: boolean;
  /** The report files that are written beside this summary. */
  readonly reports?: readonly string[];
}

/** A migration's summary has to fit one screen, while a check's findings are what the reader came for. */
const FINDINGS_IN_FULL = { migrate: 2, codemod: 2, check: 30 };
/** On a narrow terminal, two rows are better than a path and half a sentence. */
const EXAMPLE_WIDTH = 140;
const CAUSES = 4;
const CAUSES_WITH_EXAMPLE = 2;

export function totalsLine(run: Run, style: Style): string {
  const { files, equivalent, review, failed, checked, branches, reached } = totalsOf(run);
  const statuses = [
    (equivalent > 0 ? style.green : String)(`${grouped(equivalent)} equivalent`),
    (review > 0 ? style.yellow : String)(`${grouped(review)} to review`),
    (failed > 0 ? style.red : String)(`${grouped(failed)} failed`),
  ];
  // Rounded down, so that 100% means all.
  const coverage = `${Math.floor((100 * reached) / branches)}% of ${counted(branches, "branch", "branches")}`;
  const compared =
    checked === 0
      ? "No output was compared."
      : `Compared the output of ${grouped(checked)}${branches > 0 ? `, reaching ${coverage}` : ""}.`;
  return `${style.bold(counted(files, "template"))}: ${statuses.join(", ")}. ${compared}`;
}

/** The first finding of those that say what most of a cause's findings say. */
function typicalOf({ findings }: Cause): Finding {
  const counts = new Map<string, number>();
  for (const { diagnostic } of findings)
    counts.set(diagnostic.message, (counts.get(diagnostic.message) ?? 0) + 1);
  const countOf = ({ diagnostic }: Finding): number => counts.get(diagnostic.message) ?? 0;
  return findings.reduce((best, finding) => (countOf(finding) > countOf(best) ? finding : best));
}

/** A row for each of the gravest causes. The rest, and all notes, share one line. */
function causeLines(run: Run, causes: readonly Cause[], { style, width }: TextOptions): string[] {
  const shown = causes.filter(({ severity }) => severity !== "note").slice(0, CAUSES);
  const counts = shown.map(({ fileCount }) => counted(fileCount, "file ", "files"));
  const countWidth = Math.max(...counts.map(({ length }) => length));
  const lines = shown.flatMap((cause, index) => {
    const { severity, code, title } = cause;
    const label = paintFor(severity, style)(severity.padEnd("warning".length));
    const heading = `${label}  ${(counts[index] ?? "").padStart(countWidth)}  ${oneLine(title)} ${style.dim(`[${code}]`)}`;
    if (index >= CAUSES_WITH_EXAMPLE) return [heading];
    const typical = typicalOf(cause);
    const example = `  ${findingPlace(run, typical)}: ${oneLine(typical.diagnostic.message)}`;
    return [heading, style.dim(clipped(example, Math.max(width, EXAMPLE_WIDTH)))];
  });
  const rest = causes.slice(shown.length);
  if (rest.length === 0) return lines;
  const label = rest[0]?.severity === "note" ? "Notes" : "Also";
  const names = rest.map(({ code, fileCount }) => `${code} (${counted(fileCount, "file")})`);
  return [...lines, clipped(`${label}: ${listed(names)}.`, width)];
}

function pluginTable(plugins: readonly PluginUse[]): string {
  const rows = plugins.map(({ kind, name, uses, definedIn, renamedTo }) =>
    [renamedTo ? `${name} -> ${renamedTo}` : name, kind, String(uses), definedIn ?? "not found"].map(oneLine),
  );
  const table = [["Application plugin", "Kind", "Uses", "Definition"], ...rows];
  const widths = table.reduce(
    (most, row) => row.map((cell, at) => Math.max(cell.length, most[at] ?? 0)),
    [0],
  );
  return table
    .map((row) =>
      row
        .map((cell, at) => cell.padEnd(widths[at] ?? 0))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}

function pluginLine(plugins: readonly PluginUse[]): string {
  const missing = plugins.filter(({ definedIn }) => definedIn === undefined);
  const names = missing.map(({ name, uses }) => `${clipped(name, 32)} (${uses})`);
  const found = missing.length === 0 ? "all defined" : `no definition found for ${listed(names)}`;
  return oneLine(`${counted(plugins.length, "application plugin")}: ${found}.`);
}

function unreachedLines({ files }: Run): string[] {
  return [...files.values()].flatMap(({ report, before }) =>
    (report.checked?.coverage.unreached ?? []).map(({ line, column, description }) =>
      oneLine(
        `${before ? shownPath(before.path) : report.file}:${line}:${column}: not reached: ${description}`,
      ),
    ),
  );
}

/** Findings first, and last what the reader needs next: the totals, and the PHP to paste. */
export function textReport(run: Run, options: TextOptions): string {
  const { style, verbose, reports: [report] = [] } = options;
  const whereAll = report === undefined ? "add --report report.html or --verbose" : `see ${oneLine(report)}`;
  const allCauses = causesOf(run);
  const all = allCauses.flatMap(({ findings }) => withoutRepeats(findings));
  const serious = all.filter(({ diagnostic }) => diagnostic.severity !== "note");
  const most = FINDINGS_IN_FULL[run.command];
  const fits = serious.length <= most;
  const inFull = verbose ? all : fits || run.command === "check" ? serious.slice(0, most) : [];
  const causes = allCauses.filter(({ severity }) => (severity === "note" ? !verbose : !fits));
  const plugins = run.plugins.toSorted((first, second) => second.uses - first.uses);
  const unreached = unreachedLines(run);
  const showsUnreached = verbose || (run.command === "check" && unreached.length <= most);
  const isCut = inFull.length < all.length || (run.command === "check" && !showsUnreached);
  const sections = [
    ...inFull.map((finding) => [findingText(run, finding, style, finding.alsoIn)]),
    showsUnreached ? unreached : [],
    verbose && plugins.length > 0 ? [pluginTable(plugins)] : [],
    causeLines(run, causes, options),
    [
      totalsLine(run, style),
      ...(!verbose && plugins.length > 0 ? [pluginLine(plugins)] : []),
      ...run.notes.map(oneLine),
      ...(isCut ? [`For all findings, ${whereAll}. \`tpl-migrate explain CODE\` explains one.`] : []),
    ],
    run.setup.length > 0
      ? [style.bold("In your PHP:"), ...run.setup.map((line) => indented(oneLine(line)))]
      : [],
  ];
  return `${sections
    .filter(({ length }) => length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n")}\n`;
}
