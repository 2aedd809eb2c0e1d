import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, extname, isAbsolute, join, relative, resolve, sep } from "node:path";

/** `relative` is slow, and is asked several times about every file. */
function wayFrom(folder: string, path: string): string {
  const isPlainlyWithin = path.startsWith(folder + sep) && !path.includes(`${sep}..`);
  return isPlainlyWithin ? path.slice(folder.length + 1) : relative(folder, path);
}

/** The way from one folder to a path, with forward slashes on every system. */
export function nameFrom(folder: string, path: string): string {
  return wayFrom(folder, path).replaceAll(sep, "/") || ".";
}

/** Whether `path` is `folder` or lies within it. */
export function isInside(path: string, folder: string): boolean {
  const way = wayFrom(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** A path as the user would type it: from the current folder, unless it lies far from there. */
export function shownPath(path: string): string {
  const name = nameFrom(process.cwd(), path);
  return name.startsWith("../../") ? resolve(path) : name;
}

/** The path with every link resolved, whether or not its last parts exist yet. */
export function realPath(path: string): string {
  const absolute = resolve(path);
  if (existsSync(absolute)) return realpathSync.native(absolute);
  const parent = dirname(absolute);
  return parent === absolute ? absolute : join(realPath(parent), basename(absolute));
}

/** `folder` and every folder above it, nearest first. */
export function upwardFrom(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...upwardFrom(parent)];
}

/** The top of the git checkout that holds `folder`. */
export function checkoutOf(folder: string): string | undefined {
  return upwardFrom(folder).find((candidate) => existsSync(join(candidate, ".git")));
}

/** In lower case and without the dot. */
export function extensionOf(name: string): string {
  return extname(name).slice(1).toLowerCase();
}
