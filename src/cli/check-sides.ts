import { existsSync } from "node:fs";
import { join, normalize, relative } from "node:path";
import { wrongCall } from "../diagnostics/catalogue/project.ts";
import { detectEngine } from "../project/detect.ts";
import { refuse } from "../project/errors.ts";
import type { Revision } from "../project/git.ts";
import { type Manifest, readManifest } from "../project/manifest.ts";
import { isInside, realPath } from "../project/paths.ts";
import { Project, type ProjectOptions } from "../project/project.ts";
import { type Roots, existingFolder, mapFolders, outputsFor, resolveRoots } from "../project/roots.ts";
import { type Settings, statedEngineOptions } from "./settings.ts";
import {
  type KnownSite,
  convertedVerdict,
  detectSite,
  hasSupport,
  knownSite,
  requireTemplates,
  templateContents,
} from "./site.ts";

/** The two versions that `check` compares. */
export interface Sides {
  readonly before: KnownSite;
  readonly after: KnownSite;
  /** The new side's config folders on disk. */
  readonly newConfigDirs: readonly string[];
  /** The migration that lies between the two. */
  readonly migration: Manifest | undefined;
  /** Under `--base`. The caller removes it. */
  readonly revision: Revision | undefined;
}

/** A converted file's root is known from its manifest. The old file lies as deep in its own, if it has the same name. */
function rootLike(oldPath: string, { only: [name] = [] }: Roots): string[] {
  const path = realPath(oldPath);
  const tail = name === undefined ? undefined : normalize(`/${name}`);
  return tail !== undefined && path.endsWith(tail) && existsSync(path) ? [path.slice(0, -tail.length)] : [];
}

function rootsOf(paths: readonly string[], settings: Settings): [before: Roots, after: Roots] {
  const { root = [], base, to, out } = settings;
  if (base !== undefined) {
    const roots = resolveRoots(paths.length > 0 ? paths : root, root);
    return [roots, roots];
  }
  if (paths.length === 0 && root.length > 0 && to !== undefined) {
    const roots = resolveRoots(root);
    return [roots, resolveRoots(outputsFor(roots.folders, to, out))];
  }
  if (paths.length === 0 || paths.length % 2 === 1) {
    refuse(
      wrongCall,
      "Name the old and the new templates, as in `check OLD NEW`, or use `check DIR --base GIT_REF`.",
    );
  }
  const half = paths.length / 2;
  const after = resolveRoots(paths.slice(half), root);
  const before = resolveRoots(paths.slice(0, half), [...root, ...rootLike(paths[0] ?? "", after)]);
  if (before.only?.length !== after.only?.length)
    refuse(wrongCall, "Compare a folder with a folder, or a file with a file.");
  return [before, after];
}

async function openProject(roots: Roots, options: ProjectOptions): Promise<Project> {
  const project = await Project.open(roots, options);
  if (hasSupport(roots.folders[0])) await project.addSupportFiles();
  return project;
}

/** Where the manifest or a flag does not say, the new version is in the old dialect unless it plainly is not. */
function newSite(
  project: Project,
  old: KnownSite,
  manifest: Manifest | undefined,
  settings: Settings,
): KnownSite {
  const { flags, base, newDelimiters, limits, blockTags } = settings;
  const isSupported = hasSupport(project.roots[0]);
  const own = {
    ...(newDelimiters && { delimiters: newDelimiters }),
    ...(limits && { limits }),
    ...(blockTags && { blockTags }),
  };
  if (manifest && (flags?.to ?? manifest.to) === manifest.to) {
    const verdict = convertedVerdict(manifest.from, manifest.to, isSupported, own);
    return knownSite(project, { ...verdict, options: { ...verdict.options, ...own } });
  }
  const detected = detectEngine(templateContents(project), undefined, {
    dialect: flags?.to,
    flag: "--to",
    options: own,
  });
  const likely = (base === undefined ? settings.to : undefined) ?? old.verdict.dialect;
  const looksAsBefore =
    detectEngine(templateContents(old.project), undefined, { flag: "--from", options: {} }).dialect ===
    detected.dialect;
  const dialect = flags?.to ?? (detected.isSure && !looksAsBefore ? detected.dialect : likely);
  const isConverted = isSupported && old.options.convertedFrom === undefined;
  const options =
    dialect === old.verdict.dialect && !isConverted
      ? { ...old.verdict.options, ...own }
      : {
          ...detected.options,
          ...(isSupported && { convertedFrom: old.options.convertedFrom ?? old.verdict.dialect }),
        };
  const evidence = dialect === old.verdict.dialect ? [] : detected.evidence;
  return knownSite(project, {
    dialect,
    options,
    isSure: true,
    evidence,
    doubts: flags?.to ? detected.doubts : [],
  });
}

async function openBoth(
  [old, changed]: [Roots, Roots],
  revision: Revision | undefined,
  settings: Settings,
): Promise<Sides> {
  const locate = (path: string): string => revision?.locate(path) ?? path;
  const [plugins, configDir] = [settings.plugins, settings.configDir].map((paths = []) =>
    paths.map(existingFolder),
  );
  // A folder within an old root has its counterpart in the new one.
  const counterpart = (folder: string): string => {
    const index = old.folders.findIndex((root) => isInside(folder, root));
    const [from, to] = [old.folders[index], changed.folders[index]];
    return from && to ? join(to, relative(from, folder)) : folder;
  };
  const oldRoots = { ...old, folders: mapFolders(old.folders, locate) };
  const oldProject = await openProject(oldRoots, {
    ...settings,
    plugins: plugins?.map(locate),
    configDir: configDir?.map(locate),
    skip: changed.folders,
  });
  const newConfigDirs = configDir?.map(counterpart) ?? [];
  const ext =
    settings.ext ??
    (oldProject.templates.size > 0 && !old.only ? oldProject.extensions.extensions : undefined);
  const newProject = await openProject(changed, {
    ...settings,
    ext,
    plugins: plugins?.map(counterpart),
    configDir: newConfigDirs,
  });
  if (oldProject.templates.size === 0) requireTemplates(newProject);

  const [oldManifest, newManifest] = [readManifest(oldRoots.folders[0]), readManifest(changed.folders[0])];
  const migration = oldManifest?.to === newManifest?.to ? undefined : newManifest;
  const stated = statedEngineOptions(settings);
  const before =
    oldManifest && (settings.flags?.from ?? oldManifest.to) === oldManifest.to
      ? knownSite(
          oldProject,
          convertedVerdict(oldManifest.from, oldManifest.to, hasSupport(oldRoots.folders[0]), stated),
        )
      : detectSite(
          oldProject,
          {
            dialect: settings.from ?? migration?.from,
            flag: "--from",
            options: { ...migration?.engine, ...stated },
          },
          old.folders[0],
        );
  // A template that only an include makes one must not look as if it were missing on the other side.
  for (const name of oldProject.templates) if (!old.only?.includes(name)) newProject.addTemplate(name);
  return {
    before,
    after: newSite(newProject, before, newManifest, settings),
    newConfigDirs,
    migration,
    revision,
  };
}

export async function openSides(paths: readonly string[], settings: Settings): Promise<Sides> {
  const roots = rootsOf(paths, settings);
  const { base, plugins = [], configDir = [] } = settings;
  if (base === undefined) return openBoth(roots, undefined, settings);
  const { exportRevision } = await import("../project/git.ts");
  const revision = exportRevision(base, [
    ...roots[0].folders,
    ...[...plugins, ...configDir].map(existingFolder),
  ]);
  try {
    return await openBoth(roots, revision, settings);
  } catch (error) {
    revision.remove();
    throw error;
  }
}
