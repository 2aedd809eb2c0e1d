import { join } from "node:path";
import type { FileReport } from "../../check/result.ts";
import { TemplateError } from "../../diagnostics/template-error.ts";
import type { Comparison } from "../../project/comparer.ts";
import { WITNESS_FOLDER } from "../../project/names.ts";
import { realPath, shownPath } from "../../project/paths.ts";
import { findSamples } from "../../project/samples.ts";
import { saveWitnesses, witnessName } from "../../project/witnesses.ts";
import { listed } from "../../project/wording.ts";
import type { Files } from "../../render/sample.ts";
import type { ReportedFile, Version } from "../../report/run.ts";
import { type Sides, openSides } from "../check-sides.ts";
import { type CommandDefinition, type Context, EXIT, type ExitStatus } from "../command.ts";
import { compare } from "../comparing.ts";
import { CHECK_OPTIONS, ENGINE_OPTIONS, FILE_OPTIONS, REPORT_OPTIONS } from "../options.ts";
import { publish, warn } from "../output.ts";
import { renderLine } from "../reproduce.ts";
import { type KnownSite, announce, versionAt } from "../site.ts";
import type { Shard } from "../values.ts";

/** The new name of each template that the user named, since two single files may be called differently. */
function namePairs({ before, after }: Sides): Map<string, string> {
  return new Map(before.project.named?.map((name, index) => [name, after.project.named?.[index] ?? name]));
}

function namesToCheck({ before, after }: Sides, { index, count }: Shard = { index: 1, count: 1 }): string[] {
  const all = [before, after].flatMap(({ project }) => [...project.templates, ...project.refused.keys()]);
  return [...new Set(before.project.named ?? all)]
    .sort()
    .filter((_, position) => position % count === index - 1);
}

async function comparisonOf(sides: Sides, { settings }: Context): Promise<Comparison> {
  const { before, after, migration } = sides;
  const { data = [], limits, ignore, mapTags, mapModifiers, seed, ignoreWhitespace, minCoverage } = settings;
  const aliases = [...namePairs(sides)].flatMap(([name, newName]) => {
    const content = after.project.contents.get(newName);
    return content ? [[name, content] as const] : [];
  });
  const newFiles: Files = { ...after.files, ...Object.fromEntries(aliases) };
  const { dialect: from, ...engine } = before.options;
  return {
    before: before.files,
    after: newFiles,
    samples: await findSamples(
      data,
      new Set([...before.project.templates, ...after.project.templates]),
      limits,
    ),
    options: { ...engine, from, to: after.options.dialect, ignore, mapTags, mapModifiers },
    check: {
      before: before.options,
      after: after.options,
      options: { seed, ignoreWhitespace, minCoverage, renamed: migration?.renamed },
    },
  };
}

function reportedFile(
  report: FileReport,
  sides: Sides,
  witnessFolder: string | undefined,
  { settings }: Context,
): ReportedFile {
  const { before: old, after: changed, revision, newConfigDirs } = sides;
  const versionIn = ({ project }: KnownSite, name: string): Version | undefined => {
    if (!project.contents.has(name) && !project.refused.has(name)) return undefined;
    const path = project.pathOf(name);
    return versionAt(revision?.original(path) ?? path, project.contents.get(name));
  };
  const before = versionIn(old, report.file);
  const after = versionIn(changed, namePairs(sides).get(report.file) ?? report.file);
  if (!report.witness || witnessFolder === undefined || !before || !after) return { report, before, after };
  const path = join(witnessFolder, witnessName(report.file));
  const oldSite = { roots: old.project.roots, configDirs: settings.configDir ?? [], options: old.options };
  const commands = [
    ...(revision ? [] : [renderLine(before.path, path, oldSite)]),
    renderLine(after.path, path, {
      roots: changed.project.roots,
      configDirs: newConfigDirs,
      options: changed.options,
    }),
  ];
  return { report, before, after, saved: { path, commands } };
}

/** Returns where they went. A checkout that may not be written to is no reason to withhold the findings. */
function keepWitnesses(reports: readonly FileReport[], context: Context): string | undefined {
  const { witnesses } = context.settings;
  const folder = witnesses === undefined ? join(realPath("."), WITNESS_FOLDER) : realPath(witnesses);
  try {
    saveWitnesses(reports, folder);
    return folder;
  } catch (error) {
    if (witnesses !== undefined || !(error instanceof TemplateError)) throw error;
    warn(context, [`${error.diagnostic.message} To save the witnesses elsewhere, add --witnesses DIR.`]);
    return undefined;
  }
}

async function run(paths: readonly string[], context: Context): Promise<ExitStatus> {
  const { base, shard } = context.settings;
  const sides = await openSides(paths, context.settings);
  const { before, after, revision } = sides;
  // All is in memory by now.
  revision?.remove();
  announce(context, before, base && `${listed(after.project.roots.map(shownPath))} at ${base}`);
  announce(context, after);

  const refusalOf = (name: string): FileReport | undefined =>
    after.project.refused.get(namePairs(sides).get(name) ?? name) ?? before.project.refused.get(name);
  const names = namesToCheck(sides, shard);
  const unchecked = names
    .filter((name) => !refusalOf(name))
    .map((file): FileReport => ({ file, status: "equivalent", diagnostics: [] }));
  const checked = new Map(
    (await compare(await comparisonOf(sides, context), unchecked, context)).map((report) => [
      report.file,
      report,
    ]),
  );
  const reports = names.flatMap((name) => checked.get(name) ?? refusalOf(name) ?? []);

  const witnessFolder = keepWitnesses(reports, context);
  await publish(
    {
      command: "check",
      from: before.options.dialect,
      to: after.options.dialect,
      files: new Map(
        reports.map((report) => [report.file, reportedFile(report, sides, witnessFolder, context)]),
      ),
      plugins: [],
      notes: shard ? [`This was shard ${shard.index} of ${shard.count}.`] : [],
      setup: [],
    },
    context,
  );
  return reports.every(({ status }) => status === "equivalent") ? EXIT.success : EXIT.findings;
}

export const checkCommand: CommandDefinition = {
  name: "check",
  arguments: "[old] [new...]",
  summary: "Finds out whether two versions of the templates print the same pages.",
  options: {
    Comparing: ["base", "from", "to", "newDelimiters", "ignoreWhitespace", "minCoverage", "seed", "shard"],
    ...FILE_OPTIONS,
    ...ENGINE_OPTIONS,
    ...CHECK_OPTIONS,
    ...REPORT_OPTIONS,
  },
  examples: [
    ["tpl-migrate check templates templates.fenom", "confirm a finding that was mended by hand"],
    ["tpl-migrate check templates --base main", "show that a refactoring changes nothing"],
    ["tpl-migrate check old new --data samples", "add data of your own"],
    ["tpl-migrate check old new --report check.sarif", "for code scanning"],
  ],
  run,
};
