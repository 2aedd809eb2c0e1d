import { toBool, toBytes, toFloat, toInt, toNumber, typeName } from "../convert.ts";
import { floatOf, isInteger, type PhpNumber } from "../integer.ts";
import { numericPrefix } from "../numeric-text.ts";
import { checkStringSize, PhpError, type PhpRuntime, refuse, UnsupportedError } from "../runtime.ts";
import { PhpArray, PhpObject, type Value } from "../value.ts";
import type { Assign, Definition, ParameterType, TypeName } from "./definition.ts";
import { isPhpFunction } from "./names.ts";
import { php5Habits } from "./php5-arguments.ts";

export interface BuiltinFunction {
  /** Optional parameters are included. */
  readonly parameters: readonly TypeName[];
  /** The usual type of the result: failure may still be `false` or null. */
  readonly returns: TypeName;
  /** False for a function that can read the clock, print, or change its first argument. */
  readonly isPure: boolean;
  /** The index of the parameter that is passed by reference. Its new value is given to `assign`. */
  readonly reference: number | undefined;
  readonly run: (args: readonly Value[], php: PhpRuntime, assign?: Assign) => Value;
}

/** Text costs steps by its length, so that a loop cannot work on a huge string without end. */
const BYTES_PER_STEP = { usual: 16, quick: 1024 } as const;
const TWO_TO_THE_63 = 2 ** 63;

function numberArgument(value: Value, php: PhpRuntime): PhpNumber | undefined {
  if (typeof value !== "string") return toNumber(value, php);
  const prefix = numericPrefix(value, php.version);
  return php.version === 5 || prefix?.isWhole ? prefix?.number : undefined;
}

/** Converts as PHP's parser of parameters does, or gives `undefined` where that refuses. */
function coerce(value: Value, type: ParameterType, php: PhpRuntime): unknown {
  if (type === "mixed") return value;
  if (value instanceof PhpArray) return type === "array" ? value : undefined;
  if (value instanceof PhpObject && !(type === "string" && value.methods.has("__tostring"))) return undefined;
  if (type === "string") return toBytes(value, php);
  if (type === "bool") return toBool(value);
  const number = type === "array" ? undefined : numberArgument(value, php);
  if (number === undefined || type === "number") return number;
  if (type === "float") return floatOf(number);
  const isOutOfRange =
    !isInteger(number) && !(number.value >= -TWO_TO_THE_63 && number.value < TWO_TO_THE_63);
  return php.version === 8 && isOutOfRange ? undefined : cast(number, type, php);
}

/** Converts as the older functions of PHP 5 do, which refuse nothing but a scalar for an array. */
function cast(value: Value, type: ParameterType, php: PhpRuntime): unknown {
  switch (type) {
    case "string":
      return toBytes(value, php);
    case "int":
      return Number(toInt(value, php));
    case "long":
      return toInt(value, php);
    case "float":
      return toFloat(value, php);
    case "bool":
      return toBool(value);
    case "number":
      return value instanceof PhpArray ? undefined : toNumber(value, php);
    default:
      return coerce(value, type, php);
  }
}

function charge(value: unknown, bytesPerStep: number, php: PhpRuntime): void {
  if (typeof value === "string") {
    if (value.length > bytesPerStep) php.spend("steps", value.length / bytesPerStep);
  } else if (value instanceof PhpArray) {
    let bytes = 0;
    for (const item of value.entries.values()) if (typeof item === "string") bytes += item.length;
    php.spend("steps", value.size + bytes / BYTES_PER_STEP.quick);
  }
}

const keepNothing: Assign = () => undefined;

/** Wraps a body in what every call shares: counting and converting arguments, and the limits. */
export function bind(name: string, definition: Definition): BuiltinFunction {
  const { parameters, returns, body, reference, isImpure, hasArrayForm } = definition;
  const types = parameters.map((parameter) => parameter.replace(/\.\.\.|\|null|\?/g, "") as ParameterType);
  const takesNull = parameters.map((parameter) => parameter.includes("|null"));
  const least = parameters.filter((parameter) => !/[.?]/.test(parameter)).length;
  const most = parameters.at(-1)?.startsWith("...") ? Infinity : parameters.length;
  const bytesPerStep = BYTES_PER_STEP[definition.isQuick ? "quick" : "usual"];
  const old = php5Habits(name);
  const counts = { 5: [old.least ?? least, old.most ?? most], 8: [least, most] } as const;
  const converters = { 5: old.casts ? cast : coerce, 8: coerce };

  const exists: { 5?: boolean; 8?: boolean } = {};

  const run: BuiltinFunction["run"] = (args, php, assign = keepNothing) => {
    const { version } = php;
    if (!(exists[version] ??= isPhpFunction(name, version)))
      throw new PhpError(`Call to undefined function ${name}()`);
    if (args.length < counts[version][0] || args.length > counts[version][1]) {
      return refuse(`${name}() cannot take ${args.length} arguments`, old.resultOfBadCount, php);
    }
    const converted: unknown[] = [];
    for (const value of args) {
      const index = Math.min(converted.length, types.length - 1);
      const type = types[index] ?? "mixed";
      if (typeof value === "string" ? type === "string" : typeof value === "number" && type === "int") {
        // By far the most usual argument needs no conversion.
        charge(value, bytesPerStep, php);
        converted.push(value);
        continue;
      }
      if (hasArrayForm && value instanceof PhpArray) throw new UnsupportedError(`${name} with an array`);
      const isLeftOut = value === null && version === 8 && takesNull[index];
      const argument = isLeftOut ? undefined : converters[version](value, type, php);
      const isOdd =
        argument === undefined || (type === "int" && (value === null || typeof value === "boolean"));
      if (version === 5 && old.isErratic && isOdd)
        throw new UnsupportedError(`${name} with a ${typeName(value)}`);
      if (argument === undefined && !isLeftOut) {
        const message = `Argument #${converted.length + 1} must be of type ${publicName(type)}, ${typeName(value)} given`;
        return version === 5 && old.refusesQuietly
          ? false
          : refuse(`${name}(): ${message}`, old.resultOfBadType, php);
      }
      // A body that walks a mixed array pays for it itself, so that `count` stays cheap.
      if (type !== "mixed" || typeof argument === "string") charge(argument, bytesPerStep, php);
      converted.push(argument);
    }
    const result = body(converted as never, php, assign);
    if (typeof result === "string") checkStringSize(result.length, php);
    charge(result, bytesPerStep, php);
    return result;
  };
  return { parameters: types.map(publicName), returns, isPure: !isImpure && reference !== 0, reference, run };
}

function publicName(type: ParameterType): TypeName {
  return type === "long" ? "int" : type === "number" ? "float" : type;
}
