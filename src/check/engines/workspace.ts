import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

import { encode } from "../../php/bytes.ts";
import type { Files } from "../../render/sample.ts";

/** Where one version's files lie, from the workspace. */
interface Checkout {
  readonly root: string;
  readonly compiled: string;
  /** The plugin folders, from `root`. */
  readonly plugins: readonly string[];
}

const stepsUp = (name: string): number =>
  /^(?:\.\.\/)*/.exec(path.posix.normalize(name))?.[0].split("/").length ?? 1;

/** A temporary folder. The engines work on copies in it, and so never write beside the user's templates. */
export class Workspace {
  readonly folder = realpathSync(mkdtempSync(path.join(tmpdir(), "tpl-migrate-")));
  #checkouts = 0;

  checkOut(files: Files, plugins: readonly string[]): Checkout {
    const base = `version-${++this.#checkouts}`;
    // Config files and plugins may lie above the template root, so the root lies that much deeper.
    const depth = Object.keys(files).reduce((deepest, name) => Math.max(deepest, stepsUp(name)), 1);
    const root = base + "/templates".repeat(depth);
    const compiled = `${base}-compiled`;
    for (const folder of [root, compiled]) mkdirSync(path.join(this.folder, folder), { recursive: true });
    for (const [name, content] of Object.entries(files)) {
      const file = path.join(this.folder, root, name);
      if (!file.startsWith(path.join(this.folder, base, path.sep))) continue;
      mkdirSync(path.dirname(file), { recursive: true });
      writeFileSync(file, typeof content === "string" ? encode(content) : content);
    }
    const placed = plugins.map((folder, number) => {
      if (!path.isAbsolute(folder)) return folder;
      const copy = `tpl-migrate-plugins-${number}`;
      if (existsSync(folder))
        cpSync(folder, path.join(this.folder, root, copy), { recursive: true, dereference: true });
      return copy;
    });
    return { root, compiled, plugins: placed };
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
