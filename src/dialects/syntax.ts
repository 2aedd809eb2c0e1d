/**
 * What becomes of one line break directly after a tag. A tag that `defers` compiles to nothing, so the tag
 * before it decides. One that `eatsThenDefers` takes a line break itself, and lets that tag decide on a second.
 */
export type NewlineRule = "eats" | "keeps" | "defers" | "eatsThenDefers";

/** How a dialect's text and tags are told apart. The parser and the printers both read it. */
export interface Syntax {
  /** The reserved variable's name, without `$`. Fenom's is empty: `$.get`. */
  readonly reservedName: string;
  readonly hasCustomDelimiters: boolean;
  /** A left delimiter before white space is text. */
  readonly autoLiteral: boolean;
  /** A right delimiter inside quotes does not end a tag. */
  readonly quotesHideDelimiters: boolean;
  readonly newlineAtFileStart: "eats" | "keeps";
  readonly dropsFinalNewline: boolean;
  /** CRLF and CR in the source are printed as LF. */
  readonly normalizesLineEnds: boolean;
  /**
   * By the tag's name as written: `if`, `/foreach`, `ldelim`. `$` stands for a printed value, `=` for
   * Smarty's short assignment, `*` for a comment and `?` for `<?php ?>`. A name that is not here is a plugin.
   */
  readonly newlineAfterTag: ReadonlyMap<string, NewlineRule>;
  readonly newlineAfterPlugin: { readonly function: NewlineRule; readonly block: NewlineRule };
}

/** Builds `newlineAfterTag` from a space-separated list of tag names for each rule. */
export function newlineRules(names: Partial<Record<NewlineRule, string>>): ReadonlyMap<string, NewlineRule> {
  const lists = Object.entries(names) as [NewlineRule, string][];
  return new Map(lists.flatMap(([rule, list]) => list.split(/\s+/).map((name) => [name, rule] as const)));
}
