import { isNumeric } from "../php/convert.ts";
import { createRuntime } from "../php/runtime.ts";
import { PhpArray, PhpFloat, PhpObject, type Value } from "../php/value.ts";

/** The kinds of value that an expression may have, one bit each. Values of one kind behave alike in PHP. */
export type Kinds = number;

export const NULL = 1 << 0;
export const FALSE = 1 << 1;
const TRUE = 1 << 2;
export const ZERO = 1 << 3;
export const POSITIVE = 1 << 4;
export const NEGATIVE = 1 << 5;
export const FLOAT = 1 << 6;
export const BLANK = 1 << 7;
export const NUMERIC_TEXT = 1 << 8;
export const WORDS = 1 << 9;
export const LIST = 1 << 10;
const RECORD = 1 << 11;
export const OBJECT = 1 << 12;

export const BOOLEAN = FALSE | TRUE;
export const COUNT = ZERO | POSITIVE;
export const INTEGER = COUNT | NEGATIVE;
export const NUMBER = INTEGER | FLOAT;
export const TEXT = BLANK | NUMERIC_TEXT | WORDS;
export const ARRAY = LIST | RECORD;
const NOTHING = NULL | FALSE | BLANK;

/** What the application is assumed to pass where a template expects each of these: see docs/equivalence.md. */
export const ASSUMED = {
  text: NOTHING | TRUE | TEXT,
  number: NOTHING | NUMBER | NUMERIC_TEXT,
  array: NOTHING | ARRAY,
} as const;

const EXAMPLES: readonly (readonly [Kinds, readonly Value[]])[] = [
  [NULL, [null]],
  [FALSE, [false]],
  [TRUE, [true]],
  [ZERO, [0]],
  [POSITIVE, [1, 3, 1000]],
  [NEGATIVE, [-1, -1000]],
  [FLOAT, [new PhpFloat(0), new PhpFloat(0.5), new PhpFloat(-2.5)]],
  [BLANK, [""]],
  [NUMERIC_TEXT, ["0", "0.00", "1", "3", "-2", "0.5"]],
  [WORDS, ["word", "3 pcs", "1 pc", "-"]],
  [LIST, [new PhpArray(), PhpArray.list([1])]],
  [RECORD, [PhpArray.of([["key", 1]])]],
];

const PHP = createRuntime(8);

export function isOnly(kinds: Kinds, allowed: Kinds): boolean {
  return (kinds & ~allowed) === 0;
}

export function kindOf(value: Value): Kinds {
  if (value === null) return NULL;
  if (typeof value === "boolean") return value ? TRUE : FALSE;
  if (typeof value === "string") return value === "" ? BLANK : isNumeric(value, PHP) ? NUMERIC_TEXT : WORDS;
  if (value instanceof PhpArray) return value.isList() ? LIST : RECORD;
  if (value instanceof PhpObject) return OBJECT;
  if (value instanceof PhpFloat) return FLOAT;
  return value > 0 ? POSITIVE : value < 0 ? NEGATIVE : ZERO;
}

/** Values on which to try two forms of an expression against each other. */
export function examplesOf(kinds: Kinds): Value[] {
  return EXAMPLES.flatMap(([kind, values]) => (kinds & kind ? values : []));
}
