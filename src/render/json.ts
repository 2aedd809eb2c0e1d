import { createRequire } from "node:module";
import type * as Jsonc from "jsonc-parser";
import { invalidSample } from "../diagnostics/catalogue/render.ts";
import { type Limits, limitExceeded } from "../diagnostics/limits.ts";
import type { Place } from "../diagnostics/position.ts";
import { fail } from "../diagnostics/template-error.ts";
import { type Bytes, bytesToText } from "../php/bytes.ts";
import { PhpArray, PhpFloat, PhpObject, type Value } from "../php/value.ts";
import { DEFAULT_CLASS, OBJECT_MARK } from "./values.ts";

const FAULTS: Readonly<Partial<Record<ReturnType<typeof Jsonc.printParseErrorCode>, string>>> = {
  PropertyNameExpected: "a key in double quotes is missing",
  ValueExpected: "a value is missing",
  ColonExpected: "a colon is missing",
  CommaExpected: "a comma is missing",
  CloseBraceExpected: "a `}` is missing",
  CloseBracketExpected: "a `]` is missing",
  EndOfFileExpected: "more follows the end of the data",
  InvalidCommentToken: "JSON has no comments",
  UnexpectedEndOfString: "a string is never closed",
};

/** By their memory: data is held as it was read, and again as PHP's values. */
const STEPS_FOR_A_VALUE = 2;
export const STEPS_FOR_A_CONTAINER = 10;

function numberFrom(literal: string): number | bigint | PhpFloat {
  const number = Number(literal);
  if (/[.e]/i.test(literal)) return Number.isInteger(number) ? new PhpFloat(number) : number;
  return Number.isSafeInteger(number) || !Number.isFinite(number) ? number : BigInt(literal);
}

/** Reads JSON as PHP does, and `JSON.parse` does not: keys keep their order, and `1.0` stays a float. */
export function parseJson({ name, source }: Place, { nesting, steps }: Limits): unknown {
  // Loaded on first use: most runs have no data file.
  const jsonc = createRequire(import.meta.url)("jsonc-parser") as typeof Jsonc;
  const placeAt = (start: number, length: number): Place => ({
    name,
    source,
    range: { start, end: start + length },
  });
  const root: unknown[] = [];
  const open: (unknown[] | Map<string, unknown>)[] = [root];
  let key = "";
  let spent = 0;
  const add = (value: unknown, offset: number, cost = STEPS_FOR_A_VALUE): void => {
    if ((spent += cost) > steps) fail(limitExceeded, placeAt(offset, 1), "steps", steps);
    const container = open.at(-1);
    if (Array.isArray(container)) container.push(value);
    else container?.set(key, value);
  };
  const begin = (container: unknown[] | Map<string, unknown>, offset: number): void => {
    if (open.length > nesting) fail(limitExceeded, placeAt(offset, 1), "nesting", nesting);
    add(container, offset, STEPS_FOR_A_CONTAINER);
    open.push(container);
  };
  const visitor: Jsonc.JSONVisitor = {
    onObjectBegin: (offset) => begin(new Map(), offset),
    onArrayBegin: (offset) => begin([], offset),
    onObjectEnd: () => open.pop(),
    onArrayEnd: () => open.pop(),
    onObjectProperty: (property) => (key = property),
    onLiteralValue: (value: unknown, offset, length) =>
      add(typeof value === "number" ? numberFrom(source.slice(offset, offset + length)) : value, offset),
    onError: (code, offset, length) =>
      fail(
        invalidSample,
        placeAt(offset, length),
        FAULTS[jsonc.printParseErrorCode(code)] ?? "this is not JSON",
      ),
  };
  jsonc.visit(source, visitor, { disallowComments: true });
  return root[0];
}

/** A byte that is not UTF-8 comes out as the escape of its lone surrogate, which reads back as that byte. */
const quote = (bytes: Bytes): string => JSON.stringify(bytesToText(bytes));

function floatLiteral(float: number): string {
  if (Number.isNaN(float)) return "null";
  if (!Number.isFinite(float)) return float > 0 ? "1e999" : "-1e999";
  const text = Object.is(float, -0) ? "-0" : String(float);
  return /[.e]/.test(text) ? text : `${text}.0`;
}

function membersOf(object: PhpObject): (readonly [Bytes, Value])[] {
  return [
    [OBJECT_MARK, object.className === DEFAULT_CLASS || object.className],
    ...object.properties,
    ...Array.from(object.methods, ([name, method]) => [`${name}()`, method([])] as const),
  ];
}

/** The reverse of `parseJson` followed by `toValue`. */
export function printJson(value: Value, indent = ""): string {
  if (typeof value === "string") return quote(value);
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof PhpFloat) return floatLiteral(value.value);
  const inner = `${indent}  `;
  const isList = value instanceof PhpArray && value.isList();
  const lines = (value instanceof PhpArray ? [...value.entries] : membersOf(value)).map(
    ([key, item]) => inner + (isList ? "" : `${quote(String(key))}: `) + printJson(item, inner),
  );
  const body = lines.length === 0 ? "" : `\n${lines.join(",\n")}\n${indent}`;
  return isList ? `[${body}]` : `{${body}}`;
}
