import { textToBytes } from "../php/bytes.ts";
import { PHP_CONSTANTS } from "../php/constants.ts";
import { PhpError } from "../php/runtime.ts";
import type { Value } from "../php/value.ts";
import type { Run } from "./state/run.ts";

/** One of the sample's constants or of PHP's own. */
export function constantValue(name: string, run: Run): Value | undefined {
  const given = run.given(run.sample.constants, textToBytes(name));
  return given === undefined ? PHP_CONSTANTS[run.php.version].get(name) : given;
}

/** PHP's `constant()`. */
export function requiredConstant(name: string, run: Run): Value {
  const value = constantValue(name, run);
  if (value !== undefined) return value;
  if (run.php.version === 8) throw new PhpError(`Undefined constant "${textToBytes(name)}"`);
  run.warn(`constant(): Couldn't find constant ${textToBytes(name)}`);
  return null;
}
