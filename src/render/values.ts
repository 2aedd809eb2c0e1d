import { DEFAULT_LIMITS } from "../diagnostics/limits.ts";
import { type Bytes, bytesToText, decode, textToBytes } from "../php/bytes.ts";
import { textToKey } from "../php/convert.ts";
import { integerOrFloat } from "../php/integer.ts";
import { LimitError, type PhpRuntime } from "../php/runtime.ts";
import { type Method, PhpArray, PhpFloat, PhpObject, type PhpVersion, type Value } from "../php/value.ts";
import type { Data } from "./sample.ts";

/** The key that marks a record as a PHP object. Its value is `true`, or the name of the class. */
export const OBJECT_MARK = "__object";
export const DEFAULT_CLASS = "DataObject";

function isMap(data: object): data is ReadonlyMap<string, unknown> {
  return (data as Partial<Map<string, unknown>>)[Symbol.toStringTag] === "Map";
}

/** Reads own members only, so that `constructor` and its kin are names like any other. */
export function memberOf(data: Data | undefined, name: string): unknown {
  if (data === undefined) return undefined;
  if (isMap(data)) return data.get(name);
  return Object.hasOwn(data, name) ? data[name] : undefined;
}

function forEachMember(data: Data, visit: (member: unknown, name: string) => void): void {
  if (isMap(data)) data.forEach((member, key: unknown) => visit(member, String(key)));
  else for (const name of Object.keys(data)) visit(data[name], name);
}

function toMethod(member: unknown, version: PhpVersion, room: number): Method {
  if (typeof member === "function") {
    const call = member as (...args: unknown[]) => unknown;
    return (args) => toValue(call(...args.map((arg) => fromValue(arg))), version);
  }
  const result = toValue(member, version, room);
  return () => result;
}

function toObject(data: Data, mark: unknown, version: PhpVersion, room: number): PhpObject {
  const object = new PhpObject(typeof mark === "string" ? mark : DEFAULT_CLASS);
  forEachMember(data, (member, name) => {
    if (name.endsWith("()")) {
      object.methods.set(textToBytes(name.slice(0, -2).toLowerCase()), toMethod(member, version, room));
    } else if (name !== OBJECT_MARK && member !== undefined) {
      object.properties.set(textToBytes(name), toValue(member, version, room));
    }
  });
  return object;
}

export function toPhpArray(data: Data | undefined, version: PhpVersion, room?: number): PhpArray {
  const array = new PhpArray();
  if (data === undefined) return array;
  forEachMember(data, (member, name) => {
    if (member !== undefined)
      array.set(textToKey(textToBytes(name), version), toValue(member, version, room));
  });
  return array;
}

function compoundToValue(data: object, version: PhpVersion, room: number): Value {
  if (room < 0) throw new LimitError("nesting");
  if (Array.isArray(data)) {
    const list = new PhpArray();
    for (const item of data) list.push(toValue(item, version, room));
    return list;
  }
  if (data instanceof PhpArray || data instanceof PhpFloat || data instanceof PhpObject) return data;
  if (ArrayBuffer.isView(data)) return textToBytes(decode(data as Uint8Array));
  if (data instanceof Date) return toValue(secondsOf(data), version);
  const mark = memberOf(data as Data, OBJECT_MARK);
  return mark ? toObject(data as Data, mark, version, room) : toPhpArray(data as Data, version, room);
}

export function secondsOf(time: number | Date): number {
  return typeof time === "number" ? time : Math.floor(time.getTime() / 1000);
}

/** A caller's data as PHP would hold it. `room` is how much deeper it may nest, which also stops cycles. */
export function toValue(data: unknown, version: PhpVersion = 8, room = DEFAULT_LIMITS.nesting): Value {
  if (typeof data === "string") return textToBytes(data);
  if (typeof data === "number") {
    return Number.isInteger(data) ? integerOrFloat(data, version) : new PhpFloat(data);
  }
  if (typeof data === "boolean") return data;
  if (typeof data === "bigint") return integerOrFloat(data, version);
  return typeof data === "object" && data !== null ? compoundToValue(data, version, room - 1) : null;
}

export function toRecord(
  entries: Iterable<readonly [unknown, Value]>,
  php?: PhpRuntime,
): Record<string, unknown> {
  return Object.fromEntries(
    Array.from(entries, ([key, item]) => [bytesToText(String(key)), fromValue(item, php)]),
  );
}

function objectToRecord(object: PhpObject, php?: PhpRuntime): Record<string, unknown> {
  const methods = Array.from(object.methods, ([name, method]: [Bytes, Method]): [string, unknown] => [
    `${bytesToText(name)}()`,
    (...args: unknown[]) => fromValue(method(args.map((arg) => toValue(arg))), php),
  ]);
  return {
    [OBJECT_MARK]: object.className,
    ...toRecord(object.properties, php),
    ...Object.fromEntries(methods),
  };
}

/** A PHP value as a caller's plugin gets it: the reverse of `toValue`. */
export function fromValue(value: Value, php?: PhpRuntime): unknown {
  if (typeof value === "string") return bytesToText(value);
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof PhpFloat) return value.value;
  if (value instanceof PhpObject) return objectToRecord(value, php);
  php?.spend("steps", value.size);
  return value.isList() ? value.values().map((item) => fromValue(item, php)) : toRecord(value.entries, php);
}
