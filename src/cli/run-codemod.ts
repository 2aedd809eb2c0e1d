import { join } from "node:path";
import { REFACTORINGS } from "../../codemods/refactorings/index.ts";
import type { Arguments, Runnable, SiteChange } from "../../codemods/refactorings/refactoring.ts";
import type { FileReport } from "../check/result.ts";
import { wrongCall } from "../diagnostics/catalogue/project.ts";
import { type Refactored, refactor } from "../migrate/refactor.ts";
import { encode } from "../php/bytes.ts";
import { refuse } from "../project/errors.ts";
import { WITNESS_FOLDER } from "../project/names.ts";
import { realPath } from "../project/paths.ts";
import { rewriteInPlace } from "../project/rewrite-in-place.ts";
import { type SampleFile, findSamples, parseSamples } from "../project/samples.ts";
import { saveWitnesses, witnessName } from "../project/witnesses.ts";
import { counted, listed } from "../project/wording.ts";
import type { ReportedFile, Run } from "../report/run.ts";
import { type CodemodSite, openCodemodSite } from "./codemod-site.ts";
import { type Context, EXIT, type ExitStatus } from "./command.ts";
import { compare } from "./comparing.ts";
import { findCodemod } from "./find-codemod.ts";
import { printDiffs, publish, tell } from "./output.ts";
import { renderLine } from "./reproduce.ts";
import { announce, versionAt } from "./site.ts";

const FLAGS: Readonly<Record<keyof Arguments, string>> = {
  renames: "--rename OLD=NEW",
  newDelimiters: '--new-delimiters "LEFT RIGHT"',
};

interface Job {
  readonly site: CodemodSite;
  readonly siteChange: SiteChange | undefined;
  readonly samples: readonly SampleFile[];
  readonly result: Refactored;
  readonly newContents: ReadonlyMap<string, Uint8Array>;
}

function list(context: Context): ExitStatus {
  const width = Math.max(...REFACTORINGS.map(({ name }) => name.length));
  tell(
    context,
    (style) =>
      REFACTORINGS.flatMap(({ name, summary, dialects, takes }) => [
        `${style.bold(name.padEnd(width))}  ${summary}`,
        style.dim(
          `${"".padEnd(width)}  For ${listed(dialects, dialects.length)}${takes ? `, with ${FLAGS[takes]}` : ""}.`,
        ),
      ]).join("\n"),
    context.terminal.out,
  );
  return EXIT.success;
}

function argumentsFor({ name, takes }: Runnable, { settings }: Context): Arguments {
  const { rename, newDelimiters, flags } = settings;
  const given: Arguments = { renames: rename && new Map(rename), newDelimiters };
  const onCommandLine = { renames: flags?.rename, newDelimiters: flags?.newDelimiters };
  for (const key of Object.keys(FLAGS) as (keyof Arguments)[]) {
    if (key === takes && given[key] === undefined) refuse(wrongCall, `\`${name}\` needs ${FLAGS[key]}.`);
    if (key !== takes && onCommandLine[key]) refuse(wrongCall, `\`${name}\` takes no ${FLAGS[key]}.`);
  }
  return given;
}

async function rewriteSite(name: string, paths: readonly string[], context: Context): Promise<Job> {
  const { data = [], limits, ignore } = context.settings;
  const codemod = await findCodemod(name);
  const args = argumentsFor(codemod, context);
  const site = await openCodemodSite(codemod, paths, context.settings);
  const { project, files, options } = site;
  const rewrite = codemod.prepare({ ...args, dialect: options.dialect, options });
  announce(context, site);
  const samples = await findSamples(data, project.templates, limits);
  const result = refactor(files, rewrite, {
    site: options,
    templates: [...project.templates],
    chosen: site.chosen.filter((each) => project.templates.has(each)),
    samples: parseSamples(samples, limits),
    ignore,
  });
  const newContents = new Map([...result.changed].map(([file, text]) => [file, encode(text)]));
  return { site, siteChange: rewrite.siteChange, samples, result, newContents };
}

/** Compares the templates that the change reaches. The others are the same bytes as before. */
async function verified(
  { site, siteChange, samples, result, newContents }: Job,
  context: Context,
): Promise<FileReport[]> {
  const { ignore, seed, ignoreWhitespace } = context.settings;
  const { dialect, ...engine } = site.options;
  const comparison = {
    before: site.files,
    after: { ...site.files, ...Object.fromEntries(newContents) },
    samples,
    options: { ...engine, from: dialect, to: dialect, ignore },
    check: {
      before: site.options,
      after: { ...site.options, ...siteChange?.options },
      options: {
        seed,
        ignoreWhitespace,
        renamed: siteChange?.renamedPlugins,
        renamedVariables: siteChange?.renamedVariables,
      },
    },
  };
  const isAffected = ({ file }: FileReport): boolean => result.affected.has(file);
  const compared = await compare(comparison, result.reports.filter(isAffected), context);
  return [...compared, ...result.reports.filter((report) => !isAffected(report))];
}

function reportedFile(
  report: FileReport,
  job: Job,
  witnessFolder: string | undefined,
  isWritten: boolean,
  { settings }: Context,
): ReportedFile {
  const { project, options } = job.site;
  const [path, content] = [project.pathOf(report.file), project.contents.get(report.file)];
  const versions = {
    before: versionAt(path, content),
    after: versionAt(path, job.newContents.get(report.file) ?? content),
  };
  if (!report.witness || witnessFolder === undefined) return { report, ...versions };
  const witness = join(witnessFolder, witnessName(report.file));
  // Only one version is on disk, and the witness has the variables' old names.
  const onDisk = {
    roots: project.roots,
    configDirs: settings.configDir ?? [],
    options: { ...options, ...(isWritten && job.siteChange?.options) },
  };
  const commands = isWritten && job.siteChange?.renamedVariables ? [] : [renderLine(path, witness, onDisk)];
  return { report, ...versions, saved: { path: witness, commands } };
}

function notesOn(
  { result: { changed }, siteChange }: Job,
  obstacles: readonly string[],
  dryRun: boolean,
): string[] {
  if (obstacles.length > 0) {
    return [
      `Nothing was written: this change is for all templates or none, and ${listed(obstacles)} failed. Mend ${obstacles.length === 1 ? "it" : "them"}, or pass --exclude.`,
    ];
  }
  if (changed.size === 0) return ["There was nothing to change."];
  const templates = counted(changed.size, "template");
  return [
    dryRun ? `Would change ${templates}. Nothing was written: this was a dry run.` : `Changed ${templates}.`,
    ...(siteChange ? [siteChange.instruction] : []),
  ];
}

export async function runCodemod([name, ...paths]: readonly string[], context: Context): Promise<ExitStatus> {
  const { dryRun = false, force = false, verify = true, witnesses } = context.settings;
  if (context.settings.list) return list(context);
  if (name === undefined) refuse(wrongCall, "Name a codemod. `tpl-migrate codemod --list` lists them.");
  const job = await rewriteSite(name, paths, context);
  const { project, chosen, options } = job.site;
  const unread = chosen.flatMap((file) => project.refused.get(file) ?? []);
  const obstacles = [...job.result.obstacles, ...(job.siteChange ? unread.map(({ file }) => file) : [])];
  const reports = [
    ...(verify && obstacles.length === 0 ? await verified(job, context) : job.result.reports),
    ...unread,
  ];
  reports.sort((first, second) => (first.file < second.file ? -1 : 1));

  const isWritten = !dryRun && obstacles.length === 0;
  if (isWritten) await rewriteInPlace(project, job.newContents, force);
  const witnessFolder = witnesses === undefined && dryRun ? undefined : realPath(witnesses ?? WITNESS_FOLDER);
  if (witnessFolder !== undefined) saveWitnesses(reports, witnessFolder);
  const run: Run = {
    command: "codemod",
    from: options.dialect,
    to: options.dialect,
    files: new Map(
      reports.map((report) => [report.file, reportedFile(report, job, witnessFolder, isWritten, context)]),
    ),
    plugins: [],
    notes: notesOn(job, obstacles, dryRun),
    setup: [],
  };
  if (dryRun) printDiffs(run, context);
  await publish(run, context);
  return reports.some(({ status, witness }) => status === "failed" || witness) ? EXIT.findings : EXIT.success;
}
