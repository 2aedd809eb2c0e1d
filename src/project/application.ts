import { type Dirent, existsSync, readdirSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { decode } from "../php/bytes.ts";
import { UNSEARCHED_FOLDERS } from "./names.ts";
import { realPath, upwardFrom } from "./paths.ts";
import { readWithinLimit } from "./read.ts";

const LEVELS_TO_CLIMB = 6;
const FOLDERS_TO_VISIT = 3000;
const FILES_TO_READ = 3000;
const LARGEST_FILE = 512 * 1024;
const PHP_FILE = /\.(php|inc)$/i;

/** What is set up in these says nothing of the running site. */
const UNTELLING_FOLDERS = new Set([
  ...UNSEARCHED_FOLDERS,
  "test",
  "tests",
  "demo",
  "doc",
  "docs",
  "examples",
]);

/** The PHP application around a template root. */
export interface Application {
  readonly top: string;
  readonly folders: readonly string[];
  /** Paths of its PHP files, those nearest the top first. A very large application is cut short. */
  readonly phpFiles: readonly string[];
}

// Detection only gathers hints, so what it cannot read it passes over.
function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((first, second) =>
      first.name < second.name ? -1 : 1,
    );
  } catch {
    return [];
  }
}

export function readHint(path: string): string {
  try {
    return existsSync(path) ? decode(readWithinLimit(path, { fileSize: LARGEST_FILE })) : "";
  } catch {
    return "";
  }
}

function findTop(root: string): string | undefined {
  const shared = new Set([realPath(tmpdir()), realPath(homedir())]);
  let highestWithPhp: string | undefined;
  for (const folder of upwardFrom(root).slice(0, LEVELS_TO_CLIMB)) {
    if (shared.has(folder) || dirname(folder) === folder) break;
    const names = entriesOf(folder).map(({ name }) => name);
    if (names.includes("composer.json") || names.includes(".git")) return folder;
    // An index.php among templates only keeps visitors out.
    if (folder === root) continue;
    if (names.includes("index.php")) return folder;
    if (names.some((name) => name.endsWith(".php"))) highestWithPhp = folder;
  }
  return highestWithPhp;
}

export function findApplication(root: string): Application | undefined {
  const top = findTop(root);
  if (top === undefined) return undefined;
  const folders = [top];
  const phpFiles: string[] = [];
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      const path = join(folder, entry.name);
      if (entry.isFile() && PHP_FILE.test(entry.name)) phpFiles.push(path);
      const isTelling = !entry.name.startsWith(".") && !UNTELLING_FOLDERS.has(entry.name.toLowerCase());
      if (entry.isDirectory() && isTelling && folders.length < FOLDERS_TO_VISIT) folders.push(path);
    }
  }
  return { top, folders, phpFiles: phpFiles.slice(0, FILES_TO_READ) };
}
