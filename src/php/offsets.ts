import type { Bytes } from "./bytes.ts";
import { toInt, toKey, typeName } from "./convert.ts";
import { isInteger } from "./integer.ts";
import { numericPrefix } from "./numeric-text.ts";
import { PhpError, type PhpRuntime } from "./runtime.ts";
import { PhpArray, PhpObject, type Value } from "./value.ts";

function isCompound(value: Value): value is PhpArray | PhpObject {
  return value instanceof PhpArray || value instanceof PhpObject;
}

function element(array: PhpArray, key: Value, php: PhpRuntime): Value {
  if (typeof key === "number") return array.entries.get(key) ?? null;
  if (typeof key === "string") {
    // A stored string key never looks like an integer, so a hit needs no conversion.
    const found = array.entries.get(key);
    if (found !== undefined) return found;
  } else if (php.version === 5 && isCompound(key)) {
    php.warn("Illegal offset type");
    return null;
  }
  return array.entries.get(toKey(key, php)) ?? null;
}

function byteAt(text: Bytes, key: Value, php: PhpRuntime): Bytes | undefined {
  const offset = Number(toInt(key, php));
  return php.version === 8 ? text.at(offset) : text[offset];
}

function checkStringOffset(key: Value, php: PhpRuntime): void {
  if (isInteger(key)) return;
  if (isCompound(key)) {
    if (php.version === 8) throw new PhpError(`Cannot access offset of type ${typeName(key)} on string`);
    php.warn("Illegal offset type");
  } else if (php.version === 5) {
    return;
  } else if (typeof key === "string") {
    const prefix = numericPrefix(key, php.version);
    if (!isInteger(prefix?.number)) throw new PhpError(`Cannot access offset of type string on string`);
    if (!prefix.isWhole) php.warn(`Illegal string offset "${key}"`);
  } else {
    php.warn("String offset cast occurred");
  }
}

function notAnArray(object: PhpObject): PhpError {
  return new PhpError(`Cannot use object of type ${object.className} as array`);
}

/** `$container[$key]`. A missing key or a null container gives null, and no warning is recorded for those. */
export function readIndex(container: Value, key: Value, php: PhpRuntime): Value {
  if (container instanceof PhpArray) return element(container, key, php);
  if (container === null) return null;
  if (typeof container === "string") {
    checkStringOffset(key, php);
    const byte = byteAt(container, key, php);
    if (byte === undefined && php.version === 8) php.warn(`Uninitialized string offset ${toInt(key, php)}`);
    return byte ?? "";
  }
  if (container instanceof PhpObject) throw notAnArray(container);
  if (php.version === 8) php.warn(`Trying to access array offset on value of type ${typeName(container)}`);
  return null;
}

/** `$container[$key]` as `isset` and `empty` read it: null where there is nothing. */
export function peekIndex(container: Value, key: Value, php: PhpRuntime): Value {
  if (container instanceof PhpArray) return element(container, key, php);
  if (container instanceof PhpObject) throw notAnArray(container);
  if (typeof container !== "string") return null;
  if (php.version === 8) {
    if (isCompound(key)) return null;
    const prefix = typeof key === "string" ? numericPrefix(key, php.version) : { number: 0, isWhole: true };
    if (!prefix?.isWhole || !isInteger(prefix.number)) return null;
  }
  return byteAt(container, key, php) ?? null;
}
