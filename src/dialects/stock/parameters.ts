import type { Bytes } from "../../php/bytes.ts";
import { isNumeric, toBool, toBytes, toFloat, toInt } from "../../php/convert.ts";
import { PhpError, type PhpRuntime } from "../../php/runtime.ts";
import { PhpArray, PhpObject, type Value } from "../../php/value.ts";
import type { ModifierPlugin } from "../plugin.ts";

/** The modifier's first `count` parameters, its input included, have no default. */
export function requiring(count: number, modifier: ModifierPlugin): ModifierPlugin {
  return (args, host) => {
    if (args.length < count) {
      const message = `The modifier needs ${count - 1} argument(s), and has ${args.length - 1}.`;
      if (host.php.version === 8) throw new PhpError(message);
      host.php.warn(message);
    }
    return modifier(args, host);
  };
}

function typeError(type: string, value: Value): PhpError {
  const given = value === null ? "null" : value instanceof PhpArray ? "an array" : "a value of another type";
  return new PhpError(`The modifier takes a value of type ${type}, and was given ${given}.`);
}

// Unlike PHP's own functions, a plugin that declares a scalar type refuses null.

export function stringParameter(value: Value, php: PhpRuntime): Bytes {
  if (typeof value === "string") return value;
  if (value === null || value instanceof PhpArray) throw typeError("string", value);
  return toBytes(value, php);
}

export function floatParameter(value: Value, php: PhpRuntime): number {
  if (typeof value !== "boolean" && !isNumeric(value, php)) throw typeError("number", value);
  return toFloat(value, php);
}

export function intParameter(value: Value, php: PhpRuntime): number {
  if (!(Math.abs(floatParameter(value, php)) <= 2 ** 63)) throw typeError("int", value);
  return Number(toInt(value, php));
}

export function boolParameter(value: Value): boolean {
  if (value === null || value instanceof PhpArray || value instanceof PhpObject)
    throw typeError("bool", value);
  return toBool(value);
}
