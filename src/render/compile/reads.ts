import type * as ast from "../../ast/index.ts";
import { type Bytes, textToBytes } from "../../php/bytes.ts";
import { textToKey, toBytes, toKey, typeName } from "../../php/convert.ts";
import { concatenate, peekIndex, readIndex } from "../../php/operators.ts";
import { PhpError, createRuntime } from "../../php/runtime.ts";
import { type Key, PhpArray, PhpObject, type Value } from "../../php/value.ts";
import type { Evaluate, Frame } from "../state/frame.ts";
import type { Context } from "./context.ts";
import { compileConstant, compileReserved, isGuardedGroup } from "./reserved.ts";

type Read = ast.Variable | ast.DynamicVariable | ast.Reserved | ast.Index | ast.Property;

export function isRead(node: ast.Expression): node is Read {
  const { type } = node;
  return (
    type === "Variable" ||
    type === "Index" ||
    type === "Property" ||
    type === "Reserved" ||
    type === "DynamicVariable"
  );
}

/** Engines keep variables in an array, so PHP speaks of a key for those too. */
const undefinedKey = (key: Key): Bytes => `Undefined array key ${typeof key === "string" ? `"${key}"` : key}`;

export function warnOfUndefined(frame: Frame, key: Key): null {
  frame.run.warn(undefinedKey(key), true);
  return null;
}

function compileVariable(
  node: ast.Variable | ast.DynamicVariable,
  context: Context,
  warns: boolean,
): Evaluate {
  if (node.type === "DynamicVariable") {
    const computeName = context.expression(node.name);
    return (frame) => {
      const name = toBytes(frame.run.hold(computeName(frame)), frame.php);
      const value = frame.variables.get(name);
      return value === undefined && warns ? warnOfUndefined(frame, name) : (value ?? null);
    };
  }
  const name = textToBytes(node.name);
  const warning = undefinedKey(name);
  return (frame) => {
    const value = frame.variables.get(name);
    if (value === undefined && warns) frame.run.warn(warning, true);
    return value ?? null;
  };
}

function rootOf(node: ast.Expression): ast.Expression {
  return node.type === "Index" ? rootOf(node.object) : node;
}

type ReadElement = (frame: Frame, container: Value, key: Value) => Value;

const peekElement: ReadElement = (frame, container, key) => peekIndex(container, key, frame.php);
const readElement: ReadElement = (frame, container, key) => readIndex(container, key, frame.php);

const readElementOrWarn: ReadElement = (frame, container, key) => {
  const value = readIndex(container, key, frame.php);
  if (container === null) {
    frame.run.warn("Trying to access array offset on value of type null", true);
  } else if (
    value === null &&
    container instanceof PhpArray &&
    !container.entries.has(toKey(key, frame.php))
  ) {
    warnOfUndefined(frame, toKey(key, frame.php));
  }
  return value;
};

const PHP_5 = createRuntime(5);

/** The twin of the support library's `Php5Text`. */
function withKeysOfText(element: ReadElement, peeks: boolean): ReadElement {
  const read = peeks ? peekIndex : readIndex;
  return (frame, container, key) =>
    container instanceof PhpArray || container instanceof PhpObject
      ? element(frame, container, key)
      : read(container, key, PHP_5);
}

/** PHP 5.2 stops at a second key into a string, where later versions go on with the byte that the first gave. */
function refusingStringOffsets(container: Evaluate): Evaluate {
  return (frame) => {
    const value = container(frame);
    if (typeof value === "string") throw new PhpError("Cannot use string offset as an array");
    return value;
  };
}

function compileIndex(node: ast.Index, context: Context, isGuarded: boolean, isIndexed: boolean): Evaluate {
  const { profile, warnsOfUndefined, readsKeysOfText } = context.environment;
  if (!node.key) throw new PhpError("Cannot use [] for reading");
  const key = compileWithin(node.key, context, (before) => before === ".");
  if (node.object.type === "Reserved" && node.object.name === "const")
    return compileConstant(key, context, true);
  const root = rootOf(node);
  const peeks = isGuarded || (root.type === "Reserved" && isGuardedGroup(root, context));
  const native = peeks ? peekElement : warnsOfUndefined ? readElementOrWarn : readElement;
  const isFiltered = readsKeysOfText && !isIndexed;
  const element = isFiltered ? withKeysOfText(native, peeks) : native;
  const object = compileUnshared(node.object, context, isGuarded || isFiltered, !node.orJoin);
  if (node.orJoin) {
    return (frame) => {
      const value = object(frame);
      if (value instanceof PhpArray) return element(frame, value, key(frame));
      return value === null || value === false ? null : concatenate(value, key(frame), frame.php);
    };
  }
  const container = isIndexed && !isGuarded && profile.php === 5 ? refusingStringOffsets(object) : object;
  if (node.key.type !== "String")
    return (frame) => element(frame, container(frame), frame.run.scan(key(frame)));
  const literal = textToBytes(node.key.value);
  const storedKey = textToKey(literal, profile.php);
  return (frame) => {
    const value = container(frame);
    return (
      (value instanceof PhpArray ? value.entries.get(storedKey) : undefined) ?? element(frame, value, literal)
    );
  };
}

function compileProperty(node: ast.Property, context: Context, isGuarded: boolean): Evaluate {
  const { profile, warnsOfUndefined } = context.environment;
  const object = compileUnshared(node.object, context, isGuarded, false);
  const computeName = context.expression(node.name);
  return (frame) => {
    const holder = object(frame);
    const name = toBytes(frame.run.scan(computeName(frame)), frame.php);
    const value = holder instanceof PhpObject ? holder.properties.get(name) : undefined;
    if (value !== undefined) return value;
    const isUndefined = holder === null || holder instanceof PhpObject;
    if (!isGuarded && (isUndefined ? warnsOfUndefined : profile.php === 8)) {
      const message =
        holder instanceof PhpObject
          ? `Undefined property: ${holder.className}::$${name}`
          : `Attempt to read property "${name}" on ${typeName(holder)}`;
      frame.run.warn(message, isUndefined);
    }
    return null;
  };
}

/** Reads without `Run.share`: an array that is only indexed stays fit to be changed in place. */
function compileUnshared(
  node: ast.Expression,
  context: Context,
  isGuarded: boolean,
  isIndexed: boolean,
): Evaluate {
  switch (node.type) {
    case "Variable":
    case "DynamicVariable":
      return compileVariable(node, context, !isGuarded && context.environment.warnsOfUndefined);
    case "Index":
      return compileIndex(node, context, isGuarded, isIndexed);
    case "Property":
      return compileProperty(node, context, isGuarded);
    case "Reserved":
      return compileReserved(node, context);
    default:
      return context.expression(node);
  }
}

/** `forceVerify` misses a variable that is not parsed as an expression: the `$k` of `$a.$k` and of `"$k"`. */
export function compileWithin(
  node: ast.Expression,
  context: Context,
  isBareAfter: (before: string) => boolean,
): Evaluate {
  const isBare =
    context.environment.guardsAllReads &&
    node.type === "Variable" &&
    node.range !== undefined &&
    isBareAfter(context.template.source.charAt(node.range.start - 1));
  return isBare ? compileRead(node, context, false) : context.expression(node);
}

/** A guarded read is that of `isset()`: what is not there is null, with no warning. */
export function compileRead(node: Read, context: Context, isGuarded: boolean): Evaluate {
  const read = compileUnshared(node, context, isGuarded, false);
  return (frame) => frame.run.share(read(frame));
}
