import { join } from "node:path";
import { DIALECT_NAMES } from "../../ast/index.ts";
import type { FileReport } from "../../check/result.ts";
import { BOOTSTRAP } from "../../check/site-files.ts";
import { editedByHand, wrongCall } from "../../diagnostics/catalogue/project.ts";
import { migrate } from "../../migrate/index.ts";
import type { MigrateOptions, MigrateResult } from "../../migrate/types.ts";
import { earlierManifest, resume } from "../../project/earlier-run.ts";
import { refuse } from "../../project/errors.ts";
import { type Manifest, readManifest } from "../../project/manifest.ts";
import { OUTPUT_WITNESSES } from "../../project/names.ts";
import { nameFrom, realPath, shownPath } from "../../project/paths.ts";
import { refuseOthersTemplates } from "../../project/overlap.ts";
import { planOutput } from "../../project/plan.ts";
import { Project } from "../../project/project.ts";
import { outputsFor, resolveRoots } from "../../project/roots.ts";
import { findSamples, parseSamples } from "../../project/samples.ts";
import { saveOutput } from "../../project/save.ts";
import { saveWitnesses, witnessFiles, witnessName } from "../../project/witnesses.ts";
import { listed } from "../../project/wording.ts";
import { type ReportedFile, type Run, findingsOf, showsDifference, totalsOf } from "../../report/run.ts";
import { setupLines } from "../../support/setup-lines.ts";
import { type CommandDefinition, type Context, EXIT, type ExitStatus } from "../command.ts";
import { compare } from "../comparing.ts";
import { collectGarbage } from "../memory.ts";
import { configHints, optionHints, pluginHints, savedNotes } from "../migration-notes.ts";
import { CHECK_OPTIONS, ENGINE_OPTIONS, FILE_OPTIONS, REPORT_OPTIONS } from "../options.ts";
import { printDiffs, publish, warn } from "../output.ts";
import { startProgress } from "../progress.ts";
import { renderLine } from "../reproduce.ts";
import { statedEngineOptions } from "../settings.ts";
import {
  type KnownSite,
  announce,
  convertedVerdict,
  detectSite,
  requireTemplates,
  versionAt,
} from "../site.ts";

interface Job {
  readonly site: KnownSite;
  readonly options: MigrateOptions;
  readonly inPlace: boolean;
  readonly earlier: Manifest | undefined;
  /** Real paths. */
  readonly folders: Pick<Manifest, "plugins" | "configDirs">;
}

async function prepare(paths: readonly string[], context: Context): Promise<Job> {
  const { settings } = context;
  const { to, out, write = false, dryRun, support, mapTags, mapModifiers, ignore } = settings;
  const roots = resolveRoots(paths.length > 0 ? paths : (settings.root ?? []), settings.root);
  if (to === undefined)
    refuse(wrongCall, `Say what to convert to: --to ${listed(DIALECT_NAMES.toReversed(), 4, "or")}.`);
  if (write && out !== undefined) refuse(wrongCall, "--write converts in place, so it cannot go with --out.");
  const inPlace =
    write || (dryRun === true && out === undefined && readManifest(roots.folders[0])?.inPlace === true);
  const outputs = inPlace ? roots.folders : outputsFor(roots.folders, to, out);
  const manifest = earlierManifest(roots.folders[0], outputs[0], to);
  // A run in place, or on a few files, goes on as the first began: the bootstrap serves all the templates.
  const before = inPlace || roots.only ? manifest : undefined;
  const recalled = (names: readonly string[] = []): string[] => names.map((name) => join(outputs[0], name));
  const { plugins = recalled(before?.plugins), configDir = recalled(before?.configDirs) } = settings;
  const project = await Project.open(roots, { ...settings, plugins, configDir, outputs });
  refuseOthersTemplates(project);
  const { earlier, alreadyNew } = manifest
    ? await resume(project, manifest)
    : { earlier: undefined, alreadyNew: [] };
  if (alreadyNew.length > 0)
    warn(context, [`Left alone, as written in the new dialect: ${listed(alreadyNew)}.`]);
  requireTemplates(project);

  const options = { ...before?.engine, ...statedEngineOptions(settings) };
  const site = detectSite(project, { dialect: settings.from ?? before?.from, flag: "--from", options });
  announce(context, site);
  const { dialect: from, ...engine } = site.options;
  const templates = [...project.templates];
  const fromOutput = (folder: string): string => nameFrom(outputs[0], folder);
  const movedRoots = project.roots.map(
    (root, at) => [fromOutput(root), fromOutput(outputs[at] ?? root)] as const,
  );
  return {
    site,
    inPlace,
    earlier,
    folders: { plugins: plugins.map(realPath), configDirs: configDir.map(realPath) },
    options: { ...engine, from, to, templates, movedRoots, support, mapTags, mapModifiers, ignore },
  };
}

async function convert({ site: { project, files }, options }: Job, context: Context): Promise<MigrateResult> {
  const { data = [], verify = true, limits } = context.settings;
  const samples = await findSamples(data, project.templates, limits);
  const progress = startProgress(context.terminal.err, "Converting", project.templates.size);
  const result = migrate(files, {
    ...options,
    samples: parseSamples(samples, limits),
    verify: false,
    onConvert: () => progress.advance(),
  });
  progress.end();
  if (verify) collectGarbage(project.templates.size);
  const comparison = { before: files, after: result.files, samples, options };
  const reports = verify ? await compare(comparison, result.reports, context) : result.reports;
  const plugins = result.plugins.map((plugin) =>
    plugin.definedIn === undefined
      ? plugin
      : { ...plugin, definedIn: shownPath(project.pathOf(plugin.definedIn)) },
  );
  return { files: result.files, reports: [...reports, ...project.refused.values()], plugins };
}

async function save(
  { site, options, inPlace, earlier, folders }: Job,
  result: MigrateResult,
  context: Context,
): Promise<{ notes: string[]; kept: readonly string[] }> {
  const { force = false, witnesses } = context.settings;
  const saved = witnesses === undefined ? witnessFiles(result.reports) : [];
  const files = {
    ...result.files,
    ...Object.fromEntries(saved.map(([name, content]) => [OUTPUT_WITNESSES + name, content])),
  };
  const plan = planOutput(site.project, { files, reports: result.reports }, inPlace);
  const renamed = Object.fromEntries(
    result.plugins.flatMap(({ name, renamedTo }) => (renamedTo ? [[name, renamedTo] as const] : [])),
  );
  const engine = { ...site.verdict.options, limits: undefined };
  const stored = (paths: readonly string[]): string[] =>
    paths.map((path) => nameFrom(site.project.outputs[0], path));
  const migration = {
    from: options.from,
    to: options.to,
    inPlace,
    engine,
    renamed,
    plugins: stored(folders.plugins),
    configDirs: stored(folders.configDirs),
  };
  const outcome = await saveOutput(site.project, plan, { migration, earlier, force });
  warn(context, plan.uncopied);
  return { notes: savedNotes(site.project, outcome), kept: outcome.kept };
}

function reportedFiles(
  { site, options, inPlace, folders: { configDirs } }: Job,
  result: MigrateResult,
  kept: ReadonlySet<string>,
  { settings }: Context,
): Map<string, ReportedFile> {
  const { project } = site;
  const { dryRun, witnesses, ignore } = settings;
  const converted = new Map(Object.entries(result.files));
  const witnessFolder = witnesses ?? (dryRun ? undefined : join(project.outputs[0], OUTPUT_WITNESSES));
  const target = convertedVerdict(options.from, options.to, converted.has(BOOTSTRAP), {});
  const newSite = {
    roots: project.outputs,
    configDirs,
    options: { ...target.options, dialect: target.dialect },
  };

  const reported = (report: FileReport): ReportedFile => {
    const name = report.file;
    const before = versionAt(project.pathOf(name), project.contents.get(name));
    const after = converted.has(name)
      ? versionAt(project.outputPathOf(name), converted.get(name))
      : undefined;
    if (after && kept.has(after.path)) {
      // What was checked is not what stands there.
      const diagnostics = ignore?.includes(editedByHand.code)
        ? []
        : [editedByHand.at({ name, source: "" }, shownPath(after.path))];
      return {
        report: { file: name, status: diagnostics.length > 0 ? "review" : "equivalent", diagnostics },
        before,
      };
    }
    if (!report.witness || witnessFolder === undefined || !after) return { report, before, after };
    const path = join(witnessFolder, witnessName(name));
    const commands = [
      ...(inPlace && !dryRun
        ? []
        : [renderLine(before.path, path, { roots: project.roots, configDirs, options: site.options })]),
      ...(dryRun ? [] : [renderLine(after.path, path, newSite)]),
    ];
    return { report, before, after, saved: { path, commands } };
  };
  const sorted = result.reports.toSorted((first, second) => (first.file < second.file ? -1 : 1));
  return new Map(sorted.map((report) => [report.file, reported(report)]));
}

async function run(paths: readonly string[], context: Context): Promise<ExitStatus> {
  const { dryRun, witnesses } = context.settings;
  const job = await prepare(paths, context);
  const result = await convert(job, context);
  const { notes, kept } = dryRun
    ? { notes: ["Nothing was written: this was a dry run."], kept: [] }
    : await save(job, result, context);
  if (witnesses !== undefined) saveWitnesses(result.reports, realPath(witnesses));
  const { from, to } = job.options;
  const hasBootstrap = Object.hasOwn(result.files, BOOTSTRAP);
  const hints = hasBootstrap
    ? [...pluginHints(result.plugins, job.site.application), ...configHints(job.site)]
    : [];
  const outcome: Run = {
    command: "migrate",
    from,
    to,
    files: reportedFiles(job, result, new Set(kept), context),
    plugins: result.plugins,
    notes: [...hints, ...optionHints(job.options), ...notes],
    setup: dryRun || !hasBootstrap ? [] : setupLines(from, to, job.site.project.outputs),
  };
  if (dryRun) printDiffs(outcome, context);
  await publish(outcome, context);
  const hasFindings = totalsOf(outcome).failed > 0 || findingsOf(outcome).some(showsDifference);
  return hasFindings ? EXIT.findings : EXIT.success;
}

export const migrateCommand: CommandDefinition = {
  name: "migrate",
  arguments: "[dirs...]",
  summary: "Converts templates to another engine, and checks that the pages stay the same.",
  options: {
    Converting: ["to", "from", "out", "write", "dryRun", "force", "support", "verify"],
    ...FILE_OPTIONS,
    ...ENGINE_OPTIONS,
    ...CHECK_OPTIONS,
    ...REPORT_OPTIONS,
  },
  examples: [
    ["tpl-migrate templates --to fenom", "write templates.fenom/"],
    ["tpl-migrate templates --to smarty --dry-run", "see the changes first"],
    ["tpl-migrate templates --to fenom --write", "convert in place, under git"],
    ["tpl-migrate tpl --to fenom --plugins lib/plugins", "keep the site's own tags"],
  ],
  run,
};
