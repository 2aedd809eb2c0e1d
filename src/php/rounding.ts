import type { Bytes } from "./bytes.ts";
import { fixedText } from "./float-text.ts";
import { checkStringSize, type PhpRuntime } from "./runtime.ts";
import { join } from "./text.ts";

export const ROUNDING_MODES = { halfUp: 1, halfDown: 2, halfEven: 3, halfOdd: 4 } as const;

/** The digits that a float is sure to hold. */
const SURE_DIGITS = 15;
/** Powers of ten above this are not exact as floats. */
const LAST_EXACT_POWER = 22;

/** What PHP 5.2 adds before it cuts off the fraction. */
const FUZZY_HALF = 0.50000000001;

function powerOfTen(exponent: number): number {
  return Number(`1e${Math.max(-400, Math.min(exponent, 400))}`);
}

function scale(value: number, places: number): number {
  return places >= 0 ? value * powerOfTen(places) : value / powerOfTen(-places);
}

function roundToWhole(value: number, mode: number): number {
  if (value < 0) return -roundToWhole(-value, mode);
  const up = Math.floor(value + 0.5);
  if (up - value !== 0.5 || mode === ROUNDING_MODES.halfUp) return up;
  if (mode === ROUNDING_MODES.halfDown) return up - 1;
  return (up % 2 === 0) === (mode === ROUNDING_MODES.halfEven) ? up : up - 1;
}

/** PHP 8.2 first rounds to the digits that are sure, so that 1.005 becomes 1.01. */
export function round(
  value: number,
  places: number,
  php: PhpRuntime,
  mode: number = ROUNDING_MODES.halfUp,
): number {
  if (php.version === 5) {
    const factor = powerOfTen(places);
    const scaled = value * factor;
    if (value === 0) return value;
    const rounded = (scaled >= 0 ? Math.floor(scaled + FUZZY_HALF) : Math.ceil(scaled - FUZZY_HALF)) / factor;
    return Number.isNaN(rounded) ? value : rounded;
  }
  if (!Number.isFinite(value) || value === 0) return value;
  const surePlaces = SURE_DIGITS - 1 - Math.floor(Math.log10(Math.abs(value)));
  let scaled = scale(value, places);
  if (surePlaces > places && surePlaces - SURE_DIGITS < places) {
    scaled = scale(roundToWhole(scale(value, surePlaces), mode), places - surePlaces);
  } else if (!(Math.abs(scaled) < powerOfTen(SURE_DIGITS))) {
    return value;
  }
  const whole = roundToWhole(scaled, mode);
  return Math.abs(places) <= LAST_EXACT_POWER || whole === 0
    ? scale(whole, -places)
    : Number(`${whole}e${-places}`);
}

/** PHP 5.2 takes only the first byte of each separator. */
export function numberFormat(
  value: number,
  decimals: number,
  point: Bytes,
  separator: Bytes,
  php: PhpRuntime,
): Bytes {
  const places = Math.max(0, decimals);
  checkStringSize(places, php);
  const rounded = round(value, places, php);
  if (!Number.isFinite(rounded)) return Number.isNaN(rounded) ? "nan" : "inf";
  const [whole = "", fraction] = fixedText(Math.abs(rounded), places).split(".");
  const mark = (text: Bytes): Bytes => (php.version === 5 ? text.charAt(0) : text);
  const sign = (php.version === 5 ? value : rounded) < 0 ? "-" : "";
  const grouped = join(whole.split(/(?=(?:\d{3})+$)/), mark(separator), php);
  return sign + grouped + (fraction === undefined ? "" : mark(point) + fraction);
}
