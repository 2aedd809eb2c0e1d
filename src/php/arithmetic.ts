import type { Bytes } from "./bytes.ts";
import { toInt, toNumber, typeName } from "./convert.ts";
import { floatOf, INTEGER_BITS, integerOrFloat, isInteger, type PhpNumber, wrap } from "./integer.ts";
import { numericPrefix } from "./numeric-text.ts";
import { PhpError, type PhpRuntime } from "./runtime.ts";
import { type Integer, PhpArray, PhpFloat, PhpObject, type Value } from "./value.ts";

export type Operation = (left: Value, right: Value, php: PhpRuntime) => Value;

/** One side of `left operator right` as a number, with PHP's complaints about what is none. */
function operand(value: Value, operator: string, left: Value, right: Value, php: PhpRuntime): PhpNumber {
  if (typeof value === "number" || value instanceof PhpFloat) return value;
  if (php.version === 5) {
    if (value instanceof PhpArray) throw new PhpError("Unsupported operand types");
    return toNumber(value, php);
  }
  if (typeof value === "string") {
    const prefix = numericPrefix(value, php.version);
    if (prefix?.isWhole === false) php.warn("A non-numeric value encountered");
    if (prefix) return prefix.number;
  } else if (!(value instanceof PhpArray || value instanceof PhpObject)) {
    return toNumber(value, php);
  }
  throw new PhpError(`Unsupported operand types: ${typeName(left)} ${operator} ${typeName(right)}`);
}

function onNumbers(
  operator: string,
  calculate: (left: PhpNumber, right: PhpNumber, php: PhpRuntime) => Value,
): Operation {
  return (left, right, php) =>
    calculate(operand(left, operator, left, right, php), operand(right, operator, left, right, php), php);
}

function onIntegers(
  operator: string,
  calculate: (left: Integer, right: Integer, php: PhpRuntime) => Value,
): Operation {
  return (left, right, php) => {
    const integer = (value: Value): Integer => {
      if (php.version === 8) operand(value, operator, left, right, php);
      return toInt(value, php);
    };
    return calculate(integer(left), integer(right), php);
  };
}

function overflowingToFloat(
  operator: string,
  rough: (left: number, right: number) => number,
  exact: (left: bigint, right: bigint) => bigint,
): Operation {
  return onNumbers(operator, (left, right, php) => {
    const result = rough(floatOf(left), floatOf(right));
    if (!isInteger(left) || !isInteger(right)) return new PhpFloat(result);
    if (typeof left === "number" && typeof right === "number" && Number.isSafeInteger(result)) {
      return integerOrFloat(result, php.version);
    }
    const fitted = integerOrFloat(exact(BigInt(left), BigInt(right)), php.version);
    return isInteger(fitted) ? fitted : new PhpFloat(result);
  });
}

function dividedByZero(message: string, php: PhpRuntime): false {
  if (php.version === 8) throw new PhpError(message);
  php.warn("Division by zero");
  return false;
}

function bitwise(operator: "&" | "|" | "^", combine: (left: bigint, right: bigint) => bigint): Operation {
  const onValues = onIntegers(operator, (left, right, php) =>
    wrap(combine(BigInt(left), BigInt(right)), php.version),
  );
  const onTexts = (left: Bytes, right: Bytes): Bytes => {
    const result = Buffer.alloc(Math[operator === "|" ? "max" : "min"](left.length, right.length));
    const byte = (text: Bytes, index: number): bigint => BigInt(text.charCodeAt(index) || 0);
    result.forEach((_, index) => (result[index] = Number(combine(byte(left, index), byte(right, index)))));
    return result.toString("latin1");
  };
  return (left, right, php) => {
    if (typeof left !== "string" || typeof right !== "string") return onValues(left, right, php);
    php.spend("steps", Math.max(left.length, right.length));
    return onTexts(left, right);
  };
}

function shift(operator: string, move: (bits: bigint, distance: bigint) => bigint): Operation {
  return onIntegers(operator, (left, right, php) => {
    if (php.version === 8 && right < 0) throw new PhpError("Bit shift by negative number");
    // PHP 5 leaves the distance to the processor, which reads its five low bits.
    const distance = php.version === 5 ? Number(right) & 31 : Math.min(Number(right), INTEGER_BITS[8]);
    return wrap(move(BigInt(left), BigInt(distance)), php.version);
  });
}

const sum = overflowingToFloat(
  "+",
  (a, b) => a + b,
  (a, b) => a + b,
);

export const add: Operation = (left, right, php) => {
  if (typeof left === "number" && typeof right === "number" && ((left + right) | 0) === left + right) {
    return left + right;
  }
  if (!(left instanceof PhpArray && right instanceof PhpArray)) return sum(left, right, php);
  php.spend("steps", left.size + right.size);
  const union = left.copy();
  for (const [key, value] of right.entries) if (!union.entries.has(key)) union.set(key, value);
  return union;
};

export const subtract = overflowingToFloat(
  "-",
  (a, b) => a - b,
  (a, b) => a - b,
);

export const multiply = overflowingToFloat(
  "*",
  (a, b) => a * b,
  (a, b) => a * b,
);

const quotient = onNumbers("/", (left, right, php) => {
  if (floatOf(right) === 0) return dividedByZero("Division by zero", php);
  if (typeof left === "number" && typeof right === "number") {
    if (left % right === 0) return integerOrFloat(left / right, php.version);
  } else if (isInteger(left) && isInteger(right) && BigInt(left) % BigInt(right) === 0n) {
    return integerOrFloat(BigInt(left) / BigInt(right), php.version);
  }
  return new PhpFloat(floatOf(left) / floatOf(right));
});

/** PHP 5 looks at the divisor before it refuses an array. */
export const divide: Operation = (left, right, php) => {
  const isArrayByZero =
    php.version === 5 &&
    left instanceof PhpArray &&
    !(right instanceof PhpArray) &&
    floatOf(toNumber(right, php)) === 0;
  return quotient(isArrayByZero ? 0 : left, right, php);
};

export const modulo = onIntegers("%", (left, right, php) => {
  if (right === 0) return dividedByZero("Modulo by zero", php);
  if (typeof left === "number" && typeof right === "number") return (left % right) + 0;
  return wrap(BigInt(left) % BigInt(right), php.version);
});

export const bitAnd = bitwise("&", (a, b) => a & b);
export const bitOr = bitwise("|", (a, b) => a | b);
export const bitXor = bitwise("^", (a, b) => a ^ b);
export const shiftLeft = shift("<<", (bits, distance) => bits << distance);
export const shiftRight = shift(">>", (bits, distance) => bits >> distance);
