import type { Expression } from "../../ast/index.ts";
import { sameMeaning } from "../../ast/same.ts";
import { type HtmlState, type HtmlToken, IN_TEXT, scanHtml } from "./scanner.ts";

/**
 * One way in which the browser may have read the page so far. There are several after
 * `{if $a}<pre>{/if}`, until they meet again.
 */
export interface Reading {
  readonly state: HtmlState;
  /** The condition that led here, and whether it held. */
  readonly after?: { readonly test: Expression; readonly held: boolean } | undefined;
}

export type Readings = readonly [Reading, ...Reading[]];

export const AT_START: Readings = [{ state: IN_TEXT }];

/** Real templates have two or three. */
const MAX_READINGS = 8;

/** No text holds a CR, so nothing ends this state, and the rest of the file stays as it is. */
const LOST: Readings = [{ state: { ...IN_TEXT, mode: "enclosed", until: "\r" } }];

function isSameState(first: HtmlState, second: HtmlState): boolean {
  return (
    first.mode === second.mode &&
    first.name === second.name &&
    first.isClosing === second.isClosing &&
    first.until === second.until &&
    first.preformatted === second.preformatted &&
    first.depth === second.depth &&
    first.innerHostTags === second.innerHostTags
  );
}

export function isAmong({ state }: Reading, readings: readonly Reading[]): boolean {
  return readings.some((other) => isSameState(state, other.state));
}

export function areInFlow(readings: Readings): boolean {
  return readings.every(({ state }) => state.mode === "text" && state.depth === 0);
}

/** Keeps one reading of each state. It remembers its condition only if all the ways to it agree. */
export function merged(readings: readonly Reading[]): Readings {
  const distinct: Reading[] = [];
  for (const reading of readings) {
    const index = distinct.findIndex(({ state }) => isSameState(state, reading.state));
    const known = distinct[index];
    if (!known) distinct.push(reading);
    else if (known.after?.test !== reading.after?.test || known.after?.held !== reading.after?.held)
      distinct[index] = { state: known.state };
    if (distinct.length > MAX_READINGS) return LOST;
  }
  const [first, ...others] = distinct;
  if (!first) return LOST;
  return others.length === 0 ? [{ state: first.state }] : [first, ...others];
}

/** The readings that are left where `test` did or did not hold: `{if $a}</pre>{/if}` undoes `{if $a}<pre>{/if}`. */
export function given(readings: Readings, test: Expression, held: boolean): Readings {
  const [first, ...others] = readings
    .filter(({ after }) => !after || after.held === held || !sameMeaning(after.test, test))
    .map((reading) => (reading.after ? reading : { state: reading.state, after: { test, held } }));
  return first ? [first, ...others] : readings;
}

const keyOf = (token: HtmlToken): string =>
  `${token.kind} ${token.start} ${token.end} ${"name" in token ? token.name : ""}`;

function inDoubt(token: HtmlToken): HtmlToken {
  return "name" in token ? { ...token, isSure: false } : { ...token, kind: "exact" };
}

/** Reads on through `text`. The tokens are the first reading's, and in doubt where another disagrees. */
export function readOn(
  [first, ...others]: Readings,
  text: string,
  offset: number,
): [readonly HtmlToken[], Readings] {
  const { tokens, state } = scanHtml(text, offset, first.state);
  const own = { state, after: first.after };
  if (others.length === 0) return [tokens, [own]];
  const rivals = others.map(({ state: before, after }) => {
    const scanned = scanHtml(text, offset, before);
    return { state: scanned.state, after, keys: new Set(scanned.tokens.map(keyOf)) };
  });
  const isAgreed = (token: HtmlToken): boolean => rivals.every(({ keys }) => keys.has(keyOf(token)));
  return [tokens.map((token) => (isAgreed(token) ? token : inDoubt(token))), merged([own, ...rivals])];
}
