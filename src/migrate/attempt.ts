import type { FileReport } from "../check/result.ts";
import { failureOf } from "../diagnostics/failure.ts";

/** Runs one file's step. A broken file gets a report of its own, and the others go on. */
export function attempt<Result>(
  file: string,
  reports: Map<string, FileReport>,
  step: () => Result,
): Result[] {
  try {
    return [step()];
  } catch (error) {
    reports.set(file, { file, status: "failed", diagnostics: [failureOf(error, file)] });
    return [];
  }
}
