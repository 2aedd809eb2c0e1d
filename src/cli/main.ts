import { runProgram } from "./program.ts";
import { processTerminal } from "./terminal.ts";

/** Runs a command line on this process's own streams, and returns the exit status. */
export function main(args: readonly string[]): Promise<number> {
  return runProgram(args, processTerminal());
}
