import { statSync } from "node:fs";
import { join } from "node:path";
import { TemplateError } from "../diagnostics/template-error.ts";
import type { MigrateResult } from "../migrate/types.ts";
import { encode } from "../php/bytes.ts";
import { SUPPORT_FOLDER } from "../support/files.ts";
import { digestOf, digestOfFile } from "./digest.ts";
import { onDisk } from "./errors.ts";
import { POINTER, printStored } from "./manifest.ts";
import { nameFrom } from "./paths.ts";
import type { Project } from "./project.ts";
import type { Content } from "./transaction.ts";

export interface PlannedFile {
  readonly content: Content;
  readonly digest: string;
  readonly mode?: number;
  /** Set for a converted template. */
  readonly template?: { readonly name: string; readonly source: Uint8Array; readonly digest: string };
}

/** What the output should hold. */
export interface Plan {
  /** By path. */
  readonly files: ReadonlyMap<string, PlannedFile>;
  /** Why other files of the roots cannot be copied. */
  readonly uncopied: readonly string[];
}

function generated(content: string | Uint8Array): PlannedFile {
  const bytes = typeof content === "string" ? encode(content) : content;
  return { content: bytes, digest: digestOf(bytes) };
}

/** A copy stays writable for its owner, so that a finding can be mended in it. */
function modeOf(path: string): number {
  return onDisk("read", path, () => statSync(path).mode) | 0o200;
}

/**
 * The converted templates and the support files. Unless the migration is in place, every other file of the
 * roots is copied too, since a template may name one at run time.
 */
export function planOutput(
  project: Project,
  { files, reports }: Omit<MigrateResult, "plugins">,
  inPlace: boolean,
): Plan {
  const results = new Map(Object.entries(files));
  const failed = new Set(reports.filter(({ status }) => status === "failed").map(({ file }) => file));
  const planned = new Map<string, PlannedFile>();
  const uncopied: string[] = [];
  for (const [name, content] of results) {
    if (name.startsWith(SUPPORT_FOLDER)) planned.set(join(project.outputs[0], name), generated(content));
  }
  for (const root of inPlace ? project.roots.slice(1) : []) {
    planned.set(join(root, POINTER), generated(printStored({ home: nameFrom(root, project.roots[0]) })));
  }
  for (const [name, { path, realPath, outputPath }] of project.rootFiles) {
    const [source, converted] = [project.contents.get(name), results.get(name)];
    if (project.templates.has(name)) {
      if (source === undefined || converted === undefined) continue;
      const file = { ...generated(converted), template: { name, source, digest: digestOf(source) } };
      // In place, a link stays a link, and a file that could not be converted is tried again by the next run.
      if (!inPlace) planned.set(outputPath, { ...file, mode: modeOf(realPath) });
      else if (failed.has(name) && file.digest === file.template.digest) continue;
      else if (path === realPath || !planned.has(realPath)) planned.set(realPath, file);
    } else if (!inPlace && !project.refused.has(name)) {
      try {
        planned.set(outputPath, {
          content: { copyOf: realPath },
          digest: digestOfFile(realPath),
          mode: modeOf(realPath),
        });
      } catch (error) {
        if (!(error instanceof TemplateError)) throw error;
        uncopied.push(error.message);
      }
    }
  }
  return { files: planned, uncopied };
}
