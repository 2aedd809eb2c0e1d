import type { Template } from "../ast/index.ts";
import { checkFile } from "../check/index.ts";
import type { FileReport } from "../check/result.ts";
import { decode } from "../php/bytes.ts";
import type { Files } from "../render/sample.ts";
import { Site } from "../render/site.ts";
import { reportOf } from "./status.ts";
import type { MigrateOptions } from "./types.ts";

export interface Verifier {
  readonly before: Site;
  readonly after: Site;
  /** Renders both versions of the report's file, and adds what that shows. */
  verify(report: FileReport): FileReport;
}

export function sourceSite(
  files: Files,
  options: MigrateOptions,
  templates?: Readonly<Record<string, Template>>,
): Site {
  return new Site(files, { ...options, dialect: options.from, templates });
}

/** Adds a check's findings to a conversion's report. They can lower its status, but never raise it. */
export function withCheck(
  report: FileReport,
  checked: FileReport,
  options: MigrateOptions,
  source = "",
): FileReport {
  if (report.status === "failed") return report;
  return {
    ...checked,
    ...reportOf(report.file, [...report.diagnostics, ...checked.diagnostics], source, options.ignore),
  };
}

export function createVerifier(
  files: Files,
  converted: Files,
  options: MigrateOptions,
  before: Site = sourceSite(files, options),
): Verifier {
  const { from, to, configDirs, limits, samples, repaired } = options;
  const convertedFrom = options.support === false ? undefined : from;
  const after = new Site(converted, { dialect: to, convertedFrom, configDirs, limits, repaired });
  return {
    before,
    after,
    verify(report) {
      if (report.status === "failed") return report;
      const checked = checkFile(report.file, before, after, { samples });
      return withCheck(report, checked, options, decode(files[report.file] ?? ""));
    },
  };
}
