import type { Bytes } from "../../php/bytes.ts";
import { toBytes } from "../../php/convert.ts";
import { callPhp } from "../../php/functions/index.ts";
import type { PhpRuntime } from "../../php/runtime.ts";
import type { Value } from "../../php/value.ts";
import type { ModifierPlugin } from "../plugin.ts";

/** Calls one of PHP's functions, which checks and converts its arguments as it would for the real plugin. */
export function call(php: PhpRuntime, name: string, ...args: Value[]): Value {
  return callPhp(name, args, php);
}

export function callForText(php: PhpRuntime, name: string, ...args: Value[]): Bytes {
  return toBytes(callPhp(name, args, php), php);
}

/** A modifier that gives its input, and none of its arguments, to one of PHP's functions. */
export function wrapping(name: string): ModifierPlugin {
  return ([input = null], { php }) => call(php, name, input);
}
