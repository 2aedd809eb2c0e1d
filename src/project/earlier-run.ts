import type { DialectName } from "../ast/index.ts";
import { alreadyConverted } from "../diagnostics/catalogue/project.ts";
import { PROFILES } from "../dialects/index.ts";
import { refuse } from "./errors.ts";
import { type Manifest, readManifest } from "./manifest.ts";
import { shownPath } from "./paths.ts";
import type { Project } from "./project.ts";

/** The manifest in the output, if this run can carry that migration on. */
export function earlierManifest(root: string, output: string, to: DialectName): Manifest | undefined {
  const inSource = readManifest(root);
  const inOutput = output === root ? inSource : readManifest(output);
  if (inSource?.to === to && output !== root) refuse(alreadyConverted, shownPath(root), PROFILES[to].title);
  if (inOutput && (inOutput.to !== to || inOutput.inPlace !== (output === root))) {
    refuse(alreadyConverted, shownPath(output), PROFILES[inOutput.to].title);
  }
  return inOutput;
}

/**
 * Sets the project up so that no template is converted twice. Returns the names of templates that were written
 * in the new dialect since the earlier run, and are left out.
 */
export async function resume(project: Project, earlier: Manifest): Promise<string[]> {
  // Whichever files this run names, the support files must go on serving all that were converted before.
  if (project.isPartial) {
    for (const [name, { source }] of earlier.files) if (source !== undefined) project.addTemplate(name);
  }
  if (!earlier.inPlace) return [];
  const { Originals } = await import("./originals.ts");
  new Originals(project.roots[0]).restore(project, earlier);
  return [];
}
