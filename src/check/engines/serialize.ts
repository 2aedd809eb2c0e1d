import { type Bytes, textToBytes } from "../../php/bytes.ts";
import { type Key, PhpArray, PhpFloat, PhpObject, type Value } from "../../php/value.ts";

/** runtime/bridge/sample-object.php. NUL bytes around the class's name mark a private property. */
const OBJECT_CLASS = "TplMigrateObject";
const METHOD_RESULTS = `\0${OBJECT_CLASS}\0methodResults`;

function entriesText(entries: readonly (readonly [Key, Value])[], is32Bit: boolean): Bytes {
  return `${entries.length}:{${entries.map(([key, value]) => keyText(key, is32Bit) + serialize(value, is32Bit)).join("")}}`;
}

const fits = (integer: number | bigint, is32Bit: boolean): boolean =>
  !is32Bit || (integer < 2 ** 31 && integer >= -(2 ** 31));

function keyText(key: Key, is32Bit: boolean): Bytes {
  return serialize(typeof key === "string" || fits(key, is32Bit) ? key : String(key), is32Bit);
}

/** As PHP's `serialize()` writes it. Unlike JSON it carries any bytes, and PHP 5 reads it with no extension. */
export function serialize(value: Value, is32Bit: boolean): Bytes {
  if (value === null) return "N;";
  if (typeof value === "boolean") return `b:${Number(value)};`;
  if (typeof value === "string") return `s:${value.length}:"${value}";`;
  if (value instanceof PhpFloat)
    return `d:${String(value.value).replace("Infinity", "INF").replace("NaN", "NAN")};`;
  if (value instanceof PhpArray) return `a:${entriesText([...value.entries], is32Bit)}`;
  if (!(value instanceof PhpObject)) return `${fits(value, is32Bit) ? "i" : "d"}:${value};`;
  const results = PhpArray.of([...value.methods].map(([name, method]) => [name, method([])]));
  return `O:${OBJECT_CLASS.length}:"${OBJECT_CLASS}":${entriesText([...value.properties, [METHOD_RESULTS, results]], is32Bit)}`;
}

export const phpList = (texts: readonly string[]): PhpArray => PhpArray.list(texts.map(textToBytes));
