import { availableParallelism } from "node:os";
import type { FileReport } from "../check/result.ts";
import { PACKAGE_ROOT } from "../package-root.ts";
import { type Comparison, comparingInBoundedMemory } from "./comparer.ts";

/** The main thread works alone for this many milliseconds, to learn how long the job is. */
const TRIAL_TIME = 400;
/** A worker has to load, and to warm its code up again, so it is started only for this much remaining work. */
const TIME_PER_WORKER = 2500;
/** Each worker holds both versions of the site, and a very large one is to stay under a gigabyte in all. */
const MOST_JOBS_BY_DEFAULT = 4;
const LARGEST_BATCH = 16;

interface CompareOptions {
  /** Threads, the main one included. By default, as many as the job repays. */
  readonly jobs?: number | undefined;
  readonly onCompared: () => void;
}

function workersRepaid(elapsed: number, done: number, left: number): number {
  if (elapsed < TRIAL_TIME || done === 0) return 0;
  const cores = Math.min(availableParallelism(), MOST_JOBS_BY_DEFAULT);
  return Math.min(cores - 1, Math.floor(((elapsed / done) * left) / TIME_PER_WORKER));
}

/** Compares each file on the built-in renderer. The result is the same on any number of threads. */
export async function compareAll(
  comparison: Comparison,
  reports: readonly FileReport[],
  { jobs, onCompared }: CompareOptions,
): Promise<FileReport[]> {
  const compare = comparingInBoundedMemory(comparison);
  const results = [...reports];
  let next = 0;
  const store = (index: number, report: FileReport): void => {
    results[index] = report;
    onCompared();
  };
  const compareNext = (): void => {
    const report = reports[next++];
    if (report) store(next - 1, compare(report));
  };

  const start = Date.now();
  let workers = Math.min((jobs ?? 1) - 1, reports.length - 1);
  while (workers <= 0 && next < reports.length) {
    compareNext();
    if (jobs === undefined) workers = workersRepaid(Date.now() - start, next, reports.length - next);
  }
  if (next >= reports.length) return results;

  const { Tinypool } = await import("tinypool");
  const pool = new Tinypool({
    filename: new URL("dist/worker.js", PACKAGE_ROOT).href,
    minThreads: workers,
    maxThreads: workers,
    // With a second batch waiting, a worker is not idle while the main thread is busy with a file.
    concurrentTasksPerWorker: 2,
    workerData: comparison,
  });
  const feedWorker = async (): Promise<void> => {
    while (next < reports.length) {
      const first = next;
      next += Math.min(LARGEST_BATCH, Math.ceil((reports.length - next) / (8 * (workers + 1))));
      const batch = (await pool.run(reports.slice(first, next))) as FileReport[];
      batch.forEach((report, offset) => store(first + offset, report));
    }
  };
  const workHere = async (): Promise<void> => {
    while (next < reports.length) {
      compareNext();
      await new Promise(setImmediate);
    }
  };
  try {
    await Promise.all([...Array.from({ length: 2 * workers }, feedWorker), workHere()]);
    return results;
  } finally {
    next = reports.length;
    await pool.destroy();
  }
}
