import { Signal } from "../../diagnostics/signal.ts";

/** Whether a byte, or with the `u` flag a code point, belongs to a set. */
export type CharacterTest = (code: number) => boolean;

export type Anchor = "start" | "lineStart" | "end" | "endOrFinalBreak" | "lineEnd" | "searchStart";

export type Greed = "greedy" | "lazy" | "possessive";

export type PatternNode =
  | { readonly type: "character"; readonly test: CharacterTest }
  | { readonly type: "sequence"; readonly items: readonly PatternNode[] }
  | { readonly type: "choice"; readonly options: readonly PatternNode[] }
  | { readonly type: "capture"; readonly group: number; readonly body: PatternNode }
  | {
      readonly type: "repeat";
      readonly body: PatternNode;
      readonly min: number;
      readonly max: number;
      readonly greed: Greed;
    }
  | { readonly type: "atomic"; readonly body: PatternNode }
  | { readonly type: "look"; readonly behind: boolean; readonly negated: boolean; readonly body: PatternNode }
  | { readonly type: "anchor"; readonly anchor: Anchor }
  | { readonly type: "boundary"; readonly negated: boolean; readonly isWord: CharacterTest }
  | { readonly type: "reference"; readonly group: number | string; readonly caseless: boolean }
  | { readonly type: "resetStart" };

export interface ParsedPattern {
  readonly root: PatternNode;
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
  readonly isUnicode: boolean;
}

/** PCRE would refuse the pattern, which PHP reports as a warning. */
export class PatternError extends Signal {}
