import type { ScopedSample } from "../render/sample.ts";

export interface CheckFileOptions {
  /** The user's own data. It is tried first, and may break what invented data assumes. */
  readonly samples?: readonly ScopedSample[];
  /** Varies the part of the invented data that is drawn at random. The same seed gives the same result. */
  readonly seed?: number;
  /** Pass over white space that a browser ignores. */
  readonly ignoreWhitespace?: boolean;
  /** The percentage of a file's branches that must be reached. */
  readonly minCoverage?: number;
  /** The application's plugins that have another name in the new version, by their old names. */
  readonly renamed?: Readonly<Record<string, string>>;
  /** The variables that the new version is given under another name, by their old names. */
  readonly renamedVariables?: Readonly<Record<string, string>>;
}
