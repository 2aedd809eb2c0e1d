import type { Bytes } from "../bytes.ts";
import { UnsupportedError } from "../runtime.ts";
import { define, type Definitions } from "./definition.ts";

const REGULAR_VERSION = /^\d[\da-z]*(?:[-._+][\da-z]+)*$/i;

/** By how they start. Numbers rank between `rc` and `pl`, and any other word lowest. */
const STAGES = [/^dev/, /^a/, /^b/, /^(?:RC|rc)/, /^\d/, /^p/];
const NUMBER = 4;

const OPERATORS = new Map(
  Object.entries({
    "< lt": [-1],
    "<= le": [-1, 0],
    "> gt": [1],
    ">= ge": [0, 1],
    "== eq": [0],
    "!= <> ne": [-1, 1],
  }).flatMap(([names, orders]) => names.split(" ").map((name) => [name, orders] as const)),
);

function partsOf(version: Bytes): string[] {
  const isRegular = REGULAR_VERSION.test(version) && !/\d{10}/.test(version);
  if (!isRegular) throw new UnsupportedError("version_compare of an irregular version");
  return version.match(/\d+|[a-z]+/gi) ?? [];
}

const stageOf = (part: string): number => STAGES.findIndex((stage) => stage.test(part));

function compareVersions(left: readonly string[], right: readonly string[]): number {
  for (const [index, part] of left.entries()) {
    const other = right[index];
    // 1.0.1 and 1.0pl1 come after 1.0, and 1.0rc1 before it.
    if (other === undefined) return stageOf(part) >= NUMBER ? 1 : -1;
    const difference = stageOf(part) - stageOf(other) || Number(part) - Number(other);
    if (difference) return Math.sign(difference);
  }
  return left.length === right.length ? 0 : -compareVersions(right, left);
}

export const VERSION_FUNCTIONS: Definitions = {
  version_compare: define(["string", "string", "string|null?"], "mixed", ([left, right, operator]) => {
    const order = compareVersions(partsOf(left), partsOf(right));
    if (operator === undefined) return order;
    const orders = OPERATORS.get(operator);
    if (!orders) throw new UnsupportedError("version_compare with an unknown operator");
    return orders.includes(order);
  }),
};
