import type { DialectName } from "../ast/index.ts";
import type { FileReport, Status } from "../check/result.ts";
import { newVersionFails, outputDiffers } from "../diagnostics/catalogue/check.ts";
import { findEntry } from "../diagnostics/catalogue/index.ts";
import type { Diagnostic, Severity } from "../diagnostics/diagnostic.ts";
import type { PluginUse } from "../migrate/types.ts";

/** One version of a template. */
export interface Version {
  /** Absolute. Under `--base` or `--write`, both versions have the same. */
  readonly path: string;
  /** The text that ranges point into; empty if the file could not be read. */
  readonly source: string;
}

export interface ReportedFile {
  readonly report: FileReport;
  /** Either is absent if only the other side has the file. */
  readonly before?: Version | undefined;
  readonly after?: Version | undefined;
  /** Set once the witness is on disk: where, and the commands that render each version with it. */
  readonly saved?: { readonly path: string; readonly commands: readonly string[] } | undefined;
}

/** All that a reporter is given. */
export interface Run {
  readonly command: "migrate" | "check" | "codemod";
  readonly from: DialectName;
  readonly to: DialectName;
  /** By name from the template root. */
  readonly files: ReadonlyMap<string, ReportedFile>;
  readonly plugins: readonly PluginUse[];
  /** What was written, and what to do next: one sentence each. */
  readonly notes: readonly string[];
  /** The PHP that runs the converted templates. */
  readonly setup: readonly string[];
}

interface Totals extends Readonly<Record<Status, number>> {
  readonly files: number;
  /** Files of which both versions were rendered. */
  readonly checked: number;
  readonly branches: number;
  readonly reached: number;
}

export function totalsOf({ files }: Run): Totals {
  const totals = {
    files: files.size,
    equivalent: 0,
    review: 0,
    failed: 0,
    checked: 0,
    branches: 0,
    reached: 0,
  };
  for (const { report } of files.values()) {
    totals[report.status]++;
    if (!report.checked) continue;
    totals.checked++;
    totals.branches += report.checked.coverage.branches;
    totals.reached += report.checked.coverage.reached;
  }
  return totals;
}

export interface Finding {
  readonly file: ReportedFile;
  readonly diagnostic: Diagnostic;
}

export function findingsOf({ files }: Run): Finding[] {
  return [...files.values()].flatMap((file) =>
    file.report.diagnostics.map((diagnostic) => ({ file, diagnostic })),
  );
}

/** The findings of one code and severity. */
export interface Cause {
  readonly code: string;
  readonly severity: Severity;
  readonly title: string;
  readonly findings: readonly [Finding, ...Finding[]];
  readonly fileCount: number;
}

export function titleOf({ code, message }: Diagnostic): string {
  return findEntry(code)?.title ?? message;
}

/** Errors first, then differences that were seen, then warnings, then notes; within each, the widest first. */
export function causesOf(run: Run): Cause[] {
  const groups = new Map<string, [Finding, ...Finding[]]>();
  for (const finding of findingsOf(run)) {
    const key = `${finding.diagnostic.severity} ${finding.diagnostic.code}`;
    if (groups.get(key)?.push(finding) === undefined) groups.set(key, [finding]);
  }
  const rank = ({ severity, findings }: Cause): number =>
    severity === "error" ? 0 : showsDifference(findings[0]) ? 1 : severity === "warning" ? 2 : 3;
  return [...groups.values()]
    .map((findings) => {
      const { diagnostic } = findings[0];
      const fileCount = new Set(findings.map(({ file }) => file)).size;
      return {
        code: diagnostic.code,
        severity: diagnostic.severity,
        title: titleOf(diagnostic),
        findings,
        fileCount,
      };
    })
    .sort((first, second) => rank(first) - rank(second) || second.fileCount - first.fileCount);
}

/** Whether this is the finding that the file's witness bears out. */
export function showsDifference({ file, diagnostic }: Finding): boolean {
  return (
    file.report.witness !== undefined && [outputDiffers.code, newVersionFails.code].includes(diagnostic.code)
  );
}

/** A finding, and the other templates that differ only by way of the same place. */
interface DistinctFinding extends Finding {
  readonly alsoIn: readonly string[];
}

/** One change in a footer shows in every page that includes it, and is worth reading once. */
export function withoutRepeats(findings: readonly Finding[]): DistinctFinding[] {
  const groups = new Map<unknown, [Finding, ...Finding[]]>();
  for (const finding of findings) {
    const { file, witness } = finding.file.report;
    const at = showsDifference(finding) ? witness?.after.at : undefined;
    const key = at ? `${finding.diagnostic.code} ${at.line} ${at.file}` : finding;
    const group = groups.get(key);
    if (group === undefined) groups.set(key, [finding]);
    else if (at?.file === file) group.unshift(finding);
    else group.push(finding);
  }
  return [...groups.values()].map(([first, ...others]) => ({
    ...first,
    alsoIn: others.map(({ file }) => file.report.file),
  }));
}

/** The version that a finding's position is in: the old one, if there is one. */
export function versionOf({ files }: Run, { file, diagnostic }: Finding): Version | undefined {
  const { before, after } = files.get(diagnostic.file) ?? file;
  return before ?? after;
}
