import { statSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import type { DialectName } from "../ast/index.ts";
import { wrongCall } from "../diagnostics/catalogue/project.ts";
import { refuse } from "./errors.ts";
import { findMigrationRoot } from "./manifest.ts";
import { isInside, nameFrom, realPath, shownPath, upwardFrom } from "./paths.ts";
import { existingPath } from "./suggest.ts";

/** Real paths of folders, in the order in which an include searches them. */
export type Folders = readonly [string, ...string[]];

export interface Roots {
  readonly folders: Folders;
  /** If the user named files, their names from the one root. The other files in it are then left alone. */
  readonly only?: readonly string[];
}

function commonFolder([first, ...others]: Folders): string {
  return upwardFrom(first).find((folder) => others.every((other) => isInside(other, folder))) ?? first;
}

export function mapFolders(folders: Folders, map: (folder: string) => string): Folders {
  return [map(folders[0]), ...folders.slice(1).map(map)];
}

export function existingFolder(path: string): string {
  const real = existingPath(path);
  return statSync(real).isDirectory() ? real : refuse(wrongCall, `\`${shownPath(path)}\` is not a folder.`);
}

/** Reads paths as template roots, or as single templates within one of `knownRoots` or their own folder. */
export function resolveRoots(paths: readonly string[], knownRoots: readonly string[] = []): Roots {
  const [first, ...others] = new Set(paths.map(existingPath));
  if (first === undefined) refuse(wrongCall, "Name the folder that holds the templates.");
  const all: Folders = [first, ...others];
  const files = all.filter((path) => !statSync(path).isDirectory());
  if (files.length === all.length) {
    const parent = commonFolder(mapFolders(all, dirname));
    const known = knownRoots.map(existingFolder).find((root) => isInside(parent, root));
    const root = known ?? findMigrationRoot(parent) ?? parent;
    return { folders: [root], only: files.map((file) => nameFrom(root, file)) };
  }
  if (files.length > 0) refuse(wrongCall, "Name either folders or single templates, not both.");
  for (const folder of all) {
    const outer = all.find((other) => other !== folder && isInside(folder, other));
    if (outer) refuse(wrongCall, `The root \`${shownPath(folder)}\` lies within \`${shownPath(outer)}\`.`);
  }
  return { folders: all };
}

/** Where each root's converted copy goes: beside it, or under `out` as the roots lie to one another. */
export function outputsFor(roots: Folders, to: DialectName, out: string | undefined): Folders {
  const common = commonFolder(roots);
  return mapFolders(roots, (root) => {
    const output = realPath(
      out === undefined ? join(dirname(root), `${basename(root)}.${to}`) : join(out, relative(common, root)),
    );
    if (roots.some((other) => isInside(other, output))) {
      refuse(
        wrongCall,
        `The output \`${shownPath(output)}\` holds the templates. To convert in place, pass --write.`,
      );
    }
    return output;
  });
}
