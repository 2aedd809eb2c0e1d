import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative, sep } from "node:path";
import { gitError } from "../diagnostics/catalogue/project.ts";
import { refuse } from "./errors.ts";
import { isInside, nameFrom, realPath } from "./paths.ts";

type GitResult = { readonly output: string; readonly error?: undefined } | { readonly error: string };

function git(folder: string, args: readonly string[], index?: string, input?: string): GitResult {
  const env = { ...process.env, LC_ALL: "C", ...(index && { GIT_INDEX_FILE: index }) };
  const { error, status, stdout, stderr } = spawnSync("git", ["--literal-pathspecs", ...args], {
    cwd: folder,
    env,
    input,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (error) return { error: "git is not installed" };
  if (status === 0) return { output: stdout };
  if (stderr.includes("not a git repository")) return { error: "the folder is not in a git repository" };
  return {
    error:
      stderr
        .trim()
        .split("\n")[0]
        ?.replace(/^(fatal|error): |\.$/g, "") ?? "",
  };
}

/** Those of `paths`, all within `folder`, whose content git does not hold. */
export function unrestorable(folder: string, paths: readonly string[]): { paths: string[]; reason: string } {
  const tracked = git(folder, ["ls-files", "-z", "-v"]);
  if (tracked.error !== undefined) return { paths: [...paths], reason: tracked.error };
  const modified = git(folder, ["ls-files", "-z", "--modified"]);
  if (modified.error !== undefined) return { paths: [...paths], reason: modified.error };
  // Any tag but H means that git does not look at the file, as after `--assume-unchanged`.
  const entries = new Set(tracked.output.split("\0"));
  const changed = new Set(modified.output.split("\0"));
  const isSafe = (name: string): boolean => entries.has(`H ${name}`) && !changed.has(name);
  return {
    paths: paths.filter((path) => !isSafe(nameFrom(folder, path))),
    reason: "untracked, or changed since the last commit",
  };
}

/** Folders of a checkout as they were at a revision, in a temporary copy. */
export interface Revision {
  /** The copy of a path. One outside the repository has no history, and stands for itself. */
  locate(path: string): string;
  /** The path in the checkout that a path in the copy stands for. */
  original(path: string): string;
  remove(): void;
}

function output(result: GitResult): string {
  return result.error === undefined ? result.output : refuse(gitError, result.error);
}

/** Checks the folders out through an index of its own, so line ends are converted as in the working tree. */
export function exportRevision(ref: string, folders: readonly [string, ...string[]]): Revision {
  const top = realPath(output(git(folders[0], ["rev-parse", "--show-toplevel"])).replace(/\n$/, ""));
  const resolved = git(top, ["rev-parse", "--verify", "--quiet", "--end-of-options", `${ref}^{tree}`]);
  if (resolved.error !== undefined) refuse(gitError, `git knows no revision \`${ref}\``);
  const scratch = realPath(mkdtempSync(join(tmpdir(), "tpl-migrate-base-")));
  const [index, copy] = [join(scratch, "index"), join(scratch, "tree")];
  const revision: Revision = {
    locate: (path) => (isInside(path, top) ? join(copy, relative(top, path)) : path),
    original: (path) => (isInside(path, copy) ? join(top, relative(copy, path)) : path),
    remove: () => rmSync(scratch, { recursive: true, force: true }),
  };
  try {
    const tracked = folders.filter((folder) => isInside(folder, top));
    output(git(top, ["read-tree", resolved.output.trim()], index));
    const names = output(
      git(top, ["ls-files", "-z", "--", ...tracked.map((folder) => nameFrom(top, folder))], index),
    );
    output(git(top, ["checkout-index", "-z", "--stdin", `--prefix=${copy}${sep}`], index, names));
    for (const folder of tracked.map((path) => revision.locate(path))) {
      if (!isInside(realPath(folder), copy))
        refuse(gitError, `in \`${ref}\`, a root is a link out of the repository`);
      if (!existsSync(folder)) mkdirSync(folder, { recursive: true });
    }
    return revision;
  } catch (error) {
    revision.remove();
    throw error;
  }
}
