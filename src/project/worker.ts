import { workerData } from "node:worker_threads";
import type { FileReport } from "../check/result.ts";
import { type Comparison, comparingInBoundedMemory } from "./comparer.ts";

// Tinypool puts its own data first.
const [, comparison] = workerData as [unknown, Comparison];
const compare = comparingInBoundedMemory(comparison);

export default function compareBatch(reports: readonly FileReport[]): FileReport[] {
  return reports.map(compare);
}
