import type { DialectName, EngineOptions } from "../ast/index.ts";
import { type CheckFileOptions, checkFile } from "../check/index.ts";
import type { FileReport } from "../check/result.ts";
import { failureOf } from "../diagnostics/failure.ts";
import { mappedPlugins } from "../migrate/mapped-plugins.ts";
import type { MigrateOptions } from "../migrate/types.ts";
import { createVerifier, withCheck } from "../migrate/verify.ts";
import { decode } from "../php/bytes.ts";
import type { Files } from "../render/sample.ts";
import { Site } from "../render/site.ts";
import { type SampleFile, parseSamples } from "./samples.ts";

/** How one version of a site is rendered. */
export interface SiteSetup extends EngineOptions {
  readonly dialect: DialectName;
  readonly configDirs?: readonly string[];
}

/** Two versions of a site and how to compare them, as plain data that a worker can be given. */
export interface Comparison {
  readonly before: Files;
  readonly after: Files;
  readonly samples: readonly SampleFile[];
  readonly options: MigrateOptions;
  /** Absent when a migration verifies its own result. */
  readonly check?: {
    readonly before: SiteSetup;
    readonly after: SiteSetup;
    readonly options: CheckFileOptions;
  };
}

interface Comparer {
  readonly before: Site;
  readonly after: Site;
  readonly checkOptions: CheckFileOptions;
  /** Adds what the comparison finds to what is known of the file. */
  compare(report: FileReport): FileReport;
  /** Adds what a check of the file found elsewhere. */
  merge(report: FileReport, checked: FileReport): FileReport;
}

export function createComparer({ before, after, samples: files, options, check }: Comparison): Comparer {
  const samples = parseSamples(files, options.limits);
  const checkOptions = { ...check?.options, samples };
  const merge = (report: FileReport, checked: FileReport): FileReport =>
    withCheck(
      report,
      checked,
      options,
      Object.hasOwn(before, report.file) ? decode(before[report.file] ?? "") : "",
    );
  if (check === undefined) {
    const verifier = createVerifier(before, after, { ...options, samples });
    return {
      before: verifier.before,
      after: verifier.after,
      checkOptions: { ...checkOptions, renamed: verifier.renamed },
      merge,
      compare: (report) => verifier.verify(report),
    };
  }
  const sites = {
    before: new Site(before, { ...check.before, ...mappedPlugins(options) }),
    after: new Site(after, check.after),
  };
  return {
    ...sites,
    checkOptions,
    merge,
    compare: (report) => merge(report, checkFile(report.file, sites.before, sites.after, checkOptions)),
  };
}

/** A site keeps every tree that it has parsed and compiled, so a long run starts afresh after this many files. */
const FILES_PER_COMPARER = 100;

export function comparingInBoundedMemory(comparison: Comparison): (report: FileReport) => FileReport {
  let comparer: Comparer | undefined;
  let count = 0;
  return (report) => {
    if (comparer === undefined || count++ % FILES_PER_COMPARER === 0) comparer = createComparer(comparison);
    try {
      return comparer.compare(report);
    } catch (error) {
      return {
        ...report,
        status: "failed",
        diagnostics: [...report.diagnostics, failureOf(error, report.file)],
      };
    }
  };
}
