import type { DialectName } from "../../src/ast/index.ts";
import { PhpArray, PhpFloat, PhpObject, type Value } from "../../src/php/value.ts";
import { supportName } from "../../src/support/names.ts";
import { OFFERED, type SupportKind } from "../../src/support/offered.ts";
import {
  CONTENTS,
  FOR_PHP_5,
  MODIFIERS,
  OPERATORS,
  type Pool,
  type Signature,
  TAGS,
  VAGUE_DATES,
} from "./arguments.ts";

/** One use of something that the library offers, by the source's name for it. */
export interface Call {
  readonly kind: SupportKind | "operator";
  readonly name: string;
  /** A modifier's value and arguments, or a tag's attributes. */
  readonly values: PhpArray;
  readonly content?: string;
}

/** The same calls on every run: `count` for each thing that is offered of `from`. */
export function inventCalls(
  from: DialectName,
  count: number,
  offered = OFFERED[from],
  operators: Iterable<readonly [string, Signature]> = OPERATORS,
): Call[] {
  let seed = 1;
  const below = (limit: number): number => (seed = (seed * 48271) % 0x7fffffff) % limit;
  const pick = (pool: Pool): Value => pool[below(pool.length)] ?? null;
  const find = <Row>(table: ReadonlyMap<string, Row>, kind: string, name: string): Row => {
    const row = table.get(`${kind}:${name}`) ?? table.get(`${from}:${name}`) ?? table.get(name);
    if (row === undefined) throw new Error(`arguments.ts has nothing for ${name}.`);
    return row;
  };
  const argumentsFor = ({ needs, pools }: Signature): PhpArray =>
    PhpArray.list(pools.slice(0, needs + below(pools.length - needs + 1)).map(pick));
  const attributesFor = (pools: Record<string, Pool>): PhpArray => {
    const given = Object.entries(pools).filter(([name]) => name.endsWith("!") || below(3) === 0);
    if (below(2) === 0) given.reverse();
    return PhpArray.of(given.map(([name, pool]) => [name.replace("!", ""), pick(pool)]));
  };

  const calls: Call[] = [];
  const add = (kind: Call["kind"], name: string, values: () => PhpArray): void => {
    for (let made = 0; made < count; made++) {
      calls.push({ kind, name, values: values(), content: CONTENTS[below(CONTENTS.length)] });
    }
  };
  for (const kind of ["modifier", "call"] as const) {
    for (const name of offered[kind])
      add(kind, name, () => argumentsFor(FOR_PHP_5.get(name) ?? find(MODIFIERS, kind, name)));
  }
  add("modifier", "date_format", () => argumentsFor(VAGUE_DATES));
  for (const kind of ["function", "block"] as const) {
    for (const name of offered[kind]) add(kind, name, () => attributesFor(find(TAGS, kind, name)));
  }
  for (const [name, signature] of operators) {
    if (name !== "html_escape" || from === "smarty" || from === "fenom")
      add("operator", name, () => argumentsFor(signature));
  }
  return calls;
}

export function convertedName({ kind, name }: Call, from: DialectName, to: DialectName): string {
  return kind === "operator" ? name : (supportName(kind, name, from, to) ?? "");
}

/** PHP source for a value, which PHP 5.2 reads too. */
export function toPhp(value: Value): string {
  if (typeof value === "string") {
    return `"${value.replace(/[^ -~]|["$\\]/g, (byte) => `\\x${Buffer.from(byte, "latin1").toString("hex")}`)}"`;
  }
  if (value instanceof PhpFloat) return `(float) "${value.value}"`;
  if (value instanceof PhpObject) throw new Error("Calls hold no objects.");
  if (!(value instanceof PhpArray)) return String(value);
  return `array(${[...value.entries].map(([key, item]) => `${toPhp(key)} => ${toPhp(item)}`).join(", ")})`;
}

export const describeCall = ({ kind, name, values, content = "" }: Call): string =>
  `${kind} ${name} ${toPhp(values)}${kind === "block" ? ` ${toPhp(content)}` : ""}`;
