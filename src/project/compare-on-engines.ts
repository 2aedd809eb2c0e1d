import { type Engines, checkFileOnEngines } from "../check/engines/index.ts";
import type { FileReport } from "../check/result.ts";
import { type Comparison, createComparer } from "./comparer.ts";

/** Compares each file that was converted on the user's own engines. */
export async function compareOnEngines(
  comparison: Comparison,
  reports: readonly FileReport[],
  engines: Engines,
  onCompared: () => void,
): Promise<FileReport[]> {
  const comparer = createComparer(comparison);
  const before = { site: comparer.before, files: comparison.before };
  const after = { site: comparer.after, files: comparison.after };
  const results: FileReport[] = [];
  for (const report of reports) {
    if (report.status === "failed") results.push(report);
    else {
      const checked = await checkFileOnEngines(report.file, before, after, engines, comparer.checkOptions);
      results.push(comparer.merge(report, checked));
    }
    onCompared();
  }
  return results;
}
