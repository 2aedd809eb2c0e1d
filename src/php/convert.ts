import type { Bytes } from "./bytes.ts";
import { floatText } from "./float-text.ts";
import { floatOf, integerOrFloat, isInteger, type PhpNumber, saturate, truncate } from "./integer.ts";
import { leadingFloat, numericPrefix, parseInteger, parseNumeric } from "./numeric-text.ts";
import { PhpError, type PhpRuntime } from "./runtime.ts";
import {
  type Integer,
  type Key,
  PhpArray,
  PhpFloat,
  PhpObject,
  type PhpVersion,
  type Value,
} from "./value.ts";

const INTEGER_PREFIX = /^[ \t\n\r\v\f]*([+-]?\d+)/;
const CANONICAL_INTEGER = /^(?:0|-?[1-9]\d{0,18})$/;
const BAD_OCTAL = /^[+-]?0[0-7_]*[89][\d_]*$/;
const DIGIT_NINE = 0x39;

/** The name of a value's type in PHP 8's error messages. */
export function typeName(value: Value): string {
  if (value === null) return "null";
  if (typeof value === "string") return "string";
  if (typeof value === "boolean") return "bool";
  if (isInteger(value)) return "int";
  if (value instanceof PhpFloat) return "float";
  return value instanceof PhpArray ? "array" : value.className;
}

export function toBool(value: Value): boolean {
  if (typeof value === "boolean") return value;
  if (typeof value === "string") return value !== "" && value !== "0";
  if (typeof value !== "object") return value !== 0;
  if (value === null) return false;
  if (value instanceof PhpArray) return value.size > 0;
  return value instanceof PhpFloat ? value.value !== 0 : true;
}

export function toBytes(value: Value, php: PhpRuntime): Bytes {
  if (typeof value === "string") return value;
  if (typeof value === "boolean") return value ? "1" : "";
  if (typeof value !== "object") return String(value);
  if (value === null) return "";
  if (value instanceof PhpFloat) return floatText(value.value);
  if (value instanceof PhpArray) {
    if (php.version === 8) php.warn("Array to string conversion");
    return "Array";
  }
  const method = value.methods.get("__tostring");
  if (!method) throw new PhpError(`Object of class ${value.className} could not be converted to string`);
  return toBytes(method([]), php);
}

function objectToNumber(object: PhpObject, type: string, php: PhpRuntime): number {
  if (php.version === 8) php.warn(`Object of class ${object.className} could not be converted to ${type}`);
  return 1;
}

function textToInt(text: Bytes, version: PhpVersion): Integer {
  const number =
    version === 5
      ? parseInteger(INTEGER_PREFIX.exec(text)?.[1] ?? "0", version)
      : (numericPrefix(text, version)?.number ?? 0);
  if (isInteger(number)) return number;
  return version === 8 && !Number.isFinite(number.value) ? 0 : saturate(Math.trunc(number.value), version);
}

/** `(int)` */
export function toInt(value: Value, php: PhpRuntime): Integer {
  if (isInteger(value)) return value;
  if (typeof value === "string") return textToInt(value, php.version);
  if (value instanceof PhpFloat) return truncate(value.value, php.version);
  if (value instanceof PhpObject) return objectToNumber(value, "int", php);
  return toBool(value) ? 1 : 0;
}

/** `(float)` */
export function toFloat(value: Value, php: PhpRuntime): number {
  if (typeof value === "string") return leadingFloat(value, php.version);
  if (value instanceof PhpObject) return objectToNumber(value, "float", php);
  return floatOf(toNumber(value, php));
}

/** The integer or float that a value stands for. Unlike arithmetic, this takes any text or array in silence. */
export function toNumber(value: Value, php: PhpRuntime): PhpNumber {
  if (typeof value === "string") return numericPrefix(value, php.version)?.number ?? 0;
  return value instanceof PhpFloat ? value : toInt(value, php);
}

/** `is_numeric` */
export function isNumeric(value: Value, php: PhpRuntime): boolean {
  if (typeof value === "string") return parseNumeric(value, php.version) !== undefined;
  return isInteger(value) || value instanceof PhpFloat;
}

/** A string as an array stores it: `"7"` becomes `7`, while `"07"` stays. */
export function textToKey(text: Bytes, version: PhpVersion): Key {
  if (text.charCodeAt(0) > DIGIT_NINE || !CANONICAL_INTEGER.test(text)) return text;
  const number = parseInteger(text, version);
  // The least integer stays a string, since PHP reads the digits before it applies the sign.
  return isInteger(number) && isInteger(integerOrFloat(-number, version)) ? number : text;
}

/** The key that a value selects in an array. Arrays and objects select none. */
export function toKey(value: Value, php: PhpRuntime): Key {
  if (typeof value === "string") return textToKey(value, php.version);
  if (value === null) return "";
  if (value instanceof PhpArray || value instanceof PhpObject) throw new PhpError("Illegal offset type");
  return toInt(value, php);
}

/** `(array)` */
export function toArray(value: Value, php: PhpRuntime): PhpArray {
  if (value instanceof PhpArray) return value;
  if (value instanceof PhpObject) {
    return PhpArray.of([...value.properties].map(([name, item]) => [textToKey(name, php.version), item]));
  }
  return PhpArray.list(value === null ? [] : [value]);
}

/** The value of a number in PHP source, with an optional sign: `12`, `-1.5e3`, `0x1A`, `0b11`, or octal `017`. */
export function parseNumberLiteral(text: string, version: PhpVersion): PhpNumber {
  if (version === 8 && BAD_OCTAL.test(text)) throw new PhpError("Invalid numeric literal");
  return literalValue(text, version);
}

/** The same for code that does not run the template, and so must not fail. `019` ends at the 9, as on PHP 5. */
export function literalValue(text: string, version: PhpVersion): PhpNumber {
  if (text.startsWith("-")) {
    const number = literalValue(text.slice(1), version);
    if (isInteger(number)) return integerOrFloat(-number, version);
    return new PhpFloat(version === 5 ? 0 - number.value : -number.value);
  }
  const digits = text.replace(/^\+|_/g, "");
  if (/^0[xbo]/i.test(digits)) return parseInteger(digits, version);
  if (/[.e]/i.test(digits)) return new PhpFloat(Number(digits));
  if (!digits.startsWith("0")) return parseInteger(digits, version);
  return parseInteger(`0o${digits.replace(/[89].*/, "")}`, version);
}
