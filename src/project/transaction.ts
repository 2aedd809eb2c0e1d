import {
  type Stats,
  chmodSync,
  chownSync,
  closeSync,
  constants,
  copyFileSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  renameSync,
  rmdirSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { diskError, linkInOutput } from "../diagnostics/catalogue/project.ts";
import { digestOf } from "./digest.ts";
import { onDisk, refuse } from "./errors.ts";
import { STAGING_SUFFIX } from "./names.ts";
import { isInside, realPath, shownPath } from "./paths.ts";

/** What to write: the bytes, or the path of a file to copy. */
export type Content = string | Uint8Array | { readonly copyOf: string };

function linkStats(path: string): Stats | undefined {
  return onDisk("write", path, () => lstatSync(path, { throwIfNoEntry: false }));
}

/** The same for every run, so that the next one clears away what a killed one left. */
function stagingPathOf(path: string): string {
  return join(dirname(path), `.${digestOf(basename(path)).slice(0, 16)}${STAGING_SUFFIX}`);
}

function attempt(work: () => void): void {
  try {
    work();
  } catch {
    // Tidying up, or keeping an owner, is not worth failing for.
  }
}

/**
 * Writes files in two steps. `stage` puts each beside its place, which is where a full disk or a locked
 * folder shows; only when all are there does `commit` rename them, in order. No link is ever followed.
 * (write-file-atomic does neither: it takes one file at a time, and writes through a link.)
 */
export class Transaction {
  readonly #bounds: readonly string[];
  readonly #isDurable: boolean;
  readonly #staged: string[] = [];
  readonly #checkedFolders = new Set<string>();
  readonly #madeFolders: string[] = [];

  /** `bounds` are real paths. A durable transaction survives a power cut, at the cost of waiting for the disk. */
  constructor(bounds: readonly string[], isDurable = false) {
    this.#bounds = bounds;
    this.#isDurable = isDurable;
  }

  /** The file that now stands at `path`, if any. */
  inspect(path: string): Stats | undefined {
    if (!this.#bounds.some((bound) => isInside(path, bound))) {
      refuse(diskError, "write", shownPath(path), "it lies outside the output folder");
    }
    this.#checkFolder(dirname(path));
    const stats = linkStats(path);
    if (stats?.isSymbolicLink()) refuse(linkInOutput, shownPath(path));
    if (stats && !stats.isFile()) refuse(diskError, "write", shownPath(path), "it is not a plain file");
    return stats;
  }

  /** A file that is replaced keeps its mode and owner; a new one gets `mode`. */
  stage(path: string, content: Content, mode?: number): void {
    const replaced = this.inspect(path);
    const staging = stagingPathOf(path);
    onDisk("write", path, () => {
      this.#makeFolder(dirname(path));
      if (linkStats(staging)) unlinkSync(staging);
      this.#staged.push(path);
      if (typeof content === "object" && "copyOf" in content) {
        copyFileSync(content.copyOf, staging, constants.COPYFILE_EXCL);
      } else {
        this.#write(staging, content, replaced?.mode ?? mode);
      }
      if (replaced) attempt(() => chownSync(staging, replaced.uid, replaced.gid));
      const keptMode = replaced?.mode ?? mode;
      if (keptMode !== undefined) chmodSync(staging, keptMode & 0o7777);
    });
  }

  commit(): void {
    for (const path of this.#staged) onDisk("write", path, () => renameSync(stagingPathOf(path), path));
    this.#staged.length = 0;
    this.#madeFolders.length = 0;
  }

  /** Runs `work`, which stages files, and commits them; or leaves nothing behind if it throws. */
  run(work: () => void): void {
    try {
      work();
      this.commit();
    } finally {
      for (const path of this.#staged.splice(0)) attempt(() => unlinkSync(stagingPathOf(path)));
      for (const folder of this.#madeFolders.splice(0).reverse()) attempt(() => rmdirSync(folder));
    }
  }

  remove(path: string): void {
    if (this.inspect(path)) onDisk("write", path, () => unlinkSync(path));
  }

  #write(path: string, content: string | Uint8Array, mode: number | undefined): void {
    const file = openSync(path, "wx", mode);
    try {
      writeFileSync(file, content);
      if (this.#isDurable) fsyncSync(file);
    } finally {
      closeSync(file);
    }
  }

  #checkFolder(folder: string): void {
    if (this.#checkedFolders.has(folder)) return;
    if (!this.#bounds.includes(folder)) this.#checkFolder(dirname(folder));
    if (linkStats(folder)?.isSymbolicLink()) refuse(linkInOutput, shownPath(folder));
    this.#checkedFolders.add(folder);
  }

  #makeFolder(folder: string): void {
    if (linkStats(folder)) return;
    this.#makeFolder(dirname(folder));
    mkdirSync(folder);
    this.#madeFolders.push(folder);
  }
}

/** Writes one file that the user named. If that fails, what stood there stays. */
export function writeWhole(path: string, content: string): void {
  const folder = realPath(dirname(path));
  const transaction = new Transaction([folder]);
  transaction.run(() => transaction.stage(join(folder, basename(path)), content));
}
