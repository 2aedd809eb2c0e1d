import * as arithmetic from "./arithmetic.ts";
import type { Bytes } from "./bytes.ts";
import { compare, looseEquals, strictEquals } from "./comparison.ts";
import { toArray, toBool, toBytes, toFloat, toInt, typeName } from "./convert.ts";
import { isInteger, saturate, wrap } from "./integer.ts";
import { parseNumeric } from "./numeric-text.ts";
import { checkStringSize, PhpError, type PhpRuntime } from "./runtime.ts";
import { PhpArray, PhpFloat, PhpObject, type Value } from "./value.ts";

export { compare, looseEquals, strictEquals };
export { peekIndex, readIndex } from "./offsets.ts";

/** `.` */
export function concatenate(left: Value, right: Value, php: PhpRuntime): Bytes {
  const head = toBytes(left, php);
  const tail = toBytes(right, php);
  checkStringSize(head.length + tail.length, php);
  return head + tail;
}

/** PHP's binary operators, for a caller that picks one once and applies it often. */
export const OPERATIONS = {
  "+": arithmetic.add,
  "-": arithmetic.subtract,
  "*": arithmetic.multiply,
  "/": arithmetic.divide,
  "%": arithmetic.modulo,
  "&": arithmetic.bitAnd,
  "|": arithmetic.bitOr,
  "^": arithmetic.bitXor,
  "<<": arithmetic.shiftLeft,
  ">>": arithmetic.shiftRight,
  ".": concatenate,
  "==": looseEquals,
  "!=": (left, right, php) => !looseEquals(left, right, php),
  "===": strictEquals,
  "!==": (left, right, php) => !strictEquals(left, right, php),
  "<": (left, right, php) => compare(left, right, php) < 0,
  "<=": (left, right, php) => compare(left, right, php) <= 0,
  ">": (left, right, php) => compare(right, left, php) < 0,
  ">=": (left, right, php) => compare(right, left, php) <= 0,
  "&&": (left, right) => toBool(left) && toBool(right),
  "||": (left, right) => toBool(left) || toBool(right),
  xor: (left, right) => toBool(left) !== toBool(right),
} satisfies Record<string, arithmetic.Operation>;

export type PhpOperator = keyof typeof OPERATIONS;

export function binary(operator: PhpOperator, left: Value, right: Value, php: PhpRuntime): Value {
  return OPERATIONS[operator](left, right, php);
}

/** Unary `-`, which PHP 5 compiles as `0 - x` and PHP 8 as `x * -1`: they differ on zero. */
export function negate(value: Value, php: PhpRuntime): Value {
  return php.version === 5 ? arithmetic.subtract(0, value, php) : arithmetic.multiply(value, -1, php);
}

function invertBits(value: Value, php: PhpRuntime): Value {
  if (php.version === 5 && value instanceof PhpFloat)
    return ~Number(saturate(Math.trunc(value.value) || 0, 5));
  if (isInteger(value) || value instanceof PhpFloat) return wrap(~BigInt(toInt(value, php)), php.version);
  if (typeof value !== "string") throw new PhpError(`Cannot perform bitwise not on ${typeName(value)}`);
  return arithmetic.bitXor(value, "\xff".repeat(value.length), php);
}

export function unary(operator: "!" | "-" | "+" | "~", value: Value, php: PhpRuntime): Value {
  switch (operator) {
    case "!":
      return !toBool(value);
    case "-":
      return negate(value, php);
    case "+":
      return php.version === 5 ? arithmetic.add(0, value, php) : arithmetic.multiply(value, 1, php);
    case "~":
      return invertBits(value, php);
  }
}

const AFTER_CARRY = new Map([
  ["z", "a"],
  ["Z", "A"],
  ["9", "0"],
]);

/** Counts as Perl does: "a9" becomes "b0", and "zz" becomes "aaa". */
function nextText(text: Bytes): Bytes {
  let carried = "";
  for (let index = text.length - 1; index >= 0; index--) {
    const byte = text.charAt(index);
    const wrapped = AFTER_CARRY.get(byte);
    if (wrapped === undefined) {
      const next = /[a-z\d]/i.test(byte) ? String.fromCharCode(byte.charCodeAt(0) + 1) : byte;
      return text.slice(0, index) + next + carried;
    }
    carried = wrapped + carried;
  }
  return (/^[aA]/.exec(carried)?.[0] ?? "1") + carried;
}

/** The value that `++` or `--` leaves in a variable. */
export function increment(value: Value, operator: "++" | "--", php: PhpRuntime): Value {
  const step = operator === "++" ? 1 : -1;
  if (isInteger(value) || value instanceof PhpFloat) return arithmetic.add(value, step, php);
  if (value === null) return step === 1 ? 1 : null;
  if (typeof value === "string") {
    const number = parseNumeric(value, php.version);
    if (number !== undefined) return arithmetic.add(number, step, php);
    if (step === 1) return nextText(value);
    return value === "" ? -1 : value;
  }
  if (typeof value === "boolean" || php.version === 5) return value;
  throw new PhpError(`Cannot ${step === 1 ? "increment" : "decrement"} ${typeName(value)}`);
}

function toObject(value: Value): PhpObject {
  if (value instanceof PhpObject) return value;
  const object = new PhpObject("stdClass");
  if (value instanceof PhpArray) {
    for (const [key, item] of value.entries) object.properties.set(String(key), item);
  } else if (value !== null) {
    object.properties.set("scalar", value);
  }
  return object;
}

type CastType = "int" | "float" | "string" | "bool" | "array" | "object";

export function cast(to: CastType, value: Value, php: PhpRuntime): Value {
  switch (to) {
    case "int":
      return toInt(value, php);
    case "float":
      return new PhpFloat(toFloat(value, php));
    case "string":
      return toBytes(value, php);
    case "bool":
      return toBool(value);
    case "array":
      return toArray(value, php);
    case "object":
      return toObject(value);
  }
}
