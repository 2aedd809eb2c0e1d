import { type Dirent, existsSync, readdirSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { onDisk } from "./errors.ts";
import { AMBIGUOUS_FOLDERS, UNSEARCHED_FOLDERS, SETTINGS_FILE, STAGING_SUFFIX } from "./names.ts";
import { isInside, nameFrom, realPath } from "./paths.ts";

const UNLISTED_FOLDERS = [...UNSEARCHED_FOLDERS, ".git", ".svn", ".hg"];

interface ListOptions {
  /** Real paths of the folders into which a symbolic link may lead. */
  readonly bounds: readonly string[];
  /** Globs, from the listed folder, of what to pass over. */
  readonly exclude?: readonly string[] | undefined;
  /** Real paths of folders to pass over, such as the output. */
  readonly skip?: readonly string[] | undefined;
}

interface Listing {
  /** The real path of each file, by its name from the folder. */
  readonly files: ReadonlyMap<string, string>;
  /** Links that lead out of bounds, or nowhere. */
  readonly strayLinks: readonly string[];
  /** Every folder that was met, the listed one as `.`. */
  readonly folders: readonly string[];
}

interface Entry {
  readonly path: string;
  readonly dirent: Pick<Dirent, "isFile" | "isDirectory" | "isSymbolicLink">;
}

async function entriesOf(folder: string, { exclude = [], skip = [] }: ListOptions): Promise<Entry[]> {
  const top = onDisk("read", folder, () => readdirSync(folder, { withFileTypes: true }));
  // Loading globby takes longer than converting a small site, and a flat folder leaves it nothing to do.
  if (
    exclude.length === 0 &&
    top.every((entry) => !entry.isDirectory() || UNLISTED_FOLDERS.includes(entry.name))
  ) {
    return top.map((dirent) => ({ path: dirent.name, dirent }));
  }
  const { convertPathToPattern, globbySync } = await import("globby");
  const skipped = skip.filter((path) => path !== folder && isInside(path, folder));
  const ignore = [
    ...UNLISTED_FOLDERS.map((name) => `**/${name}/**`),
    ...skipped.map((path) => `${convertPathToPattern(nameFrom(folder, path))}/**`),
    ...exclude.map((glob) => glob.replace(/\/$/, "")).flatMap((glob) => [glob, `${glob}/**`]),
  ];
  return onDisk("read", folder, () =>
    globbySync("**", {
      cwd: folder,
      ignore,
      dot: true,
      onlyFiles: false,
      objectMode: true,
      followSymbolicLinks: false,
      expandDirectories: false,
    }),
  );
}

function isOwnFile(name: string): boolean {
  return name.endsWith(STAGING_SUFFIX) || name === SETTINGS_FILE;
}

/** Lists the files under a real path, sorted. A link within bounds gives what it leads to a second name. */
export async function listFiles(
  folder: string,
  options: ListOptions,
  followsFolders = true,
): Promise<Listing> {
  const files: [name: string, path: string][] = [];
  const strayLinks: string[] = [];
  const folders = ["."];
  for (const { path: name, dirent } of await entriesOf(folder, options)) {
    const path = join(folder, name);
    if (dirent.isDirectory() && !UNLISTED_FOLDERS.includes(posix.basename(name))) folders.push(name);
    if (dirent.isFile() && !isOwnFile(name)) files.push([name, path]);
    if (!dirent.isSymbolicLink() || UNLISTED_FOLDERS.includes(posix.basename(name))) continue;
    const target = realPath(path);
    if (!existsSync(path) || !options.bounds.some((bound) => isInside(target, bound))) strayLinks.push(name);
    else if (statSync(target).isFile()) files.push([name, target]);
    else if (followsFolders && statSync(target).isDirectory() && !isInside(path, target)) {
      const linked = await listFiles(target, options, false);
      for (const [inner, real] of linked.files) files.push([`${name}/${inner}`, real]);
    }
  }
  files.sort(([first], [second]) => (first < second ? -1 : 1));
  return { files: new Map(files), strayLinks: strayLinks.sort(), folders };
}

/** The folders in `folder` that were passed over for their name, although they look like the site's own. */
export function ownLookingFolders(folder: string, isTemplate: (name: string) => boolean): string[] {
  return AMBIGUOUS_FOLDERS.map((name) => join(folder, name)).filter((path) => {
    try {
      return existsSync(path) && readdirSync(path).some(isTemplate);
    } catch {
      return false;
    }
  });
}
