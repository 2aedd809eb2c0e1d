import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { DIALECT_NAMES, type DialectName, type EngineOptions } from "../ast/index.ts";
import { badManifest } from "../diagnostics/catalogue/project.ts";
import { SUPPORT_FOLDER } from "../support/files.ts";
import { onDisk, refuse } from "./errors.ts";
import { shownPath, upwardFrom } from "./paths.ts";

export const MANIFEST = `${SUPPORT_FOLDER}manifest.json`;

/** In each further root of a migration in place, this file says which folder holds the manifest. */
export const POINTER = `${SUPPORT_FOLDER}home.json`;

const VERSION = 1;

/** SHA-256 digests of one file. */
export interface ManifestEntry {
  /** The template before its conversion. Support files and copied files have none. */
  readonly source?: string;
  /** What the last run wrote. */
  readonly output: string;
  /** What that run was replacing. It stays only if the run was cut short. */
  readonly replaced?: string;
}

/** What a migration wrote, so that the next run can tell its own work from the user's. */
export interface Manifest {
  readonly from: DialectName;
  readonly to: DialectName;
  readonly inPlace: boolean;
  /** How the old engine was set up. */
  readonly engine: EngineOptions;
  /** The application's plugins that had to be renamed, by their old names. */
  readonly renamed: Readonly<Record<string, string>>;
  /** Where the plugins and config files are, by path from the first output folder. */
  readonly plugins: readonly string[];
  readonly configDirs: readonly string[];
  /** By path from the first output folder. */
  readonly files: ReadonlyMap<string, ManifestEntry>;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

const isText = (value: unknown): value is string => typeof value === "string" && value !== "";

const isTextList = (value: unknown): value is string[] => Array.isArray(value) && value.every(isText);

/** The manifest is committed with the site, so a merge or a hand may have left anything in it. */
function isEngineOption([name, value]: [string, unknown]): boolean {
  if (name === "delimiters") return isTextList(value) && value.length === 2;
  if (name === "defaultModifiers") return isTextList(value);
  if (name === "blockTags") return isRecord(value) && Object.values(value).every(isText);
  return name === "reservedName" || name === "convertedFrom" ? isText(value) : typeof value === "boolean";
}

function refuseDamaged(path: string): never {
  refuse(badManifest, shownPath(path), "is damaged");
}

/** Parses one of the versioned JSON files in the support folder. */
export function parseStored(path: string, read: () => string): Record<string, unknown> {
  let stored: unknown;
  try {
    stored = JSON.parse(read().replace(/^\ufeff/, ""));
  } catch {
    stored = undefined;
  }
  if (isRecord(stored) && typeof stored.version === "number" && stored.version > VERSION) {
    refuse(badManifest, shownPath(path), "was written by a newer tpl-migrate");
  }
  if (!isRecord(stored) || stored.version !== VERSION) refuseDamaged(path);
  return stored;
}

function readStored(path: string): Record<string, unknown> | undefined {
  if (!existsSync(path)) return undefined;
  const text = onDisk("read", path, () => readFileSync(path, "utf8"));
  return parseStored(path, () => text);
}

export function printStored(content: object): string {
  return `${JSON.stringify({ version: VERSION, ...content }, null, 2)}\n`;
}

export function readManifest(folder: string): Manifest | undefined {
  const path = join(folder, MANIFEST);
  const stored = readStored(path);
  if (stored === undefined) return undefined;
  const { from, to, inPlace, engine, renamed, plugins = [], configDirs = [], files } = stored;
  if (!isRecord(files)) refuseDamaged(path);
  const [source, target] = [from, to].map((dialect) => DIALECT_NAMES.find((name) => name === dialect));
  const entries = Object.entries(files) as [string, ManifestEntry][];
  const isEntry = (entry: unknown): boolean => isRecord(entry) && typeof entry.output === "string";
  if (
    !source ||
    !target ||
    !isRecord(engine) ||
    !Object.entries(engine).every(isEngineOption) ||
    !isRecord(renamed) ||
    !Object.values(renamed).every(isText) ||
    !isTextList(plugins) ||
    !isTextList(configDirs) ||
    !entries.every(([, entry]) => isEntry(entry))
  ) {
    refuseDamaged(path);
  }
  return {
    from: source,
    to: target,
    inPlace: inPlace === true,
    engine,
    renamed: renamed as Manifest["renamed"],
    plugins,
    configDirs,
    files: new Map(entries),
  };
}

export function printManifest({ files, ...manifest }: Manifest): string {
  const sorted = [...files].sort(([first], [second]) => (first < second ? -1 : 1));
  return printStored({ ...manifest, files: Object.fromEntries(sorted) });
}

/** The folder that holds the manifest of the migration of which `folder` is a root. */
export function homeOf(folder: string): string | undefined {
  if (existsSync(join(folder, MANIFEST))) return folder;
  const pointer = readStored(join(folder, POINTER));
  if (pointer === undefined) return undefined;
  return isText(pointer.home) ? join(folder, pointer.home) : refuseDamaged(join(folder, POINTER));
}

/** The output folder of the migration that `folder` belongs to. */
export function findMigrationRoot(folder: string): string | undefined {
  return upwardFrom(folder).find((candidate) => existsSync(join(candidate, MANIFEST)));
}
