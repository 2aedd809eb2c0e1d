import { existsSync } from "node:fs";
import { join } from "node:path";
import type { DialectName, EngineOptions } from "../ast/index.ts";
import { BOOTSTRAP } from "../check/site-files.ts";
import { noTemplates } from "../diagnostics/catalogue/project.ts";
import { PROFILES } from "../dialects/index.ts";
import { decode } from "../php/bytes.ts";
import { type Application, findApplication } from "../project/application.ts";
import type { SiteSetup } from "../project/comparer.ts";
import { type Stated, type Verdict, detectEngine } from "../project/detect.ts";
import { refuse } from "../project/errors.ts";
import { shownPath } from "../project/paths.ts";
import type { Project } from "../project/project.ts";
import { type ConfigLoads, followReferences } from "../project/references.ts";
import { counted, listed } from "../project/wording.ts";
import type { Files } from "../render/sample.ts";
import type { Version } from "../report/run.ts";
import { clipped, oneLine } from "../report/style.ts";
import type { Context } from "./command.ts";
import { economiseMemory } from "./memory.ts";
import { tell, warn } from "./output.ts";

/** A project whose dialect is known, and whose files have all been read. */
export interface KnownSite {
  readonly project: Project;
  readonly verdict: Verdict;
  readonly application?: Application | undefined;
  readonly configLoads: ConfigLoads;
  readonly files: Files;
  readonly options: SiteSetup;
}

export function requireTemplates(project: Project): void {
  if (project.templates.size > 0 || project.refused.size > 0) return;
  const extensions = project.extensions.extensions.map((extension) => `.${extension}`);
  refuse(noTemplates, shownPath(project.roots[0]), listed(extensions, 3, "or") || ".tpl");
}

export function templateContents({ templates, contents }: Project): Uint8Array[] {
  return [...templates].flatMap((name) => contents.get(name) ?? []);
}

export function knownSite(project: Project, verdict: Verdict, application?: Application): KnownSite {
  const options = { ...verdict.options, dialect: verdict.dialect };
  economiseMemory(project.templates.size);
  const configLoads = followReferences(project, options);
  const { pluginDirs, configDirs } = project;
  return {
    project,
    verdict,
    application,
    configLoads,
    files: Object.fromEntries(project.contents),
    options: {
      ...options,
      ...(pluginDirs.length > 0 && { plugins: pluginDirs }),
      ...(configDirs.length > 0 && { configDirs }),
    },
  };
}

/** `near` is where the application stands, if the templates were read from a copy. */
export function detectSite(project: Project, stated: Stated, near = project.roots[0]): KnownSite {
  const application = findApplication(near);
  return knownSite(project, detectEngine(templateContents(project), application, stated), application);
}

/** Converted templates use their target's defaults. */
export function convertedVerdict(
  from: DialectName,
  to: DialectName,
  hasSupport: boolean,
  { limits }: EngineOptions,
): Verdict {
  const options = { ...(hasSupport && { convertedFrom: from }), ...(limits && { limits }) };
  return {
    dialect: to,
    options,
    isSure: true,
    evidence: [`converted from ${PROFILES[from].title}`],
    doubts: [],
  };
}

/** Says what was found and why, before the work starts. */
export function announce(context: Context, { project, verdict }: KnownSite, where?: string): void {
  const { delimiters, reservedName, autoEscape } = verdict.options;
  const { extensions, doubtful } = project.extensions;
  const dotted = (list: readonly string[]): string => list.map((extension) => `.${extension}`).join(", ");
  const traits = [
    delimiters && delimiters.join("") !== "{}" && `delimiters ${delimiters.join(" ")}`,
    reservedName && reservedName !== PROFILES[verdict.dialect].syntax.reservedName && `$${reservedName}`,
    autoEscape && "auto-escaping",
  ].filter((trait) => typeof trait === "string");
  const place = where ?? listed(project.roots.map(shownPath));
  const what = `${counted(project.templates.size, "template")}${extensions.length > 0 ? ` (${dotted(extensions)})` : ""}`;
  const engine = `${PROFILES[verdict.dialect].title}${traits.length > 0 ? ` with ${listed(traits)}` : ""}`;
  tell(context, (style) => {
    const evidence = verdict.evidence.length > 0 && `Evidence: ${verdict.evidence.join("; ")}.`;
    return `${oneLine(place)}: ${oneLine(what)} in ${style.bold(oneLine(engine))}.${evidence ? `\n${style.dim(clipped(oneLine(evidence), 240))}` : ""}`;
  });
  const links = listed(project.strayLinks.map(shownPath));
  const passedOver = listed(project.passedOver.map((folder) => `${shownPath(folder)}/`));
  warn(context, [
    ...verdict.doubts,
    ...(doubtful.length > 0
      ? [
          `A few ${dotted(doubtful)} files hold tags. If they are templates, pass --ext ${[...extensions, ...doubtful].join(",")}.`,
        ]
      : []),
    ...(passedOver
      ? [
          `Passed over ${passedOver}, but for what is included by name. If its templates are your own, run the command on it too.`,
        ]
      : []),
    ...(links ? [`Links that lead out of the roots were not followed: ${links}.`] : []),
  ]);
}

/** The source is decoded only for a reporter that shows it. */
export function versionAt(path: string, content: string | Uint8Array | undefined): Version {
  let source: string | undefined;
  return {
    path,
    get source() {
      return (source ??= decode(content ?? ""));
    },
  };
}

export function hasSupport(root: string): boolean {
  return existsSync(join(root, BOOTSTRAP));
}
