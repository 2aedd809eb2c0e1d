import { existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import type * as Levenshtein from "fastest-levenshtein";
import { pathNotFound } from "../diagnostics/catalogue/project.ts";
import { refuse } from "./errors.ts";
import { realPath, shownPath } from "./paths.ts";

/** The candidate that `word` is most likely a slip for. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const { distance } = createRequire(import.meta.url)("fastest-levenshtein") as typeof Levenshtein;
  const typed = word.toLowerCase();
  const tolerance = Math.min(typed.length - 1, Math.max(2, typed.length / 4));
  return candidates
    .map((candidate) => ({ candidate, edits: distance(typed, candidate.toLowerCase()) }))
    .filter(({ candidate, edits }) => edits <= tolerance || (typed.length > 2 && candidate.startsWith(typed)))
    .sort((first, second) => first.edits - second.edits)[0]?.candidate;
}

/** A sentence to append to an error, or nothing. */
export function didYouMean(meant: string | undefined): string {
  return meant === undefined ? "" : ` Did you mean \`${meant}\`?`;
}

function mendedPath(path: string): string | undefined {
  if (existsSync(path)) return path;
  const parent = mendedPath(dirname(path));
  if (parent === undefined) return undefined;
  try {
    const name = nearest(basename(path), readdirSync(parent));
    return name && join(parent, name);
  } catch {
    return undefined;
  }
}

/** The real path of a file or folder that the user named. */
export function existingPath(path: string): string {
  const real = realPath(path);
  if (existsSync(real)) return real;
  const meant = mendedPath(real);
  return refuse(pathNotFound, shownPath(path), didYouMean(meant && shownPath(meant)));
}
