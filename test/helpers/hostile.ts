import { spawnSync } from "node:child_process";

export const repeated = (count: number, part: (number: number) => string) =>
  Array.from({ length: count }, (_, number) => part(number)).join("");

/** Runs a module in a process of its own, with the heap that the default limits must fit. */
export function runInSmallHeap(script: string) {
  const args = ["--max-old-space-size=512", "--input-type=module", "-e", script];
  return spawnSync(process.execPath, args, { encoding: "utf8" });
}
