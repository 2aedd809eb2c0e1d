import type { LoopProperty } from "../ast/index.ts";

/** What the codemods need to know of a dialect beyond what its printer can write. */
export interface Features {
  /**
   * What a stock modifier does, where it is not alone in that: the PHP function that it equals, or a name
   * that it shares with the same modifier of another dialect.
   */
  readonly modifierMeanings: ReadonlyMap<string, string>;
  /** The same for stock tags. */
  readonly tagMeanings: ReadonlyMap<string, string>;
  /** Its `replace` is `str_replace`, but refuses anything that is not text. */
  readonly replacesText: boolean;
  /** Its `cat` joins any number of arguments, and not the first alone. */
  readonly catTakesMany: boolean;
  /** PHP functions that a call cannot reach on every version, since a modifier that acts otherwise has the name. */
  readonly hiddenFunctions: readonly string[];
  /** How a template can name the `{foreach}` whose properties it reads. */
  readonly loopReferences: readonly LoopProperty["loop"][];
  /** Members of `$_SERVER` that the engine assigns as plain variables. */
  readonly serverVariables: readonly string[];
  /** Every `{config_load}` after a request's first is ignored. */
  readonly loadsConfigOnce: boolean;
  /** It has no operator that joins text, only `|cat` and variables within quotes. */
  readonly joinsByModifier?: true;
}

/** The modifiers that Template Lite took over from Smarty 2, and that later engines have in another way. */
export const BYTE_MEANINGS: Readonly<Record<string, string>> = Object.fromEntries(
  ["count_characters", "count_sentences", "count_words", "escape", "spacify", "strip"].map((name) => [
    name,
    `${name}_bytes`,
  ]),
);

/** A table of meanings. A name alone stands for itself. */
export function meanings(
  same: readonly string[],
  others: Readonly<Record<string, string>> = {},
): Map<string, string> {
  return new Map([...same.map((name) => [name, name] as const), ...Object.entries(others)]);
}
