import type { Bytes } from "./bytes.ts";
import { toBytes, toFloat, toInt } from "./convert.ts";
import { fixedText, floatText, significantDigits } from "./float-text.ts";
import { INTEGER_BITS } from "./integer.ts";
import { checkStringSize, type PhpRuntime, refuse, UnsupportedError } from "./runtime.ts";
import type { Value } from "./value.ts";

const DIRECTIVE = /%(?:(\d+)\$)?((?:[-+ 0]|'[^])*)(\d*)(?:\.(\d*))?l?([^]?)/y;
const FLAG = /'?[^]/g;
const DEFAULT_PRECISION = 6;
const MAX_PRECISION = { 5: 40, 8: 53 } as const;
const INT_MAX = 0x7fffffff;
const RADIXES = new Map([
  ["u", 10],
  ["b", 2],
  ["o", 8],
  ["x", 16],
  ["X", 16],
]);

interface Layout {
  readonly width: number;
  readonly precision: number | undefined;
  readonly padding: Bytes;
  readonly alignsLeft: boolean;
  readonly showsPlus: boolean;
}

function readLayout(flagText: string, width: number, precision: number | undefined): Layout {
  const flags: readonly string[] = flagText.match(FLAG) ?? [];
  const padding = flags.findLast((flag) => flag !== "-" && flag !== "+")?.at(-1) ?? " ";
  return { width, precision, padding, alignsLeft: flags.includes("-"), showsPlus: flags.includes("+") };
}

function pad(text: Bytes, { width, padding, alignsLeft }: Layout): Bytes {
  return alignsLeft ? text.padEnd(width, padding) : text.padStart(width, padding);
}

/** Zeros go between the sign and the digits. */
function padNumber(digits: Bytes, isNegative: boolean, layout: Layout): Bytes {
  const sign = isNegative ? "-" : layout.showsPlus ? "+" : "";
  if (layout.padding !== "0" || layout.alignsLeft) return pad(sign + digits, layout);
  return sign + digits.padStart(layout.width - sign.length, "0");
}

function floatDigits(magnitude: number, conversion: string, precision: number): Bytes {
  if (/f/i.test(conversion)) return fixedText(magnitude, precision);
  if (/[gh]/i.test(conversion)) return floatText(magnitude, precision || 1);
  const { digits, point } = significantDigits(magnitude, precision + 1);
  const fraction = precision > 0 ? `.${digits.slice(1).padEnd(precision, "0")}` : "";
  return `${digits.charAt(0)}${fraction}E${point > 0 ? "+" : ""}${point - 1}`;
}

function formatFloat(float: number, conversion: string, layout: Layout, php: PhpRuntime): Bytes {
  if (!Number.isFinite(float)) throw new UnsupportedError("sprintf of an infinite or undefined number");
  const precision = Math.min(layout.precision ?? DEFAULT_PRECISION, MAX_PRECISION[php.version]);
  const digits = floatDigits(Math.abs(float), conversion, precision);
  const isNegative = float < 0 || (/[gh]/i.test(conversion) && Object.is(float, -0));
  return padNumber(/[a-z]/.test(conversion) ? digits.toLowerCase() : digits, isNegative, layout);
}

/** `undefined` for a conversion that PHP does not know. */
function convert(value: Value, conversion: string, layout: Layout, php: PhpRuntime): Bytes | undefined {
  if (conversion === "s") return pad(toBytes(value, php).slice(0, layout.precision), layout);
  if (conversion === "%") return "%";
  if ((php.version === 8 ? /[efgh]/i : /[efg]/i).test(conversion)) {
    return formatFloat(toFloat(value, php), conversion, layout, php);
  }
  // Zeros after an integer would change its value, so PHP puts spaces there.
  const forInteger = layout.alignsLeft && layout.padding === "0" ? { ...layout, padding: " " } : layout;
  if (conversion === "d") {
    const integer = toInt(value, php);
    return padNumber(String(integer).replace("-", ""), integer < 0, forInteger);
  }
  const radix = RADIXES.get(conversion);
  if (radix === undefined && conversion !== "c") return undefined;
  const unsigned = BigInt.asUintN(INTEGER_BITS[php.version], BigInt(toInt(value, php)));
  if (conversion === "c") return String.fromCharCode(Number(unsigned & 0xffn));
  if (conversion === "u") return pad(String(unsigned), forInteger);
  const digits = layout.precision === undefined ? unsigned.toString(radix) : "";
  return pad(conversion === "X" ? digits.toUpperCase() : digits, layout);
}

export function sprintf(format: Bytes, args: readonly Value[], php: PhpRuntime): Bytes | false {
  let result = "";
  let end = 0;
  let nextArgument = 0;
  for (let start; (start = format.indexOf("%", end)) >= 0;) {
    result += format.slice(end, start);
    DIRECTIVE.lastIndex = start;
    const [directive = "%", position, flags = "", width, precision, conversion = ""] =
      DIRECTIVE.exec(format) ?? [];
    end = start + directive.length;
    php.spend("steps", 1);
    if (directive === "%%") {
      result += "%";
      continue;
    }
    if (conversion === "*" && php.version === 8) throw new UnsupportedError("sprintf with a * width");
    if (Number(width) >= INT_MAX || Number(precision ?? 0) >= INT_MAX) {
      return refuse("sprintf(): The width or precision is too large", false, php);
    }
    const value = args[position === undefined ? nextArgument++ : Number(position) - 1];
    if (value === undefined) return refuse("sprintf(): Too few arguments", false, php);
    checkStringSize(result.length + Number(width), php);

    const text = convert(
      value,
      conversion,
      readLayout(flags, Number(width), precision ? Number(precision) : undefined),
      php,
    );
    if (text === undefined && php.version === 8)
      return refuse(`Unknown format specifier "${conversion}"`, false, php);
    result += text ?? "";
  }
  return result + format.slice(end);
}
