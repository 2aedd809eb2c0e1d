import { fileURLToPath } from "node:url";
import { runProgram } from "../../src/cli/program.ts";
import type { Stream } from "../../src/cli/terminal.ts";
import type { FileReport } from "../../src/check/result.ts";
import type { PluginUse } from "../../src/migrate/types.ts";

/** The built command, for what only a real process shows. */
export const BUILT_CLI = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));

interface Outcome {
  status: number;
  out: string;
  err: string;
  bytes: Buffer;
}

interface Surroundings {
  env?: Record<string, string>;
  isTerminal?: boolean;
}

/** Runs a command line in this process. A string is split at its spaces. */
export async function cli(
  line: string | string[],
  { env = {}, isTerminal = false }: Surroundings = {},
): Promise<Outcome> {
  const [out, err]: [Buffer[], Buffer[]] = [[], []];
  const stream = (chunks: Buffer[]): Stream => ({
    isTerminal,
    width: 120,
    write: (content) => void chunks.push(Buffer.from(content)),
  });
  const args = typeof line === "string" ? line.split(" ").filter(Boolean) : line;
  const status = await runProgram(args, { out: stream(out), err: stream(err), env });
  const bytes = Buffer.concat(out);
  return { status, out: bytes.toString(), err: Buffer.concat(err).toString(), bytes };
}

interface JsonReport {
  version: number;
  from: string;
  to: string;
  plugins: PluginUse[];
  reports: (FileReport & { paths: { before?: string; after?: string; witness?: string } })[];
}

export async function reportOf(line: string): Promise<JsonReport> {
  const { out, err } = await cli(`${line} --format json`);
  if (out === "") throw new Error(err);
  return JSON.parse(out) as JsonReport;
}

/** Each file's status, followed by the codes of its warnings and errors. */
export async function statuses(line: string): Promise<Record<string, string>> {
  const { reports } = await reportOf(line);
  return Object.fromEntries(
    reports.map(({ file, status, diagnostics }) => [
      file,
      [status, ...diagnostics.filter(({ severity }) => severity !== "note").map(({ code }) => code)].join(
        " ",
      ),
    ]),
  );
}
