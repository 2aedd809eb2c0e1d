import { type PhpRuntime, UnsupportedError } from "../runtime.ts";
import type { Value } from "../value.ts";
import { ARRAY_UPDATE_FUNCTIONS } from "./array-updates.ts";
import { ARRAY_FUNCTIONS } from "./arrays.ts";
import { bind, type BuiltinFunction } from "./binding.ts";
import { callbackFunctions } from "./callbacks.ts";
import { DATE_FUNCTIONS } from "./dates.ts";
import { DUMP_FUNCTIONS } from "./dumping.ts";
import { ENCODING_FUNCTIONS } from "./encodings.ts";
import { ESCAPE_FUNCTIONS } from "./escaping.ts";
import { JSON_FUNCTIONS } from "./json.ts";
import { LIKENESS_FUNCTIONS } from "./likeness.ts";
import { LOCATION_FUNCTIONS } from "./locations.ts";
import { MATH_FUNCTIONS } from "./math.ts";
import { MULTIBYTE_FUNCTIONS } from "./multibyte.ts";
import { PATTERN_FUNCTIONS } from "./patterns.ts";
import { POSIX_PATTERN_FUNCTIONS } from "./posix-patterns.ts";
import { REPLACE_FUNCTIONS } from "./replacing.ts";
import { SEARCH_FUNCTIONS } from "./searching.ts";
import { SORT_FUNCTIONS } from "./sorting.ts";
import { STRING_FUNCTIONS } from "./strings.ts";
import { TYPE_FUNCTIONS } from "./types.ts";
import { VERSION_FUNCTIONS } from "./versions.ts";

export { isPhpFunction, isRemovedInPhp8 } from "./names.ts";

/** By lower-case name. None reads the disk, the network or the environment, and none draws a random number. */
export const PHP_FUNCTIONS: ReadonlyMap<string, BuiltinFunction> = new Map(
  [
    ARRAY_FUNCTIONS,
    ARRAY_UPDATE_FUNCTIONS,
    callbackFunctions((name) => PHP_FUNCTIONS.get(name)),
    DATE_FUNCTIONS,
    DUMP_FUNCTIONS,
    ENCODING_FUNCTIONS,
    ESCAPE_FUNCTIONS,
    JSON_FUNCTIONS,
    LIKENESS_FUNCTIONS,
    LOCATION_FUNCTIONS,
    MATH_FUNCTIONS,
    MULTIBYTE_FUNCTIONS,
    PATTERN_FUNCTIONS,
    POSIX_PATTERN_FUNCTIONS,
    REPLACE_FUNCTIONS,
    SEARCH_FUNCTIONS,
    SORT_FUNCTIONS,
    STRING_FUNCTIONS,
    TYPE_FUNCTIONS,
    VERSION_FUNCTIONS,
  ].flatMap((group) =>
    Object.entries(group).map(([name, definition]) => [name, bind(name, definition)] as const),
  ),
);

/** Calls a function as PHP code would, with the conversion of its arguments and the errors of that. */
export function callPhp(name: string, args: readonly Value[], php: PhpRuntime): Value {
  const builtin = PHP_FUNCTIONS.get(name);
  if (!builtin) throw new UnsupportedError(`the PHP function ${name}`);
  return builtin.run(args, php);
}
