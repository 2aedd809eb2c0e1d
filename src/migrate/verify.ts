import type { Template } from "../ast/index.ts";
import { checkFile } from "../check/index.ts";
import type { FileReport } from "../check/result.ts";
import { BOOTSTRAP } from "../check/site-files.ts";
import { phpIncluded, phpMoved } from "../diagnostics/catalogue/application.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { decode } from "../php/bytes.ts";
import type { Files } from "../render/sample.ts";
import { Site } from "../render/site.ts";
import { renamedIn } from "../support/application-setup.ts";
import { mappedPlugins } from "./mapped-plugins.ts";
import { reportOf } from "./status.ts";
import type { MigrateOptions } from "./types.ts";

interface Verifier {
  readonly before: Site;
  readonly after: Site;
  /** The application's plugins that have a new name, by their old one. */
  readonly renamed: Readonly<Record<string, string>>;
  /** Renders both versions of the report's file, and adds what that shows. */
  verify(report: FileReport): FileReport;
}

export function sourceSite(
  files: Files,
  options: MigrateOptions,
  templates?: Readonly<Record<string, Template>>,
): Site {
  return new Site(files, { ...options, ...mappedPlugins(options), dialect: options.from, templates });
}

/** Adds a check's findings to a conversion's report. They lower its status, but for PHP that the real engines ran. */
export function withCheck(
  report: FileReport,
  checked: FileReport,
  options: MigrateOptions,
  source = "",
): FileReport {
  if (report.status === "failed") return report;
  const { by, coverage } = checked.checked ?? {};
  const ranAllPhp =
    by === "engines" && checked.status === "equivalent" && coverage?.reached === coverage?.branches;
  const known = report.diagnostics.map((each): Diagnostic =>
    ranAllPhp && [phpMoved.code, phpIncluded.code].includes(each.code) ? { ...each, severity: "note" } : each,
  );
  return {
    ...checked,
    ...reportOf(report.file, [...known, ...checked.diagnostics], source, options.ignore),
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
  // A mapping may call the plugin that it replaces, and then does so under the new name on both sides.
  const isMapped = (name: string): boolean =>
    Object.hasOwn({ ...options.mapTags, ...options.mapModifiers }, name);
  const inBootstrap = Object.entries(renamedIn(decode(converted[BOOTSTRAP] ?? "")));
  const renamed = Object.fromEntries(inBootstrap.filter(([name]) => !isMapped(name)));
  return {
    before,
    after,
    renamed,
    verify(report) {
      if (report.status === "failed") return report;
      const checked = checkFile(report.file, before, after, { samples, renamed });
      return withCheck(report, checked, options, decode(files[report.file] ?? ""));
    },
  };
}
