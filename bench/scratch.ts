import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { encode } from "../src/php/bytes.ts";

/** Runs `work` on a temporary folder that holds `files`. */
export function inScratchFolder<Result>(
  files: Readonly<Record<string, string>>,
  work: (folder: string) => Result,
): Result {
  const folder = mkdtempSync(join(tmpdir(), "tpl-migrate-bench-"));
  try {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), encode(text));
    }
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
