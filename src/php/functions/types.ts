import { isNumeric, toArray, toBool, toBytes, toFloat, toInt, typeName } from "../convert.ts";
import { isInteger, saturate } from "../integer.ts";
import { type PhpRuntime, refuse, UnsupportedError } from "../runtime.ts";
import { lower } from "../text.ts";
import { PhpArray, PhpFloat, PhpObject, type Value } from "../value.ts";
import { define, type Definition, type Definitions, QUICK } from "./definition.ts";

const OLD_TYPE_NAMES = new Map(
  Object.entries({ null: "NULL", bool: "boolean", int: "integer", float: "double" }),
);

function test(holds: (value: Value, php: PhpRuntime) => boolean): Definition {
  return define(["mixed"], "bool", ([value], php) => holds(value, php), QUICK);
}

/** An integer from -128 to 255 is tested as the byte with that code, and any other as its digits. */
function characterTest(members: RegExp): Definition {
  return test((value) => {
    if (!isInteger(value)) return typeof value === "string" && members.test(value);
    return members.test(
      value >= -128 && value <= 255 ? String.fromCharCode(Number(value) & 0xff) : String(value),
    );
  });
}

function intval(value: Value, base: number, php: PhpRuntime): Value {
  if (base === 10 || typeof value !== "string") return toInt(value, php);
  const [, sign, digits = ""] = /^([+-]?)([\da-z]{0,64})$/i.exec(value) ?? [];
  const isPlain = sign !== undefined && base >= 2 && base <= 36 && !/^0[box]/i.test(digits);
  const whole = parseInt(digits, base) || 0;
  if (!isPlain || !Number.isSafeInteger(whole))
    throw new UnsupportedError(`intval of this text in base ${base}`);
  return saturate(sign === "-" ? -whole : whole, php.version);
}

function memberTest(has: (object: PhpObject, name: string) => boolean): Definition {
  return define(["mixed", "string"], "bool", ([object, name], php) => {
    if (object instanceof PhpObject) return has(object, name);
    if (typeof object === "string" || php.version === 5)
      throw new UnsupportedError("the members of what is no object");
    return refuse("The argument must be an object", false, php);
  });
}

const IS_INT = test(isInteger);
const IS_FLOAT = test((value) => value instanceof PhpFloat);
const FLOATVAL = define(["mixed"], "float", ([value], php) => new PhpFloat(toFloat(value, php)));

export const TYPE_FUNCTIONS: Definitions = {
  gettype: define(["mixed"], "string", ([value]) =>
    value instanceof PhpObject ? "object" : (OLD_TYPE_NAMES.get(typeName(value)) ?? typeName(value)),
  ),
  get_debug_type: define(["mixed"], "string", ([value]) => typeName(value)),
  intval: define(["mixed", "int?"], "int", ([value, base = 10], php) => intval(value, base, php)),
  floatval: FLOATVAL,
  doubleval: FLOATVAL,
  strval: define(["mixed"], "string", ([value], php) => toBytes(value, php)),
  boolval: test(toBool),
  is_null: test((value) => value === null),
  is_bool: test((value) => typeof value === "boolean"),
  is_int: IS_INT,
  is_integer: IS_INT,
  is_long: IS_INT,
  is_float: IS_FLOAT,
  is_double: IS_FLOAT,
  is_real: IS_FLOAT,
  is_numeric: test(isNumeric),
  is_string: test((value) => typeof value === "string"),
  is_scalar: test((value) => typeof value !== "object" || value instanceof PhpFloat),
  is_array: test((value) => value instanceof PhpArray),
  is_object: test((value) => value instanceof PhpObject),
  is_resource: test(() => false),
  is_iterable: test(
    (value) => value instanceof PhpArray || (value instanceof PhpObject && value.iterate !== undefined),
  ),
  is_countable: test(
    (value) => value instanceof PhpArray || (value instanceof PhpObject && value.methods.has("count")),
  ),
  get_class: define(["mixed"], "string", ([value], php) =>
    value instanceof PhpObject
      ? value.className
      : php.version === 8 && refuse("get_class(): The argument must be an object", false, php),
  ),
  get_object_vars: define(["mixed"], "array", ([value], php) =>
    value instanceof PhpObject
      ? toArray(value, php)
      : php.version === 8 && refuse("get_object_vars(): The argument must be an object", false, php),
  ),
  method_exists: memberTest((object, name) => object.methods.has(lower(name))),
  property_exists: memberTest((object, name) => object.properties.has(name)),
  ctype_alnum: characterTest(/^[a-zA-Z\d]+$/),
  ctype_alpha: characterTest(/^[a-zA-Z]+$/),
  ctype_cntrl: characterTest(/^[\0-\x1f\x7f]+$/),
  ctype_digit: characterTest(/^\d+$/),
  ctype_graph: characterTest(/^[!-~]+$/),
  ctype_lower: characterTest(/^[a-z]+$/),
  ctype_print: characterTest(/^[ -~]+$/),
  ctype_punct: characterTest(/^[!-/:-@[-`{-~]+$/),
  ctype_space: characterTest(/^[ \t-\r]+$/),
  ctype_upper: characterTest(/^[A-Z]+$/),
  ctype_xdigit: characterTest(/^[\da-fA-F]+$/),
};
