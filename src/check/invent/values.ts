import type { Kind, Shape } from "../../analysis/shapes/shape.ts";
import { type Bytes, textToBytes } from "../../php/bytes.ts";
import { type Choice, fill, numberChoice } from "./choice.ts";

export const BLANKS: readonly Choice[] = [undefined, "", null];

const MARKUP = textToBytes(` <i>"é"</i> & O'n`);

/** Text for each kind of modifier to work on. No tag in it changes how a browser reads white space. */
export const TEXTS: readonly Bytes[] = [
  '  first LINE of 2nd-rate  text.\nA [b]bold[/b]\tone? <a href="/x">it\'s</a> 5 &amp; 6!\r\n\nc:\\ ~50% +a_b@x.org/?q=1#z \n',
  "éa Straße Привет, 世界 😀 and a good many more Words, that run on for longer than any line would; then stop",
].map(textToBytes);

/** Valid in Windows-1251, Latin-1 and GBK, and not in UTF-8. */
export const EIGHT_BIT_TEXT: Bytes = "\xcf\xf0\xe8\xe2 <\xe5\xf2> '\xb5\xc4\"";

/** Sorts after any word that a template would compare with. */
export const LAST_TEXT: Bytes = "~z";

export const NUMBERS: readonly Choice[] = [0, numberChoice(1234.5678), -3, "7", 1, false];

export const DATES: readonly Choice[] = ["2006-01-05 04:07:09", 0, "20061125193842", "1169999999"];

/** Template Lite reads a timestamp as a time of day if it can, and none from here on has valid minutes. */
const FIRST_TIMESTAMP = 1_170_000_000;

const LETTERS = "abcdefghijklmnopqrstuvwxyz";
const MAX_TEXT_LENGTH = 5000;

export function listDepth(shape: Shape | undefined): number {
  return shape ? listDepth(shape.parent) + Number(shape.step === "element") : 0;
}

function typicalKey(shape: Shape, row: number): Choice {
  return shape.kind === "number" ? 7 + ((row * 5) % 131) : `key ${row + 1}${MARKUP}`;
}

function typicalText({ path, traits, formatted }: Shape, row: number): Bytes {
  const label = textToBytes(path.replace(/^\.(data\.)?|\[\]/g, "").replace(/->|::/g, "."));
  const ending = traits.has("key") ? "" : MARKUP + " %s".repeat(formatted);
  return label + (row === 0 ? "" : ` ${row + 1}`) + ending;
}

/** The everyday value of an input in one row of its list. Inputs and rows differ, so that a mix-up shows. */
export function typical(shape: Shape, row = 0, kind: Kind | undefined = shape.kind): Choice {
  const { traits } = shape;
  if (shape.step === "key") return row;
  if (kind === "absent") return undefined;
  if (kind === "array" || kind === "object") {
    if (traits.has("innermost")) return fill(0);
    const depth = listDepth(shape);
    return fill(Math.max(depth === 0 ? 3 : depth < 3 ? 2 : 1, depth < 2 ? shape.passes : 0));
  }
  const [fileName] = shape.fileNames;
  if (fileName !== undefined) return textToBytes(fileName);
  const salt = shape.salt + row * 7;
  if (kind === "date") return FIRST_TIMESTAMP + ((salt + row * 1_000_003) % 29_000_000);
  if (kind === "number")
    return traits.has("bound") ? Math.max(2 + (salt % 4), shape.passes) : 2 + (salt % 47);
  // A real plugin can take this for text or for a number.
  if (traits.has("handed") && !traits.has("text") && !traits.has("key")) return String(100 + (salt % 9900));
  return (shape.texts[row] ??= typicalText(shape, row));
}

/** The key of one row of a list that is not numbered from 0. */
export function keyOf(list: Shape, row: number): Choice {
  return typicalKey(list.find("key") ?? list, row);
}

export function textOfLength(length: number, word: Bytes = LETTERS): Bytes {
  return "".padEnd(Math.min(length, MAX_TEXT_LENGTH), word);
}

/** Text that ends just before, at and after a length at which a modifier cuts, in letters, words and UTF-8. */
export function textsAround(length: number): Bytes[] {
  if (!Number.isInteger(length) || length < 1 || length > MAX_TEXT_LENGTH) return [];
  return [
    textOfLength(length + 1),
    textOfLength(length),
    textOfLength(length + 9, "ab cde f "),
    textToBytes(textOfLength(length, "aéя")),
    `${textOfLength(length - 2)} yz`,
  ];
}

export function numbersAround(value: number): Choice[] {
  const step = Number.isInteger(value) ? 1 : 0.01;
  return [value, value + step, value - step].map((near) => numberChoice(Number(near.toPrecision(12))));
}

export function sizesAround(size: number): Choice[] {
  return [size, size + 1, size - 1]
    .filter((near) => Number.isInteger(near) && near >= 0 && near < 1000)
    .map((near) => fill(near));
}

/** What to try for an input when nothing in the template suggests more. */
export function basics(shape: Shape): Choice[] {
  switch (shape.kind) {
    case "array":
      return [fill(0), fill(1), fill(2), fill(3, true), fill(6), ...BLANKS];
    case "object":
      return [...BLANKS];
    case "date":
      return [...DATES, FIRST_TIMESTAMP * 1.8, ...BLANKS];
    case "number":
      return [0, 1, 2, 3, 4, 5, 6, 10, 100, 1000, ...NUMBERS, ...BLANKS];
    default:
      return [
        ...[...shape.fileNames].map(textToBytes),
        "",
        "0",
        "a",
        LAST_TEXT,
        1,
        true,
        false,
        ...TEXTS,
        ...BLANKS,
      ];
  }
}
