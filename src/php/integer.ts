import { type Integer, PhpFloat, type PhpVersion } from "./value.ts";

export type PhpNumber = Integer | PhpFloat;

export const INTEGER_BITS = { 5: 32, 8: 64 } as const;

const INT32_MAX = 0x7fffffff;
const INT32_MIN = -0x80000000;

export const INTEGER_MAX = { 5: INT32_MAX, 8: 2n ** 63n - 1n } as const;
export const INTEGER_MIN = { 5: INT32_MIN, 8: -(2n ** 63n) } as const;

export function isInteger(value: unknown): value is Integer {
  return typeof value === "number" || typeof value === "bigint";
}

function narrow(whole: bigint): Integer {
  const number = Number(whole);
  return Number.isSafeInteger(number) ? number : whole;
}

/** A whole number as PHP holds it: an integer if it fits, else a float. */
export function integerOrFloat(whole: Integer, version: PhpVersion): PhpNumber {
  if (typeof whole === "number" && (whole | 0) === whole) return whole | 0;
  if (whole > INTEGER_MAX[version] || whole < INTEGER_MIN[version]) return new PhpFloat(Number(whole));
  return Number.isSafeInteger(whole) ? whole : narrow(BigInt(whole));
}

/** Drops the bits that an integer has no room for. */
export function wrap(whole: bigint, version: PhpVersion): Integer {
  return narrow(BigInt.asIntN(INTEGER_BITS[version], whole));
}

/** The nearest integer that fits, as C's `strtol` gives. */
export function saturate(whole: Integer, version: PhpVersion): Integer {
  const fitted = integerOrFloat(whole, version);
  if (isInteger(fitted)) return fitted;
  return whole > 0 ? INTEGER_MAX[version] : INTEGER_MIN[version];
}

/** `(int)` of a float. */
export function truncate(float: number, version: PhpVersion): Integer {
  if (float >= INT32_MIN && float <= INT32_MAX) return float | 0;
  if (version === 8) return Number.isFinite(float) ? wrap(BigInt(Math.trunc(float)), version) : 0;
  // PHP 5.2 goes through C's unsigned long. C leaves the rest open, and this is what WebAssembly does.
  return float < 0 ? INT32_MIN : Math.min(float, 0xffffffff) | 0;
}

export function floatOf(number: PhpNumber): number {
  return typeof number === "object" ? number.value : Number(number);
}
