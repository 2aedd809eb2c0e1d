import type { OptionGroups } from "./options.ts";
import type { Settings } from "./settings.ts";
import type { Terminal } from "./terminal.ts";

export const EXIT = {
  success: 0,
  /** A file failed, or a difference was found. */
  findings: 1,
  /** A wrong call, or an I/O error. */
  error: 2,
} as const;

export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

export interface Context {
  readonly settings: Settings;
  readonly terminal: Terminal;
}

export interface CommandDefinition {
  readonly name: string;
  /** The arguments as commander writes them, such as `<file>` or `[dirs...]`. */
  readonly arguments: string;
  readonly summary: string;
  readonly options: OptionGroups;
  /** Command lines, each with what it does. */
  readonly examples: readonly (readonly [line: string, effect: string])[];
  readonly run: (args: readonly string[], context: Context) => ExitStatus | Promise<ExitStatus>;
}
