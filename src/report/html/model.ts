import type { FileReport, Status, Witness } from "../../check/result.ts";
import type { Diagnostic, Severity } from "../../diagnostics/diagnostic.ts";
import type { Position } from "../../diagnostics/position.ts";

/** The id of the element that holds the summary. */
export const SUMMARY_ID = "summary";

/** The id of the element that holds a file's details, as gzipped JSON in base 64. */
export function detailsId(index: number): string {
  return `details-${index}`;
}

/** What the page reads when it opens. It holds no template, so it stays small on a large site. */
export interface Summary {
  readonly command: "migrate" | "check" | "codemod";
  /** The version of tpl-migrate, whose script is in the same file. */
  readonly version: string;
  readonly site: string;
  /** The engines' titles. */
  readonly from: string;
  readonly to: string;
  readonly totals: Readonly<Record<Status | "files" | "checked" | "branches" | "reached", number>>;
  /** The widest first. */
  readonly causes: readonly CauseSummary[];
  readonly files: readonly FileSummary[];
  readonly plugins: readonly PluginSummary[];
  readonly notes: readonly string[];
  readonly setup: readonly string[];
}

export interface CauseSummary {
  readonly code: string;
  readonly severity: Severity;
  readonly title: string;
  readonly advice: string;
  readonly fileCount: number;
}

export interface FileSummary {
  readonly name: string;
  readonly status: Status;
  readonly findings: readonly Pick<Diagnostic, "code" | "severity" | "message">[];
}

export interface PluginSummary {
  readonly kind: string;
  readonly name: string;
  readonly uses: number;
  readonly definedIn?: string;
  readonly renamedTo?: string;
}

export type Side = "before" | "after";

export interface ShownVersion {
  readonly path: string;
  readonly source: string;
}

export interface ShownFinding extends Omit<Diagnostic, "range"> {
  /** Where the marked stretch ends. Absent if the finding is about a whole file. */
  readonly end?: Position;
}

/** What the page unpacks when a file is opened. */
export interface FileDetails extends Partial<Readonly<Record<Side, ShownVersion>>> {
  readonly findings: readonly ShownFinding[];
  readonly checked?: FileReport["checked"];
  readonly witness?: Witness;
  /** The command lines that render the witness. */
  readonly commands: readonly string[];
}
