import { changedMeanwhile } from "../diagnostics/catalogue/project.ts";
import { digestOf, digestOfFile } from "./digest.ts";
import { refuse } from "./errors.ts";
import { shownPath } from "./paths.ts";
import type { Project } from "./project.ts";
import { requireRestorable } from "./save.ts";
import { Transaction } from "./transaction.ts";

/** Replaces templates by their new content: all of them, or none. A link stays a link, to the rewritten file. */
export async function rewriteInPlace(
  project: Project,
  changed: ReadonlyMap<string, Uint8Array>,
  force: boolean,
): Promise<void> {
  const writes = new Map(
    [...changed].map(([name, content]) => [
      project.rootFiles.get(name)?.realPath ?? project.pathOf(name),
      { name, content },
    ]),
  );
  if (!force) await requireRestorable(project.roots, [...writes.keys()]);
  const transaction = new Transaction(project.roots, true);
  transaction.run(() => {
    for (const [path, { name, content }] of writes) {
      const isAsRead =
        transaction.inspect(path) && digestOfFile(path) === digestOf(project.contents.get(name) ?? "");
      if (!isAsRead) refuse(changedMeanwhile, shownPath(path));
      transaction.stage(path, content);
    }
  });
}
