import type { DialectName } from "../ast/index.ts";
import { alreadyConverted } from "../diagnostics/catalogue/project.ts";
import { PROFILES } from "../dialects/index.ts";
import { guessEngine } from "../parse/detect.ts";
import { decode } from "../php/bytes.ts";
import { digestOf } from "./digest.ts";
import { refuse } from "./errors.ts";
import { type Manifest, readManifest } from "./manifest.ts";
import { refuseFewerRoots } from "./overlap.ts";
import { nameFrom, realPath, shownPath } from "./paths.ts";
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

function isPlainlyNew(source: string, { from, to, engine }: Manifest): boolean {
  const [left = "{"] = engine.delimiters ?? [];
  if (left !== "{" && source.includes(left)) return false;
  const { candidates } = guessEngine([source], { delimiters: ["{", "}"] });
  return candidates.includes(to) && !candidates.includes(from);
}

interface Resumed {
  /** The earlier manifest, with an entry for each converted template that has been moved or copied since. */
  readonly earlier: Manifest;
  /** Templates that were written in the new dialect since, and are left out. */
  readonly alreadyNew: readonly string[];
}

/** Sets the project up so that no template is converted twice. */
export async function resume(project: Project, manifest: Manifest): Promise<Resumed> {
  if (manifest.inPlace || project.isPartial) refuseFewerRoots(project, manifest);
  // Whichever files this run names, the support files must go on serving all that were converted before.
  if (project.isPartial) {
    for (const [name, { source }] of manifest.files) if (source !== undefined) project.addTemplate(name);
  }
  if (!manifest.inPlace) return { earlier: manifest, alreadyNew: [] };

  const files = new Map(manifest.files);
  const byOutput = new Map([...files.values()].map((entry) => [entry.output, entry]));
  const alreadyNew: string[] = [];
  for (const name of project.templates) {
    const key = nameFrom(project.roots[0], realPath(project.pathOf(name)));
    if (files.has(key)) continue;
    const content = project.contents.get(name) ?? "";
    const twin = byOutput.get(digestOf(content));
    if (twin) files.set(key, twin);
    else if (isPlainlyNew(decode(content), manifest)) alreadyNew.push(name);
  }
  for (const name of alreadyNew) project.forget(name);
  const earlier = { ...manifest, files };
  const { Originals } = await import("./originals.ts");
  new Originals(project.roots[0]).restore(project, earlier);
  return { earlier, alreadyNew };
}
