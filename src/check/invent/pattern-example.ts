import type { Bytes } from "../../php/bytes.ts";

const DELIMITED = /^([^\w\s\\])(.+)[^\w\s\\][imsxuADU]*$/s;
const CLASS_EXAMPLES = new Map(
  Object.entries({
    d: "4",
    w: "w",
    s: " ",
    D: "x",
    W: "-",
    S: "x",
    n: "\n",
    r: "\r",
    t: "\t",
    b: "",
    A: "",
    z: "",
    Z: "",
  }),
);
const ITEM = /(\\.|\[\^?\]?(?:\\.|[^\]])*\]|\((?:\?[:=i])?|.)(?:\{(\d{1,2})(?:,\d*)?\}|([?*+]))?\??/gs;

function exampleOfItem(item: string): Bytes {
  if (item.startsWith("\\")) return CLASS_EXAMPLES.get(item.charAt(1)) ?? item.charAt(1);
  if (item.startsWith("[^")) return ["x", "7", "-", " "].find((text) => !excludes(item, text)) ?? "!";
  if (item.startsWith("[")) return item[1] === "\\" ? exampleOfItem(item.slice(1)) : item.charAt(1);
  if (item === ".") return "x";
  return /^[()^$]/.test(item) ? "" : item;
}

function excludes(negatedClass: string, text: string): boolean {
  const ranges = { x: /x|a-z|\\[wS]/, "7": /7|0-9|\\[dwS]/ };
  return text === "x" || text === "7" ? ranges[text].test(negatedClass) : negatedClass.includes(text);
}

/**
 * Text that a regular expression is likely to match, if `pattern` looks like one. It takes the first of each
 * alternative. The caller tries the text out, so a miss costs nothing.
 */
export function patternExample(pattern: Bytes): Bytes | undefined {
  const body = pattern.length > 500 ? undefined : DELIMITED.exec(pattern)?.[2];
  if (body === undefined) return undefined;
  let example = "";
  let depth = 0;
  /** The depth of the group whose later alternatives are being passed over. */
  let skipping = Infinity;
  for (const [, item = "", count] of body.matchAll(ITEM)) {
    if (item.startsWith("(")) depth++;
    else if (item === ")" && depth-- === skipping) skipping = Infinity;
    else if (item === "|") skipping = Math.min(skipping, depth);
    else if (skipping === Infinity) example += exampleOfItem(item).repeat(Number(count ?? 1));
  }
  return example;
}
