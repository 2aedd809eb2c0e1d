import type { Engines } from "../check/engines/index.ts";
import type { FileReport } from "../check/result.ts";
import { compareAll } from "../project/compare.ts";
import type { Comparison } from "../project/comparer.ts";
import type { Context } from "./command.ts";
import { startProgress } from "./progress.ts";

/** Compares the versions as the settings ask: on the real engines, or on the built-in renderer. */
export async function compare(
  comparison: Comparison,
  reports: readonly FileReport[],
  context: Context,
): Promise<FileReport[]> {
  const { engine = [], php, jobs } = context.settings;
  const progress = startProgress(context.terminal.err, "Checking", reports.length);
  const onCompared = (): void => progress.advance();
  let engines: Engines | undefined;
  try {
    if (engine.length === 0) return await compareAll(comparison, reports, { jobs, onCompared });
    const { compareOnEngines } = await import("../project/compare-on-engines.ts");
    const { openEngines } = await import("../check/engines/index.ts");
    engines = await openEngines({ engines: Object.fromEntries(engine), php });
    return await compareOnEngines(comparison, reports, engines, onCompared);
  } finally {
    progress.end();
    await engines?.close();
  }
}
