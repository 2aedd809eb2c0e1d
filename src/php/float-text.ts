/** PHP's `precision` setting, by which `echo` prints floats. */
const ECHO_PRECISION = 14;

/** The number 0.DIGITS × 10^point, with no zeros at the end of `digits` unless it is zero. */
interface Decimal {
  readonly digits: string;
  readonly point: number;
}

function fromExponential(text: string): Decimal {
  const mark = text.indexOf("e");
  const digits = text.slice(0, mark).replace(".", "").replace(/0+$/, "");
  return { digits: digits || "0", point: Number(text.slice(mark + 1)) + 1 };
}

/** Every digit of a positive float's exact value. */
function exactDecimal(magnitude: number): Decimal {
  let halvings = 0;
  let scaled = magnitude;
  for (; !Number.isInteger(scaled); scaled *= 2) halvings++;
  const digits = String(BigInt(scaled) * 5n ** BigInt(halvings));
  return { digits: digits.replace(/0+$/, ""), point: digits.length - halvings };
}

function roundHalfEven({ digits, point }: Decimal, count: number): Decimal {
  if (count >= digits.length) return { digits, point };
  if (count < 0) return { digits: "0", point: 1 };
  const kept = BigInt(digits.slice(0, count));
  const rest = digits.slice(count);
  const roundsUp = rest === "5" ? kept % 2n === 1n : rest > "5";
  const rounded = String(roundsUp ? kept + 1n : kept);
  if (rounded === "0") return { digits: "0", point: 1 };
  return { digits: rounded.replace(/0+$/, ""), point: point + rounded.length - count };
}

/** Rounds to `count` significant digits, or without it to the fewest that read back as the same float. */
export function significantDigits(magnitude: number, count?: number): Decimal {
  const shortest = fromExponential(magnitude.toExponential());
  if (count === undefined || magnitude === 0) return shortest;
  if (shortest.digits.length <= count && count <= 15 && magnitude > 1e-300) return shortest;
  // JavaScript rounds a tie up and PHP to even, so only what might be a tie takes the slow way.
  if (count < 15 && !(shortest.digits.length === count + 1 && shortest.digits.endsWith("5"))) {
    return fromExponential(magnitude.toExponential(count - 1));
  }
  return roundHalfEven(exactDecimal(magnitude), count);
}

/** Writes a finite, non-negative float with exactly `decimals` digits after the point. */
export function fixedText(magnitude: number, decimals: number): string {
  const mightTie = Number.isInteger(magnitude * 2 ** (decimals + 1)) && !Number.isInteger(magnitude);
  if (!mightTie && magnitude < 1e21 && decimals <= 100) return magnitude.toFixed(decimals);
  const exact = magnitude === 0 ? { digits: "0", point: 1 } : exactDecimal(magnitude);
  return positional(roundHalfEven(exact, exact.point + decimals), decimals);
}

function positional({ digits, point }: Decimal, decimals = 0): string {
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, "0") : "0";
  const fraction = (point > 0 ? digits.slice(point) : "0".repeat(-point) + digits).padEnd(decimals, "0");
  return fraction ? `${whole}.${fraction}` : whole;
}

/** C's `%G` as PHP has it. A precision of "shortest" is `serialize_precision = -1`. */
export function floatText(float: number, precision: number | "shortest" = ECHO_PRECISION): string {
  if (!Number.isFinite(float)) return Number.isNaN(float) ? "NAN" : float > 0 ? "INF" : "-INF";
  const sign = float < 0 || Object.is(float, -0) ? "-" : "";
  const decimal = significantDigits(Math.abs(float), precision === "shortest" ? undefined : precision);
  const { digits, point } = decimal;
  if (point >= -3 && point <= (precision === "shortest" ? 17 : precision)) return sign + positional(decimal);
  return `${sign}${digits.charAt(0)}.${digits.slice(1) || "0"}E${point > 0 ? "+" : ""}${point - 1}`;
}
