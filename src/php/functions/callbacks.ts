import { toBool, toInt } from "../convert.ts";
import { type PhpRuntime, UnsupportedError } from "../runtime.ts";
import { lower } from "../text.ts";
import { PhpArray, type Value } from "../value.ts";
import { mapValues } from "./array-tools.ts";
import type { BuiltinFunction } from "./binding.ts";
import { define, type Definition, type Definitions } from "./definition.ts";
import { isPhpFunction } from "./names.ts";
import { type Sorting, sortedBy } from "./sorting.ts";

type Callback = (...args: Value[]) => Value;

/** The functions that take a callback. A template has no closures, so that is the name of another function. */
export function callbackFunctions(find: (name: string) => BuiltinFunction | undefined): Definitions {
  function callback(given: Value, php: PhpRuntime): Callback {
    const name = typeof given === "string" ? lower(given) : "";
    const builtin = find(name);
    if (!builtin?.isPure || !isPhpFunction(name, php.version))
      throw new UnsupportedError("a callback that is not a built-in function");
    return (...args) => {
      php.spend("steps", args.length);
      return builtin.run(args, php);
    };
  }

  const sorting = (how: Sorting): Definition =>
    define(
      ["array", "mixed"],
      "bool",
      ([array, name], php, assign) => {
        const compare = callback(name, php);
        assign(sortedBy(array, how, (left, right) => Number(toInt(compare(left, right), php)), php));
        return true;
      },
      { reference: 0 },
    );

  return {
    call_user_func: define(["mixed", "...mixed"], "mixed", ([name, ...args], php) =>
      callback(name, php)(...args),
    ),
    call_user_func_array: define(["mixed", "array"], "mixed", ([name, args], php) => {
      if (!args.isList()) throw new UnsupportedError("named arguments");
      return callback(name, php)(...args.values());
    }),
    array_map: define(["mixed", "...mixed"], "array", ([name, array, ...more], php) => {
      if (!(array instanceof PhpArray) || more.length > 0)
        throw new UnsupportedError("array_map of anything but one array");
      return mapValues(array, callback(name, php));
    }),
    array_filter: define(["array", "mixed?", "int?"], "array", ([array, name, mode], php) => {
      if (mode) throw new UnsupportedError("array_filter by keys");
      const isPlain = name === undefined || (name === null && php.version === 8);
      const test = isPlain ? toBool : callback(name, php);
      return PhpArray.of([...array.entries].filter(([, value]) => toBool(test(value))));
    }),
    usort: sorting({ by: "value", dropsKeys: true }),
    uasort: sorting({ by: "value" }),
    uksort: sorting({ by: "key" }),
  };
}
