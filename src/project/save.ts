import { existsSync } from "node:fs";
import { join } from "node:path";
import { changedMeanwhile, notRestorable, outputNotOurs } from "../diagnostics/catalogue/project.ts";
import { SUPPORT_FOLDER } from "../support/files.ts";
import { digestOfFile } from "./digest.ts";
import { refuse } from "./errors.ts";
import { MANIFEST, type Manifest, type ManifestEntry, printManifest } from "./manifest.ts";
import { OUTPUT_WITNESSES } from "./names.ts";
import { isInside, nameFrom, shownPath } from "./paths.ts";
import type { Plan, PlannedFile } from "./plan.ts";
import type { Project } from "./project.ts";
import { Transaction } from "./transaction.ts";
import { listed } from "./wording.ts";

interface SaveOptions {
  readonly migration: Omit<Manifest, "files">;
  /** The manifest of the run before. */
  readonly earlier: Manifest | undefined;
  readonly force: boolean;
}

export interface Saved {
  readonly written: number;
  readonly removed: number;
  /** Paths of the files that were edited by hand, and so not replaced. */
  readonly kept: readonly string[];
}

/** What stands where a planned file is to go. */
type Standing = "nothing" | "the same" | "our output" | "the original" | "an edit" | "another's file";

function standingOf(
  current: string | undefined,
  file: PlannedFile,
  entry: ManifestEntry | undefined,
  inPlace: boolean,
): Standing {
  if (current === undefined) return "nothing";
  if (current === file.digest) return "the same";
  if (current === entry?.output || current === entry?.replaced) return "our output";
  if (inPlace && current === file.template?.digest) return "the original";
  return entry ? "an edit" : "another's file";
}

function shownFiles(paths: readonly string[]): string {
  return listed(paths.map((path) => `\`${shownPath(path)}\``));
}

export async function requireRestorable(roots: readonly string[], paths: readonly string[]): Promise<void> {
  const { unrestorable } = await import("./git.ts");
  for (const root of roots) {
    const within = paths.filter((path) => isInside(path, root));
    const unsafe = within.length > 0 ? unrestorable(root, within) : undefined;
    if (unsafe?.paths.length) refuse(notRestorable, shownFiles(unsafe.paths), unsafe.reason);
  }
}

async function packOriginals(folder: string, manifest: Manifest, plan: Plan): Promise<[string, Uint8Array]> {
  const { ORIGINALS, Originals } = await import("./originals.ts");
  const templates = [...plan.files.values()].flatMap(({ template }) => template ?? []);
  const sources = new Map(templates.map(({ digest, source }) => [digest, source]));
  return [join(folder, ORIGINALS), new Originals(folder).pack(manifest, sources)];
}

/**
 * Brings the output to the plan. The manifest is in place before the first template is, and names both the old
 * and the new content of each file, so a run that is killed at any point can simply be repeated.
 */
export async function saveOutput(
  project: Project,
  plan: Plan,
  { migration, earlier, force }: SaveOptions,
): Promise<Saved> {
  const { inPlace } = migration;
  const [folder] = project.outputs;
  const transaction = new Transaction(project.outputs, inPlace);
  const digestAt = (path: string): string | undefined => transaction.inspect(path) && digestOfFile(path);
  const entries = new Map<string, ManifestEntry>();
  // What the manifest must also know for as long as old files may still stand.
  const interim = new Map<string, ManifestEntry>();
  const writes = new Map<string, PlannedFile>();
  const [kept, foreign, firstWrites, stale]: [string[], string[], string[], string[]] = [[], [], [], []];

  for (const [path, file] of plan.files) {
    const name = nameFrom(folder, path);
    const [entry, current] = [earlier?.files.get(name), digestAt(path)];
    const standing = standingOf(current, file, entry, inPlace);
    const next = { ...(file.template && { source: file.template.digest }), output: file.digest };
    entries.set(name, standing === "an edit" && entry ? entry : next);
    if (standing === "an edit") kept.push(path);
    else if (standing !== "the same") writes.set(path, file);
    if (standing === "the original" && !entry) firstWrites.push(path);
    if (standing === "another's file" && inPlace && file.template) refuse(changedMeanwhile, shownPath(path));
    if (standing === "another's file") foreign.push(path);
    if (current && writes.has(path) && standing !== "the original")
      interim.set(name, { ...next, replaced: current });
  }
  for (const [name, entry] of earlier?.files ?? []) {
    const path = join(folder, name);
    if (entries.has(name) || !existsSync(path) || !project.outputs.some((output) => isInside(path, output)))
      continue;
    // In place, a template that was moved and edited since may still need a support file.
    const isOursToRemove = inPlace
      ? name.startsWith(OUTPUT_WITNESSES)
      : name.startsWith(SUPPORT_FOLDER) || !project.isPartial;
    const isStale = isOursToRemove && digestAt(path) === entry.output;
    if (isStale) stale.push(path);
    (isStale ? interim : entries).set(name, entry);
  }

  if (!force && foreign.length > 0) refuse(outputNotOurs, shownFiles(foreign));
  if (!force && firstWrites.length > 0) await requireRestorable(project.roots, firstWrites);

  const manifest = { ...migration, files: entries };
  const manifestPath = join(folder, MANIFEST);
  const originals = inPlace ? await packOriginals(folder, manifest, plan) : undefined;
  transaction.run(() => {
    if (originals) transaction.stage(...originals);
    transaction.stage(manifestPath, printManifest({ ...manifest, files: new Map([...entries, ...interim]) }));
    for (const [path, { content, mode }] of writes) transaction.stage(path, content, mode);
  });
  for (const path of stale) transaction.remove(path);
  if (interim.size > 0) transaction.run(() => transaction.stage(manifestPath, printManifest(manifest)));
  return { written: writes.size, removed: stale.length, kept };
}
