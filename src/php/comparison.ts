import type { Bytes } from "./bytes.ts";
import { toBool, toBytes, toNumber } from "./convert.ts";
import { floatOf, isInteger, type PhpNumber } from "./integer.ts";
import { parseNumeric } from "./numeric-text.ts";
import { LimitError, type PhpRuntime } from "./runtime.ts";
import { type Key, PhpArray, PhpFloat, PhpObject, type Value } from "./value.ts";

/** What PHP answers, whichever side is which, for values that have no order. */
const UNORDERED = 1;
const AGAINST_NAN = { 5: -1, 8: UNORDERED } as const;
const DIGIT_NINE = 0x39;
const INTEGER_TEXT = /^\s*[+-]?\d+\s*$/;

export function order<Type extends Bytes | number | bigint>(left: Type, right: Type): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

function compareNumbers(left: PhpNumber, right: PhpNumber): number {
  return isInteger(left) && isInteger(right) ? order(left, right) : order(floatOf(left), floatOf(right));
}

function compareTexts(left: Bytes, right: Bytes, php: PhpRuntime): number {
  const a = parseNumeric(left, php.version);
  const b = a === undefined ? undefined : parseNumeric(right, php.version);
  if (a === undefined || b === undefined) return order(left, right);
  const result = compareNumbers(a, b);
  if (result !== 0 || (isInteger(a) && isInteger(b))) return result;
  // Numbers that are equal only because they lost digits are told apart by their text.
  if (!Number.isFinite(floatOf(a))) return order(left, right);
  if (php.version === 5 || !INTEGER_TEXT.test(left) || !INTEGER_TEXT.test(right)) return 0;
  if (isInteger(a)) return -Math.sign(floatOf(b));
  return isInteger(b) ? Math.sign(a.value) : order(left, right);
}

/** PHP 5 reads any text as a number here. PHP 8 turns the number into text unless the text is numeric. */
function compareNumberWithText(number: PhpNumber, text: Bytes, php: PhpRuntime): number {
  const other = php.version === 5 ? toNumber(text, php) : parseNumeric(text, php.version);
  return other === undefined ? order(toBytes(number, php), text) : compareNumbers(number, other);
}

function compareMembers(
  left: ReadonlyMap<Key, Value>,
  right: ReadonlyMap<Key, Value>,
  php: PhpRuntime,
  depth: number,
): number {
  if (left === right) return 0;
  if (left.size !== right.size) return order(left.size, right.size);
  if (depth > php.limits.nesting) throw new LimitError("nesting");
  php.spend("steps", left.size);
  for (const [key, value] of left) {
    const other = right.get(key);
    const result = other === undefined ? UNORDERED : compare(value, other, php, depth + 1);
    if (result !== 0) return result;
  }
  return 0;
}

function compareObjectWith(object: PhpObject, other: PhpNumber | Bytes | PhpArray, php: PhpRuntime): number {
  if (other instanceof PhpArray) return 1;
  if (typeof other === "string") {
    return object.methods.has("__tostring") ? compareTexts(toBytes(object, php), other, php) : 1;
  }
  // As a number, an object is 1.
  return compareNumbers(1, other);
}

/** `<=>`. Values without an order give 1 both ways round, so `a > b` is `compare(b, a) < 0`. */
export function compare(left: Value, right: Value, php: PhpRuntime, depth = 0): number {
  if (typeof left === "number" && typeof right === "number") return order(left, right);
  if (typeof left === "string" && typeof right === "string") return compareTexts(left, right, php);
  if (left === null && typeof right === "string") return order("", right);
  if (right === null && typeof left === "string") return order(left, "");
  if (left === null || right === null || typeof left === "boolean" || typeof right === "boolean") {
    return Number(toBool(left)) - Number(toBool(right));
  }
  if (
    !(left instanceof PhpArray || right instanceof PhpArray) &&
    (isNotANumber(left) || isNotANumber(right))
  ) {
    return AGAINST_NAN[php.version];
  }
  // PHP 5 subtracts, and infinity less infinity is not a number.
  if (php.version === 5 && isInfinite(left) && strictEquals(left, right)) return AGAINST_NAN[5];
  if (left instanceof PhpObject) {
    if (!(right instanceof PhpObject)) return compareObjectWith(left, right, php);
    if (left.className !== right.className) return UNORDERED;
    return compareMembers(left.properties, right.properties, php, depth);
  }
  if (right instanceof PhpObject) return 0 - compareObjectWith(right, left, php);
  if (left instanceof PhpArray) {
    return right instanceof PhpArray ? compareMembers(left.entries, right.entries, php, depth) : 1;
  }
  if (right instanceof PhpArray) return -1;
  if (typeof left !== "string" && typeof right !== "string") return compareNumbers(left, right);

  return typeof left === "string"
    ? 0 - compareNumberWithText(right as PhpNumber, left, php)
    : compareNumberWithText(left, right as Bytes, php);
}

function isInfinite(value: Value): boolean {
  return value instanceof PhpFloat && Math.abs(value.value) === Infinity;
}

function isNotANumber(value: Value): boolean {
  return value instanceof PhpFloat && Number.isNaN(value.value);
}

/** `==` */
export function looseEquals(left: Value, right: Value, php: PhpRuntime): boolean {
  if (typeof left === "string" && typeof right === "string") {
    if (left === right) return true;
    if (left.charCodeAt(0) > DIGIT_NINE || right.charCodeAt(0) > DIGIT_NINE) return false;
  } else if (typeof left === "number" && typeof right === "number") {
    return left === right;
  }
  return compare(left, right, php) === 0;
}

/** `===`. Given the runtime, it counts the elements that it visits as steps. */
export function strictEquals(left: Value, right: Value, php?: PhpRuntime): boolean {
  if (left instanceof PhpFloat) return right instanceof PhpFloat && left.value === right.value;
  if (left === right) return true;
  if (!(left instanceof PhpArray && right instanceof PhpArray) || left.size !== right.size) return false;
  php?.spend("steps", left.size);
  const others = right.entries.entries();
  for (const [key, value] of left.entries) {
    const other = others.next().value;
    if (other?.[0] !== key || !strictEquals(value, other[1], php)) return false;
  }
  return true;
}
