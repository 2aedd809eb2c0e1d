import type { Run } from "./run.ts";
import { type TextOptions, textReport } from "./text.ts";

export interface Format {
  /** What the name of a `--report` file ends in. */
  readonly suffixes: readonly string[];
  readonly write: (run: Run, options: TextOptions) => string | Promise<string>;
}

/** Every report format, for `--format` and `--report` alike. All but text are loaded when they are used. */
export const FORMATS = {
  text: { suffixes: [".txt", ".log"], write: textReport },
  sarif: {
    suffixes: [".sarif", ".sarif.json"],
    write: async (run) => (await import("./sarif.ts")).sarifReport(run),
  },
  json: { suffixes: [".json"], write: async (run) => (await import("./json.ts")).jsonReport(run) },
  junit: { suffixes: [".xml"], write: async (run) => (await import("./junit.ts")).junitReport(run) },
  html: {
    suffixes: [".html", ".htm"],
    write: async (run) => (await import("./html/index.ts")).htmlReport(run),
  },
  github: { suffixes: [], write: async (run) => (await import("./github.ts")).githubReport(run) },
} satisfies Record<string, Format>;

type FormatName = keyof typeof FORMATS;

export const FORMAT_NAMES = Object.keys(FORMATS) as readonly FormatName[];

export function formatOfFile(path: string): Format | undefined {
  return Object.values<Format>(FORMATS).find(({ suffixes }) =>
    suffixes.some((suffix) => path.toLowerCase().endsWith(suffix)),
  );
}
