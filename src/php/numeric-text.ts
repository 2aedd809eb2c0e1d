import type { Bytes } from "./bytes.ts";
import { integerOrFloat, type PhpNumber } from "./integer.ts";
import { PhpFloat, type PhpVersion } from "./value.ts";

const DECIMAL_PREFIX = /^[ \t\n\r\v\f]*([+-]?(?:\d+(\.\d*)?|(\.\d+))([eE][+-]?\d+)?)/;
const HEX_PREFIX = /^[ \t\n\r\v\f]*(0[xX][\da-fA-F]+)/;
const BLANK = /^[ \t\n\r\v\f]*$/;
const DIGIT_NINE = 0x39;

interface NumericPrefix {
  readonly number: PhpNumber;
  /** Whether nothing follows the number, which makes the text "numeric". */
  readonly isWhole: boolean;
}

export function parseInteger(digits: string, version: PhpVersion): PhpNumber {
  const rough = Number(digits);
  if (Math.abs(rough) > 2 ** 64) return new PhpFloat(rough);
  return integerOrFloat(Number.isSafeInteger(rough) ? rough : BigInt(digits), version);
}

/** The number that a string starts with. PHP 5 also reads hexadecimal; PHP 8 allows white space after it. */
export function numericPrefix(text: Bytes, version: PhpVersion): NumericPrefix | undefined {
  if (text === "" || text.charCodeAt(0) > DIGIT_NINE) return undefined;
  const match = (version === 5 ? HEX_PREFIX.exec(text) : null) ?? DECIMAL_PREFIX.exec(text);
  if (!match) return undefined;
  const [matched, digits = "", fraction, bareFraction, exponent] = match;
  const isFloat = (fraction ?? bareFraction ?? exponent) !== undefined;
  return {
    number: isFloat ? new PhpFloat(Number(digits)) : parseInteger(digits, version),
    isWhole: matched.length === text.length || (version === 8 && BLANK.test(text.slice(matched.length))),
  };
}

/** The value of a numeric string, or `undefined` for any other. */
export function parseNumeric(text: Bytes, version: PhpVersion): PhpNumber | undefined {
  const prefix = numericPrefix(text, version);
  return prefix?.isWhole ? prefix.number : undefined;
}

/** `(float)` of a string. Unlike in arithmetic, PHP 5 reads no hexadecimal here, and keeps a lone minus sign. */
export function leadingFloat(text: Bytes, version: PhpVersion): number {
  return Number(DECIMAL_PREFIX.exec(text)?.[1] ?? (version === 5 && text.startsWith("-") ? -0 : 0));
}
