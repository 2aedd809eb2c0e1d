import { defineDiagnostic } from "./diagnostic.ts";
import { rendering } from "./example.ts";

/** Bounds on the work that one template may cause. The defaults lie far above real use. */
export interface Limits {
  /** Bytes in one template, config or data file. */
  readonly fileSize: number;
  /** Blocks within blocks, and brackets or operators within one another. */
  readonly nesting: number;
  /** Includes, macro calls and `eval` within one another. */
  readonly callDepth: number;
  /** Tags, loop passes and array elements in one render; also the size of one conversion or check. */
  readonly steps: number;
  /** Bytes in one value. */
  readonly stringSize: number;
  /** Bytes that one render prints. */
  readonly outputSize: number;
  /** Milliseconds that the regular expressions of one render may take. */
  readonly patternTime: number;
  /** Milliseconds that the conversion of one file may take. */
  readonly convertTime: number;
  /** Milliseconds that the check of one file may take, without the renders of real engines. */
  readonly checkTime: number;
}

export const DEFAULT_LIMITS: Limits = {
  fileSize: 16 * 1024 * 1024,
  nesting: 200,
  callDepth: 100,
  steps: 2_000_000,
  stringSize: 16 * 1024 * 1024,
  outputSize: 32 * 1024 * 1024,
  patternTime: 1000,
  convertTime: 10_000,
  checkTime: 5000,
};

/** Every pass over a tree recurses, so no setting can raise `nesting` past what the stack holds. */
const MOST_NESTING = 1000;

export function withDefaults(given?: Partial<Limits>): Limits {
  if (!given) return DEFAULT_LIMITS;
  const limits = { ...DEFAULT_LIMITS, ...given };
  return { ...limits, nesting: Math.min(limits.nesting, MOST_NESTING) };
}

export const limitExceeded = defineDiagnostic({
  code: "limit-exceeded",
  severity: "error",
  title: "A limit was passed",
  message: (limit: keyof Limits, value: number) => `This goes past the \`${limit}\` limit of ${value}.`,
  advice: "If the template is meant to do this much, raise the limit under [limits] in tpl-migrate.ini.",
  example: rendering("smarty", "{while true}x{/while}"),
});
