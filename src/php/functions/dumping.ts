import type { Bytes } from "../bytes.ts";
import { toBytes } from "../convert.ts";
import { floatText } from "../float-text.ts";
import { INTEGER_MIN, isInteger } from "../integer.ts";
import { checkStringSize, type PhpRuntime, UnsupportedError } from "../runtime.ts";
import { type Key, PhpArray, PhpFloat, PhpObject, type Value } from "../value.ts";
import { descend } from "./array-tools.ts";
import { define, type Definition, type Definitions } from "./definition.ts";

/** PHP 5.2's `serialize_precision`. */
const OLD_SERIALIZE_PRECISION = 100;

/** The members, each as `write` gives it. An object of the application has private ones that no sample shows. */
function members(
  value: PhpArray | PhpObject,
  depth: number,
  php: PhpRuntime,
  write: (key: Key, member: Value) => Bytes,
): Bytes {
  if (value instanceof PhpObject && value.className !== "stdClass")
    throw new UnsupportedError("a dump of an object");
  const entries: ReadonlyMap<Key, Value> = value instanceof PhpArray ? value.entries : value.properties;
  descend(entries.size, depth, php);
  let text = "";
  for (const [key, member] of entries) checkStringSize((text += write(key, member)).length, php);
  return text;
}

function printReadably(value: Value, php: PhpRuntime, depth: number): Bytes {
  if (!(value instanceof PhpArray || value instanceof PhpObject)) return toBytes(value, php);
  const margin = " ".repeat(8 * depth);
  const lines = members(
    value,
    depth,
    php,
    (key, member) => `${margin}    [${key}] => ${printReadably(member, php, depth + 1)}\n`,
  );
  return `${value instanceof PhpArray ? "Array" : "stdClass Object"}\n${margin}(\n${lines}${margin})\n`;
}

function exportAsCode(value: Value, php: PhpRuntime, depth: number): Bytes {
  if (value === null) return "NULL";
  if (typeof value === "string")
    return `'${value.replace(/['\\]/g, "\\$&").replaceAll("\0", `' . "\\0" . '`)}'`;
  if (value === INTEGER_MIN[8]) return `${INTEGER_MIN[8] + 1n}-1`;
  if (typeof value !== "object") return String(value);
  if (value instanceof PhpFloat) {
    return php.version === 5
      ? floatText(value.value)
      : floatText(value.value, "shortest").replace(/^-?\d+$/, "$&.0");
  }
  if (value instanceof PhpObject) throw new UnsupportedError("var_export of an object");
  const margin = "  ".repeat(depth);
  const lines = members(
    value,
    depth,
    php,
    (key, member) => `${margin}  ${exportAsCode(key, php, 0)} => ${exportAsCode(member, php, depth + 1)},\n`,
  );
  return `${depth > 0 ? `\n${margin}` : ""}array (\n${lines}${margin})`;
}

function serialize(value: Value, php: PhpRuntime, depth: number): Bytes {
  if (value === null) return "N;";
  if (typeof value === "boolean") return `b:${Number(value)};`;
  if (typeof value === "string") return `s:${value.length}:"${value}";`;
  if (isInteger(value)) return `i:${value};`;
  if (value instanceof PhpFloat)
    return `d:${floatText(value.value, php.version === 5 ? OLD_SERIALIZE_PRECISION : "shortest")};`;
  if (value instanceof PhpObject) throw new UnsupportedError("serialize of an object");
  return `a:${value.size}:{${members(value, depth, php, (key, member) => serialize(key, php, 0) + serialize(member, php, depth + 1))}}`;
}

function describe(value: Value, php: PhpRuntime, depth: number): Bytes {
  const margin = "  ".repeat(depth);
  if (value === null) return `${margin}NULL\n`;
  if (typeof value === "boolean") return `${margin}bool(${value})\n`;
  if (typeof value === "string") return `${margin}string(${value.length}) "${value}"\n`;
  if (isInteger(value)) return `${margin}int(${value})\n`;
  if (value instanceof PhpFloat)
    return `${margin}float(${php.version === 5 ? floatText(value.value) : floatText(value.value, "shortest")})\n`;
  if (value instanceof PhpObject) throw new UnsupportedError("var_dump of an object");
  const lines = members(value, depth, php, (key, member) => {
    return `${margin}  [${typeof key === "string" ? `"${key}"` : key}]=>\n${describe(member, php, depth + 1)}`;
  });
  return `${margin}array(${value.size}) {\n${lines}${margin}}\n`;
}

function echo(text: Bytes, php: PhpRuntime): void {
  if (!php.echo) throw new UnsupportedError("a function that prints");
  php.echo(text);
}

/** Unless it is told to return its text, such a function prints it, past the engine's filters. */
function dumping(dump: typeof serialize, resultOfPrinting: Value): Definition {
  return define(
    ["mixed", "bool?"],
    "string",
    ([value, returnsText], php) => {
      if (returnsText) return dump(value, php, 0);
      echo(dump(value, php, 0), php);
      return resultOfPrinting;
    },
    { isImpure: true },
  );
}

export const DUMP_FUNCTIONS: Definitions = {
  print_r: dumping(printReadably, true),
  var_export: dumping(exportAsCode, null),
  var_dump: define(
    ["mixed", "...mixed"],
    "mixed",
    (values, php) => {
      for (const value of values) echo(describe(value, php, 0), php);
      return null;
    },
    { isImpure: true },
  ),
  serialize: define(["mixed"], "string", ([value], php) => serialize(value, php, 0)),
};
