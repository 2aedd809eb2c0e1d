import type { ModifierPlugin } from "../dialects/plugin.ts";
import { toBytes } from "../php/convert.ts";
import { PHP_FUNCTIONS } from "../php/functions/index.ts";
import { PhpError } from "../php/runtime.ts";
import { PhpArray, type Value } from "../php/value.ts";

/** The functions that `changed_by` runs. */
export const CHANGING_FUNCTIONS: readonly string[] =
  `array_pop array_push array_shift array_splice array_unshift
  end next prev reset arsort asort krsort ksort natcasesort natsort rsort sort preg_match preg_match_all`.split(
    /\s+/,
  );

/** `$list|changed_by:'sort'`: what the function leaves in the argument that it takes by reference. */
export const changedBy: ModifierPlugin = ([value = null, given = null, ...others], { php }) => {
  const name = toBytes(given, php);
  const builtin = CHANGING_FUNCTIONS.includes(name) ? PHP_FUNCTIONS.get(name) : undefined;
  if (builtin?.reference === undefined) throw new PhpError(`changed_by: it does not run '${name}'.`);
  if (builtin.reference === 0 && !(value instanceof PhpArray)) return value;
  let changed: Value = value;
  builtin.run(others.toSpliced(builtin.reference, 0, value), php, (result) => (changed = result));
  return changed;
};
