import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { otherRoots } from "../diagnostics/catalogue/project.ts";
import { refuse } from "./errors.ts";
import { type Manifest, homeOf, readManifest } from "./manifest.ts";
import { isInside, nameFrom, shownPath } from "./paths.ts";
import type { Project } from "./project.ts";

function cached<Result>(find: (folder: string) => Result): (folder: string) => Result {
  const found = new Map<string, Result>();
  return (folder) => {
    if (!found.has(folder)) found.set(folder, find(folder));
    return found.get(folder) as Result;
  };
}

/** Refuses templates that a run on a folder above, below or beside this one's has converted in place. */
export function refuseOthersTemplates(project: Project): void {
  const manifestIn = cached(readManifest);
  const homesOver = cached((folder): readonly string[] => {
    const [parent, home] = [dirname(folder), homeOf(folder)];
    const above = parent === folder ? [] : homesOver(parent);
    return home === undefined || home === project.roots[0] ? above : [home, ...above];
  });
  for (const name of project.templates) {
    const path = project.rootFiles.get(name)?.realPath ?? project.pathOf(name);
    for (const home of homesOver(dirname(path))) {
      const manifest = manifestIn(home);
      if (manifest?.inPlace && manifest.files.has(nameFrom(home, path)))
        refuse(otherRoots, shownPath(path), shownPath(home));
    }
  }
}

/** Refuses to go on with fewer roots: the manifest and the support files would forget the others. */
export function refuseFewerRoots({ outputs }: Project, earlier: Manifest): void {
  for (const name of earlier.files.keys()) {
    const path = join(outputs[0], name);
    if (!outputs.some((output) => isInside(path, output)) && existsSync(path))
      refuse(otherRoots, shownPath(path), shownPath(outputs[0]));
  }
}
