import { statSync } from "node:fs";
import { wrongCall } from "../diagnostics/catalogue/project.ts";
import { TemplateError } from "../diagnostics/template-error.ts";
import { findApplication } from "../project/application.ts";
import { detectEngine } from "../project/detect.ts";
import { refuse } from "../project/errors.ts";
import { type Manifest, readManifest } from "../project/manifest.ts";
import { shownPath } from "../project/paths.ts";
import { readWithinLimit } from "../project/read.ts";
import { type Folders, existingFolder, resolveRoots } from "../project/roots.ts";
import { existingPath } from "../project/suggest.ts";
import type { SiteOptions } from "../render/options.ts";
import { type Context, EXIT, type ExitStatus } from "./command.ts";
import { printError, warn } from "./output.ts";
import { statedEngineOptions } from "./settings.ts";
import { convertedVerdict, hasSupport } from "./site.ts";

/** The one template that `render` or `parse` is given. */
interface SingleTemplate {
  /** Its own root first. */
  readonly roots: Folders;
  readonly name: string;
  readonly content: Uint8Array;
  readonly options: SiteOptions;
  readonly manifest: Manifest | undefined;
}

export function openTemplate(path: string, context: Context): SingleTemplate {
  const { settings } = context;
  const file = existingPath(path);
  if (statSync(file).isDirectory())
    refuse(wrongCall, `\`${shownPath(file)}\` is a folder. Name one template.`);
  const known = (settings.root ?? []).map(existingFolder);
  const {
    folders: [root],
    only: [name = ""] = [],
  } = resolveRoots([file], known);
  const roots: Folders = [root, ...(known.includes(root) ? known.filter((other) => other !== root) : [])];
  const content = readWithinLimit(file, settings.limits);
  const stated = statedEngineOptions(settings);
  const home = [root, ...roots].find((folder) => readManifest(folder));
  const manifest = home === undefined ? undefined : readManifest(home);
  const verdict =
    home && manifest && (settings.dialect ?? manifest.to) === manifest.to
      ? convertedVerdict(manifest.from, manifest.to, hasSupport(home), stated)
      : detectEngine([content], findApplication(root), {
          dialect: settings.dialect ?? settings.from,
          flag: "--dialect",
          options: stated,
        });
  warn(context, verdict.doubts);
  return { roots, name, content, manifest, options: { ...verdict.options, dialect: verdict.dialect } };
}

/** A fault in a template is a finding, not a wrong call. */
export function reportingFailure(
  context: Context,
  pathOf: (name: string) => string,
  work: () => void,
): ExitStatus {
  try {
    work();
    return EXIT.success;
  } catch (error) {
    if (!(error instanceof TemplateError) || error.file === "") throw error;
    printError(error, context, shownPath(pathOf(error.file)));
    return EXIT.findings;
  }
}
