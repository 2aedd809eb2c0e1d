import { existsSync, readFileSync, statSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { DEFAULT_LIMITS, type Limits, limitExceeded } from "../diagnostics/limits.ts";
import { fail } from "../diagnostics/template-error.ts";
import { onDisk } from "./errors.ts";
import { isInside, realPath, shownPath } from "./paths.ts";

/** Reads a file whole. One past the size limit is refused unread, under the given name. */
export function readWithinLimit(path: string, limits?: Partial<Limits>, name = shownPath(path)): Uint8Array {
  const limit = limits?.fileSize ?? DEFAULT_LIMITS.fileSize;
  return onDisk("read", path, () => {
    if (statSync(path).size > limit) fail(limitExceeded, { name, source: "" }, "fileSize", limit);
    return readFileSync(path);
  });
}

/** The real path of the file `name` in `folder`, unless `..` or a link takes it out of `bounds`. */
export function confinedFile(folder: string, name: string, bounds: readonly string[]): string | undefined {
  if (isAbsolute(name) || !existsSync(join(folder, name))) return undefined;
  const real = realPath(join(folder, name));
  return bounds.some((bound) => isInside(real, bound)) && statSync(real).isFile() ? real : undefined;
}
