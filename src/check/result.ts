import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Position } from "../diagnostics/position.ts";

/** An `equivalent` file has no known or suspected difference; `review` may have one; `failed` has no result. */
export type Status = "equivalent" | "review" | "failed";

export interface UnreachedBranch extends Position {
  /** Such as "`{elseif}` on line 4 is never true". */
  readonly description: string;
}

export interface Coverage {
  readonly branches: number;
  readonly reached: number;
  readonly unreached: readonly UnreachedBranch[];
}

/** What one version did with a witness's data. */
export interface Outcome {
  readonly output?: string;
  /** Why there is no output. */
  readonly error?: string;
  /** The tag or text that printed the first differing byte, or that failed. */
  readonly at?: Position & { readonly file: string };
}

/** The least data found on which two versions of a template differ. */
export interface Witness {
  /** The content of a file that `render --data` takes. */
  readonly sample: string;
  readonly origin: "invented" | "sample";
  readonly before: Outcome;
  readonly after: Outcome;
}

/** What a migration, a codemod or a check found for one file. It is plain data, and survives JSON. */
export interface FileReport {
  readonly file: string;
  readonly status: Status;
  readonly diagnostics: readonly Diagnostic[];
  /** Absent unless both versions were rendered and compared. */
  readonly checked?: {
    readonly by: "built-in" | "engines";
    readonly dataSets: number;
    readonly coverage: Coverage;
  };
  readonly witness?: Witness;
}
