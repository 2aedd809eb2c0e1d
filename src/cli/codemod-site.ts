import type { Runnable } from "../../codemods/refactorings/refactoring.ts";
import { wrongCall } from "../diagnostics/catalogue/project.ts";
import { PROFILES } from "../dialects/index.ts";
import { refuse } from "../project/errors.ts";
import { readManifest } from "../project/manifest.ts";
import { isInside } from "../project/paths.ts";
import { Project } from "../project/project.ts";
import { resolveRoots } from "../project/roots.ts";
import { existingPath } from "../project/suggest.ts";
import { listed } from "../project/wording.ts";
import { type Settings, statedEngineOptions } from "./settings.ts";
import {
  type KnownSite,
  convertedVerdict,
  detectSite,
  hasSupport,
  knownSite,
  requireTemplates,
} from "./site.ts";

export interface CodemodSite extends KnownSite {
  /** The templates that the user named, whether or not they could be read. */
  readonly chosen: readonly string[];
}

function siteFor({ name, dialects }: Runnable, project: Project, settings: Settings): KnownSite {
  const options = statedEngineOptions(settings);
  const manifest = readManifest(project.roots[0]);
  const detect = (dialect: Settings["dialect"]): KnownSite =>
    detectSite(project, { dialect, flag: "--dialect", options });
  let site: KnownSite;
  if (manifest && (settings.dialect ?? manifest.to) === manifest.to) {
    const verdict = convertedVerdict(manifest.from, manifest.to, hasSupport(project.roots[0]), options);
    // The settings file describes the old engine; only a flag can speak of the new one.
    site = knownSite(project, {
      ...verdict,
      options: { ...verdict.options, ...statedEngineOptions(settings.flags ?? {}) },
    });
  } else site = detect(settings.dialect ?? settings.from);
  if (dialects.includes(site.options.dialect)) return site;
  const titles = listed(
    dialects.map((dialect) => PROFILES[dialect].title),
    dialects.length,
  );
  const found = PROFILES[site.options.dialect].title;
  const remedy = settings.dialect ? "" : " If they are not, pass --dialect.";
  return refuse(
    wrongCall,
    `\`${name}\` is for ${titles}, and these templates ${site.verdict.isSure ? "are" : "seem to be"} ${found}.${remedy}`,
  );
}

/** Paths within the `--root` folders choose among the site's templates. Any others are roots themselves. */
export async function openCodemodSite(
  codemod: Runnable,
  paths: readonly string[],
  settings: Settings,
): Promise<CodemodSite> {
  const { root = [] } = settings;
  const named = paths.map(existingPath);
  const isWithinRoots = named.every((path) => root.some((folder) => isInside(path, existingPath(folder))));
  const project = await Project.open(resolveRoots(isWithinRoots ? root : paths), settings);
  if (hasSupport(project.roots[0])) await project.addSupportFiles();
  requireTemplates(project);
  const site = siteFor(codemod, project, settings);
  const isChosen = (name: string): boolean =>
    named.length === 0 || named.some((path) => isInside(project.pathOf(name), path));
  const chosen = [...project.templates, ...project.refused.keys()].filter(isChosen).sort();
  if (chosen.length === 0) refuse(wrongCall, `There is no template in ${listed(paths)}.`);
  return { ...site, chosen };
}
