import { add, multiply } from "../arithmetic.ts";
import type { Bytes } from "../bytes.ts";
import { compare } from "../comparison.ts";
import { toBytes, toNumber } from "../convert.ts";
import { floatOf, INTEGER_BITS, integerOrFloat, isInteger, type PhpNumber } from "../integer.ts";
import { numberFormat, round, ROUNDING_MODES } from "../rounding.ts";
import { PhpError, type PhpRuntime, refuse, UnsupportedError, warned } from "../runtime.ts";
import { PhpArray, PhpFloat, PhpObject, type Value } from "../value.ts";
import { define, type Definition, type Definitions, floatFunction } from "./definition.ts";

const PREFIXES = new Map([
  [2, /^\s*0b/i],
  [8, /^\s*0o/i],
  [16, /^\s*0x/i],
]);

function power(base: PhpNumber, exponent: PhpNumber, php: PhpRuntime): PhpNumber {
  const [x, y] = [floatOf(base), floatOf(exponent)];
  if (Number.isInteger(x) && Number.isInteger(y) && y >= 0 && Number.isFinite(x ** y) && Math.abs(x) > 1) {
    // JavaScript's own power can be off in the last digit.
    const exact = BigInt(isInteger(base) ? base : x) ** BigInt(y);
    return isInteger(base) && isInteger(exponent)
      ? integerOrFloat(exact, php.version)
      : new PhpFloat(Number(exact));
  }
  if (isInteger(base) && isInteger(exponent) && y >= 0 && Math.abs(x) <= 1) {
    return y === 0 || (x === -1 && BigInt(exponent) % 2n === 0n) ? 1 : x;
  }
  if (x === 10 && Number.isInteger(y) && Math.abs(y) < 400) return new PhpFloat(Number(`1e${y}`));
  return new PhpFloat(x === 1 || (x === -1 && Math.abs(y) === Infinity) ? 1 : x ** y);
}

function logarithm(value: number, base: number | undefined, php: PhpRuntime): Value {
  if (base === undefined) return new PhpFloat(Math.log(value));
  if (base <= 0) return refuse("log(): The base must be greater than 0", false, php);
  if (php.version === 8 && (base === 2 || base === 10))
    return new PhpFloat(base === 2 ? Math.log2(value) : Math.log10(value));
  return new PhpFloat(php.version === 8 && base === 1 ? NaN : Math.log(value) / Math.log(base));
}

/** Characters that are no digits of the base are passed over. */
function parseInBase(text: Bytes, base: number, php: PhpRuntime): PhpNumber {
  let whole: PhpNumber = 0;
  php.spend("steps", text.length);
  for (const character of text.replace((php.version === 8 ? PREFIXES.get(base) : undefined) ?? "", "")) {
    const digit = parseInt(character, base);
    if (digit >= 0) whole = toNumber(add(multiply(whole, base, php), digit, php), php);
  }
  return whole;
}

function fromBase(base: number): Definition {
  return define(["string"], "int", ([text], php) => parseInBase(text, base, php));
}

function toBase(base: number): Definition {
  return define(["long"], "string", ([whole], php) =>
    BigInt.asUintN(INTEGER_BITS[php.version], BigInt(whole)).toString(base),
  );
}

/** Arguments and the elements of an array are compared the other way round, which shows on values without an order. */
function extreme(sign: 1 | -1): Definition {
  return define(["mixed", "...mixed"], "mixed", (args, php) => {
    const [first] = args;
    if (args.length === 1 && !(first instanceof PhpArray))
      return refuse("A single argument must be an array", null, php);
    const values = args.length === 1 && first instanceof PhpArray ? first.values() : args;
    if (values.length === 0) return refuse("The array must contain at least one element", false, php);
    php.spend("steps", values.length);
    return values.reduce((best, candidate) => {
      const result = args.length === 1 ? -compare(best, candidate, php) : compare(candidate, best, php);
      return result * sign > 0 ? candidate : best;
    });
  });
}

/** Arrays and objects among the values are passed over. */
function folding(operation: typeof add, start: number): Definition {
  return define(["array"], "float", ([array], php) => {
    if (array.size === 0 && php.version === 5) return 0;
    const scalars = array
      .values()
      .filter((value) => !(value instanceof PhpArray || value instanceof PhpObject));
    return scalars.reduce((total, value) => operation(total, toNumber(value, php), php), start);
  });
}

function floatPair(calculate: (first: number, second: number) => number): Definition {
  return define(["float", "float"], "float", ([first, second]) => new PhpFloat(calculate(first, second)));
}

function floatTest(test: (value: number) => boolean): Definition {
  return define(["float"], "bool", ([value]) => test(value));
}

const AS_IN_JAVASCRIPT = [
  "sqrt",
  "exp",
  "expm1",
  "log10",
  "log1p",
  "sin",
  "cos",
  "tan",
  "asin",
  "acos",
  "atan",
  "sinh",
  "cosh",
  "tanh",
  "asinh",
  "acosh",
  "atanh",
] as const;

export const MATH_FUNCTIONS: Definitions = {
  ...Object.fromEntries(AS_IN_JAVASCRIPT.map((name) => [name, floatFunction((value) => Math[name](value))])),
  abs: define(["number"], "float", ([number], php) => {
    if (!isInteger(number)) return new PhpFloat(Math.abs(number.value));
    return number < 0 ? integerOrFloat(-number, php.version) : number;
  }),
  ceil: define(["number"], "float", ([number]) => new PhpFloat(Math.ceil(floatOf(number)))),
  floor: define(["number"], "float", ([number]) => new PhpFloat(Math.floor(floatOf(number)))),
  round: define(
    ["number", "int?", "int?"],
    "float",
    ([number, places = 0, mode = ROUNDING_MODES.halfUp], php) => {
      if (mode < ROUNDING_MODES.halfUp || mode > ROUNDING_MODES.halfOdd)
        throw new UnsupportedError(`round with mode ${mode}`);
      return new PhpFloat(
        isInteger(number) && places >= 0 ? Number(number) : round(floatOf(number), places, php, mode),
      );
    },
  ),
  number_format: define(["float", "int?", "mixed?", "mixed?"], "string", (args, php) => {
    const [value, decimals = 0, point, separator] = args;
    if (php.version === 5 && point !== undefined && separator === undefined) {
      return warned("Wrong parameter count for number_format()", null, php);
    }
    if (php.version === 8 && (point instanceof PhpArray || separator instanceof PhpArray)) {
      throw new PhpError("number_format(): A separator must be of type string");
    }
    return numberFormat(value, decimals, toBytes(point ?? ".", php), toBytes(separator ?? ",", php), php);
  }),
  pow: define(["mixed", "mixed"], "float", ([base, exponent], php) => {
    // Multiplying by one makes a number of an operand, with the complaints of arithmetic.
    const number = (value: Value): PhpNumber =>
      toNumber(php.version === 8 ? multiply(value, 1, php) : value, php);
    const result = power(number(base), number(exponent), php);
    return base instanceof PhpArray || exponent instanceof PhpArray ? new PhpFloat(floatOf(result)) : result;
  }),
  intdiv: define(["long", "long"], "int", ([dividend, divisor], php) => {
    if (divisor === 0) throw new PhpError("Division by zero");
    const quotient = integerOrFloat(BigInt(dividend) / BigInt(divisor), php.version);
    if (!isInteger(quotient)) throw new PhpError("Division of PHP_INT_MIN by -1 is not an integer");
    return quotient;
  }),
  log: define(["float", "float?"], "float", ([value, base], php) => logarithm(value, base, php)),
  fmod: floatPair((dividend, divisor) => dividend % divisor),
  fdiv: floatPair((dividend, divisor) => dividend / divisor),
  atan2: floatPair(Math.atan2),
  hypot: floatPair(Math.hypot),
  pi: define([], "float", () => new PhpFloat(Math.PI)),
  deg2rad: floatFunction((degrees) => (degrees / 180) * Math.PI),
  rad2deg: floatFunction((radians) => (radians / Math.PI) * 180),
  is_nan: floatTest(Number.isNaN),
  is_finite: floatTest(Number.isFinite),
  is_infinite: floatTest((value) => Math.abs(value) === Infinity),
  max: extreme(1),
  min: extreme(-1),
  array_sum: folding(add, 0),
  array_product: folding(multiply, 1),
  bindec: fromBase(2),
  octdec: fromBase(8),
  hexdec: fromBase(16),
  decbin: toBase(2),
  decoct: toBase(8),
  dechex: toBase(16),
  base_convert: define(["string", "int", "int"], "string", ([text, from, to], php) => {
    if (Math.min(from, to) < 2 || Math.max(from, to) > 36)
      return refuse("base_convert(): A base must be from 2 to 36", false, php);
    const whole = parseInBase(text, from, php);
    if (isInteger(whole)) return whole.toString(to);
    if (!Number.isSafeInteger(whole.value)) throw new UnsupportedError("base_convert of so large a number");
    return whole.value.toString(to);
  }),
};
