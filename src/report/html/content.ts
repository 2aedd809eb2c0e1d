import { resolve } from "node:path";
import { positionAt } from "../../diagnostics/position.ts";
import { PROFILES } from "../../dialects/index.ts";
import { shownPath } from "../../project/paths.ts";
import { packageVersion } from "../../project/version.ts";
import { isAboutWholeFile } from "../finding.ts";
import { type ReportedFile, type Run, type Version, causesOf, totalsOf, versionOf } from "../run.ts";
import { clipped } from "../style.ts";
import type { FileDetails, FileSummary, ShownFinding, ShownVersion, Summary } from "./model.ts";

const MESSAGE_WIDTH = 600;

/** The template root, which is a file's path less its name. */
function siteOf({ files }: Run): string {
  const [{ report, before, after } = {}] = files.values();
  const path = (before ?? after)?.path;
  return report && path ? shownPath(resolve(path.slice(0, -report.file.length))) : "";
}

function fileSummary({ report: { file, status, diagnostics } }: ReportedFile): FileSummary {
  const distinct = new Map(diagnostics.map((each) => [`${each.code} ${each.message}`, each]));
  const findings = [...distinct.values()].map(({ code, severity, message }) => ({
    code,
    severity,
    message: clipped(message, MESSAGE_WIDTH),
  }));
  return { name: file, status, findings };
}

export function summaryOf(run: Run): Summary {
  const { command, from, to, notes, setup } = run;
  const causes = causesOf(run).map(({ findings: [{ diagnostic }], ...cause }) => ({
    ...cause,
    advice: diagnostic.advice,
  }));
  return {
    command,
    version: packageVersion(),
    site: siteOf(run),
    from: PROFILES[from].title,
    to: PROFILES[to].title,
    totals: totalsOf(run),
    causes: causes.sort((first, second) => second.fileCount - first.fileCount),
    files: [...run.files.values()].map(fileSummary),
    plugins: run.plugins.toSorted((first, second) => second.uses - first.uses),
    notes,
    setup,
  };
}

function shown(version: Version | undefined): ShownVersion | undefined {
  return version && { path: shownPath(version.path), source: version.source };
}

export function detailsOf(run: Run, file: ReportedFile): FileDetails {
  const { report, before, after, saved } = file;
  const findings = report.diagnostics.map((diagnostic): ShownFinding => {
    const { range, message, ...rest } = diagnostic;
    const source = versionOf(run, { file, diagnostic })?.source ?? "";
    const end = isAboutWholeFile(diagnostic) ? undefined : positionAt(source, range.end);
    return { ...rest, message: clipped(message, MESSAGE_WIDTH), end };
  });
  const { checked, witness } = report;
  return {
    before: shown(before),
    after: shown(after),
    findings,
    checked,
    witness,
    commands: saved?.commands ?? [],
  };
}
