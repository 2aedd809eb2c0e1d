import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { badManifest } from "../diagnostics/catalogue/project.ts";
import { SUPPORT_FOLDER } from "../support/files.ts";
import { digestOf } from "./digest.ts";
import { refuse } from "./errors.ts";
import { type Manifest, parseStored, printStored } from "./manifest.ts";
import { nameFrom, shownPath } from "./paths.ts";
import type { Project } from "./project.ts";

export const ORIGINALS = `${SUPPORT_FOLDER}originals.json.gz`;

/** The templates as they were before `--write`, by digest. A later run converts these, never its own output. */
export class Originals {
  readonly #path: string;
  #stored: ReadonlyMap<string, unknown> | undefined;

  constructor(root: string) {
    this.#path = join(root, ORIGINALS);
  }

  /** Puts each original in the place of the converted template that was read from disk. */
  restore(project: Project, manifest: Manifest): void {
    for (const [name, { realPath }] of project.rootFiles) {
      const source = manifest.files.get(nameFrom(project.roots[0], realPath))?.source;
      if (source === undefined) continue;
      project.addTemplate(name);
      const content = project.contents.get(name);
      if (content && digestOf(content) !== source) project.contents.set(name, this.#stock(source, name));
    }
  }

  /** The file that holds every original of `manifest`: from `sources`, or else from the earlier file. */
  pack(manifest: Manifest, sources: ReadonlyMap<string, Uint8Array>): Uint8Array {
    const files = [...manifest.files].flatMap(([name, { source }]) =>
      source === undefined
        ? []
        : [
            [
              source,
              Buffer.from(sources.get(source) ?? this.#stock(source, name)).toString("base64"),
            ] as const,
          ],
    );
    return gzipSync(printStored({ files: Object.fromEntries(files) }));
  }

  #stock(digest: string, name: string): Uint8Array {
    const path = this.#path;
    if (!existsSync(path)) refuse(badManifest, shownPath(path), "is missing");
    this.#stored ??= new Map(
      Object.entries(parseStored(path, () => gunzipSync(readFileSync(path)).toString()).files ?? {}),
    );
    const original = this.#stored.get(digest);
    if (typeof original !== "string") refuse(badManifest, shownPath(path), `lacks the original of ${name}`);
    return Buffer.from(original, "base64");
  }
}
