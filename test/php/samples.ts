import { textToBytes } from "../../src/php/bytes.ts";
import { integerOrFloat } from "../../src/php/integer.ts";
import { PhpArray, PhpFloat, PhpObject, type PhpVersion, type Value } from "../../src/php/value.ts";

/** Draws the same things on every run. */
export class Dice {
  #state: number;

  constructor(seed: number) {
    this.#state = seed;
  }

  below(bound: number): number {
    this.#state = (Math.imul(this.#state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((this.#state / 2 ** 32) * bound);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)] as Item;
  }

  /** Up to `most` of the pieces, one after another. */
  text(pieces: readonly string[], most: number, glue = ""): string {
    return Array.from({ length: 1 + this.below(most) }, () => this.pick(pieces)).join(glue);
  }
}

export const words = (list: string): string[] => list.trim().split(/\s+/);
const floats = (...values: number[]): PhpFloat[] => values.map((value) => new PhpFloat(value));
const list = (...values: Value[]): PhpArray => PhpArray.list(values);
const record = (values: Record<string, Value>): PhpArray => PhpArray.of(Object.entries(values));

function named(): PhpObject {
  const object = new PhpObject("Named");
  object.methods.set("__tostring", () => "name");
  return object;
}

export const INTEGERS = [0, 0, 1, 1, 2, 2, 3, 4, 5, 8, 10, 16, 65, -1, -2, -3, -7, -20];

export const FLOATS = floats(
  0,
  -0,
  1,
  0.1,
  0.5,
  1.5,
  2.5,
  -0.4,
  -2.5,
  1.005,
  0.285,
  1 / 3,
  1234.5678,
  -1234567.891,
  1e-5,
  1e6,
  1e15,
  1e25,
);

export const TEXTS = [
  ...[
    "",
    "",
    " ",
    " a b ",
    "Hello, World",
    'it\'s a "test" <b>&amp;</b>',
    "one two-three\nfour\r\n",
    "a\0b",
    "\xe9t\xe9",
    "\\n\\x41\\",
  ],
  ...words(
    "a a b l A abc abd ABC 0 1 12 007 1.5 -3 1e3 a,b,,c , a..f a10 a2 /x/y.tar.gz .z/ ~a+b%20c ff YWJj",
  ),
  ...["Élan été", "привет Мир", "Straße €", "中文"].map(textToBytes),
];

export const ARRAYS = [
  list(),
  list(1),
  list(3, 1, 2),
  list("b", "a", "c"),
  list("a10", "a9", "B1"),
  list(0, "0", "", null, false, "a", 1, "1", new PhpFloat(1.5)),
  record({ b: 2, a: "x", c: null }),
  PhpArray.of([
    [5, "a"],
    ["k", "b"],
    [2, "12"],
  ]),
  list(record({ a: 1, b: "x" }), record({ a: 2 }), list()),
];

/** Values on the edges of PHP's rules of conversion. */
export function awkwardValues(version: PhpVersion): Value[] {
  const edges = [2n ** 31n - 1n, -(2n ** 31n), 2n ** 53n + 1n, 2n ** 63n - 1n, -(2n ** 63n)];
  return [
    ...[null, true, false, 0, 1, -1, 2, 7, 64, "", " ", " 1", "1 ", "\xff"],
    ...edges.map((edge) => integerOrFloat(edge, version)),
    ...floats(0, -0, 1, -1.5, 0.1, 3e9, 1e10, -1e10, 1e19, 1e100, Infinity, NaN),
    ...words(`0 1 -1 01 1.0 .5 1. 1e3 1e 1e999 0x1A 12abc abc ABC Az zz a9 name - 2147483648 -2147483648
      9223372036854775807 9223372036854775808 9223372036854775809`),
    ...[list(), list(1), list("1"), list(1, 2), record({ a: 1 }), named(), new PhpObject("stdClass")],
  ];
}
