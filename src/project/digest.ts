import { createHash } from "node:crypto";
import { closeSync, openSync, readSync } from "node:fs";
import { onDisk } from "./errors.ts";

const CHUNK_SIZE = 256 * 1024;

let chunk: Buffer | undefined;

export function digestOf(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

/** Reads in chunks, since a template folder may also hold a video. */
export function digestOfFile(path: string): string {
  const buffer = (chunk ??= Buffer.allocUnsafe(CHUNK_SIZE));
  return onDisk("read", path, () => {
    const hash = createHash("sha256");
    const file = openSync(path, "r");
    try {
      for (let size = readSync(file, buffer); size > 0; size = readSync(file, buffer)) {
        hash.update(buffer.subarray(0, size));
      }
    } finally {
      closeSync(file);
    }
    return hash.digest("hex");
  });
}
