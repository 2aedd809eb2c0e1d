import type * as ast from "../../ast/index.ts";
import { type Bytes, textToBytes } from "../../php/bytes.ts";
import { toArray, toBytes, toInt, toKey, typeName } from "../../php/convert.ts";
import { increment, OPERATIONS, type PhpOperator } from "../../php/operators.ts";
import { checkStringSize, PhpError } from "../../php/runtime.ts";
import { PhpArray, PhpObject, type Value } from "../../php/value.ts";
import { type Evaluate, type Frame, NEXT, type Step } from "../state/frame.ts";
import type { Context } from "./context.ts";
import { warnOfUndefined } from "./reads.ts";
import { compileReserved } from "./reserved.ts";

/** A place that can be assigned to, with its keys already evaluated. `undefined` is "not set". */
interface Slot {
  readonly name: Bytes;
  /** Arrays here are reached through a variable alone, so they may be changed in place. */
  readonly isPrivate: boolean;
  get(): Value | undefined;
  set(value: Value | undefined): void;
}

type Locate = (frame: Frame) => Slot;
type Write = (frame: Frame, value: Value | undefined) => void;

function withByte(text: Bytes, key: Value | undefined, value: Value | undefined, { php, run }: Frame): Bytes {
  if (value === undefined) throw new PhpError("Cannot unset string offsets");
  if (key === undefined) throw new PhpError("[] operator not supported for strings");
  if (php.version === 8 && typeof toKey(key, php) === "string") {
    throw new PhpError("Cannot access offset of type string on string");
  }
  const given = Number(toInt(key, php));
  const offset = Math.max(given < 0 ? given + text.length : given, 0);
  const bytes = toBytes(value, php);
  if (bytes === "") throw new PhpError("Cannot assign an empty string to a string offset");
  if (bytes.length > 1) php.warn("Only the first byte will be assigned to the string offset");
  checkStringSize(offset + 1, php);
  run.scan(text);
  return text.slice(0, offset).padEnd(offset) + bytes.charAt(0) + text.slice(offset + 1);
}

/** `key` is absent for `$a[]`. With `wraps`, a scalar becomes a list of itself first. */
function elementSlot(frame: Frame, outer: Slot, key: Value | undefined, wraps: boolean): Slot {
  const { run, php } = frame;
  const stored = key === undefined ? undefined : toKey(key, php);
  const setIn = (container: PhpArray, value: Value | undefined): void => {
    const array = outer.isPrivate ? run.writable(container) : run.copy(container);
    if (value === undefined) {
      if (stored !== undefined) array.entries.delete(stored);
    } else if (stored === undefined) {
      array.push(run.hold(value));
    } else {
      if (!array.entries.has(stored)) run.hold(stored);
      array.set(stored, run.hold(value, array.get(stored)));
    }
    outer.set(array);
  };
  return {
    name: String(stored),
    isPrivate: outer.isPrivate,
    get() {
      const container = outer.get();
      return container instanceof PhpArray && stored !== undefined ? container.get(stored) : undefined;
    },
    set(value) {
      const container = outer.get() ?? null;
      if (container instanceof PhpArray) return setIn(container, value);
      if (value === undefined && container === null) return;
      if (wraps) return setIn(toArray(container, php), value);
      if (container === null || container === false) return setIn(new PhpArray(), value);
      if (typeof container === "string") return outer.set(withByte(container, key, value, frame));
      if (container instanceof PhpObject)
        throw new PhpError(`Cannot use object of type ${container.className} as array`);
      throw new PhpError("Cannot use a scalar value as an array");
    },
  };
}

function propertySlot({ run }: Frame, holder: Value, name: Bytes): Slot {
  return {
    name,
    isPrivate: false,
    get: () => (holder instanceof PhpObject ? holder.properties.get(name) : undefined),
    set(value) {
      if (holder instanceof PhpObject)
        run.setProperty(holder, name, value === undefined ? value : run.hold(value));
      else if (value !== undefined)
        throw new PhpError(`Attempt to assign property "${name}" on ${typeName(holder)}`);
    },
  };
}

function compileReservedSlot(node: ast.Reserved, context: Context): Locate {
  const read = compileReserved(node, context);
  if (node.name !== "capture" && node.name !== "config") throw new PhpError("Accessor is not writable");
  return (frame) => ({
    name: node.name,
    isPrivate: false,
    get: () => read(frame),
    set(value) {
      const values = toArray(value ?? null, frame.php);
      if (node.name === "capture") frame.run.captures = values;
      else frame.updateConfig("local", () => values);
    },
  });
}

function variableSlot(frame: Frame, name: Bytes, reach: ast.Scope | undefined): Slot {
  return {
    name,
    isPrivate: true,
    get: () => frame.variables.get(name),
    set: (value) => frame.assign(name, value, reach),
  };
}

const isVariable = ({ type }: ast.Expression): boolean => type === "Variable" || type === "DynamicVariable";

export function isAssignable(node: ast.Expression): boolean {
  return isVariable(node) || node.type === "Property" || (node.type === "Index" && isAssignable(node.object));
}

export function compileSlot(target: ast.Expression, context: Context, reach?: ast.Scope): Locate {
  switch (target.type) {
    case "Variable": {
      const name = textToBytes(target.name);
      return (frame) => variableSlot(frame, name, reach);
    }
    case "DynamicVariable": {
      const name = context.expression(target.name);
      return (frame) => variableSlot(frame, toBytes(frame.run.hold(name(frame)), frame.php), reach);
    }
    case "Index": {
      const outer = compileSlot(target.object, context, reach);
      const key = target.key && context.expression(target.key);
      const wraps = context.semantics.variables.wrapsScalarOnKeyedWrite && isVariable(target.object);
      return (frame) => elementSlot(frame, outer(frame), key && frame.run.scan(key(frame)), wraps);
    }
    case "Property": {
      const object = context.guarded(target.object);
      const name = context.expression(target.name);
      return (frame) => propertySlot(frame, object(frame), toBytes(frame.run.hold(name(frame)), frame.php));
    }
    case "Reserved":
      return compileReservedSlot(target, context);
    default:
      throw new PhpError("Cannot assign to a value that is no variable");
  }
}

export function compileWrite(target: ast.Expression, context: Context, reach?: ast.Scope): Write {
  if (target.type === "Variable") {
    const name = textToBytes(target.name);
    return (frame, value) => frame.assign(name, value, reach);
  }
  const locate = compileSlot(target, context, reach);
  return (frame, value) => locate(frame).set(value);
}

/** Loops set their variables in their own file, however far the file's other assignments reach. */
export function compileLoopWrite(target: ast.Expression | undefined, context: Context): Write | undefined {
  if (target?.type !== "Variable") return target && compileWrite(target, context);
  const name = textToBytes(target.name);
  return (frame, value) => frame.variables.set(name, value);
}

function current(slot: Slot, frame: Frame, warns: boolean): Value {
  const value = slot.get();
  if (value === undefined) return warns ? warnOfUndefined(frame, slot.name) : null;
  return frame.run.share(value);
}

export function compileAssignment(node: ast.Assignment | ast.Assign, context: Context): Evaluate {
  const reach = node.type === "Assign" ? node.scope : undefined;
  const compute = context.expression(node.value);
  if (node.operator === "=" && node.target.type === "Variable") {
    const write = compileWrite(node.target, context, reach);
    return (frame) => {
      const value = compute(frame);
      write(frame, value);
      return value;
    };
  }
  const locate = compileSlot(node.target, context, reach);
  if (node.operator === "=") {
    return (frame) => {
      // PHP evaluates the keys before the value.
      const slot = locate(frame);
      const value = compute(frame);
      slot.set(value);
      return value;
    };
  }
  const operate = OPERATIONS[node.operator === "~=" ? "." : (node.operator.slice(0, -1) as PhpOperator)];
  const { warnsOfUndefined } = context.environment;
  return (frame) => {
    const slot = locate(frame);
    const operand = frame.run.scan(compute(frame));
    const old = current(slot, frame, warnsOfUndefined);
    const value = operate(node.operator === "~=" ? old : frame.run.scan(old), operand, frame.php);
    slot.set(value);
    return value;
  };
}

export function compileUpdate({ target, operator, prefix }: ast.Update, context: Context): Evaluate {
  const locate = compileSlot(target, context);
  const { warnsOfUndefined, guardsAllReads } = context.environment;
  return (frame) => {
    const slot = locate(frame);
    if (guardsAllReads && (slot.get() ?? null) === null) return null;
    const old = current(slot, frame, warnsOfUndefined);
    const value = increment(frame.run.scan(old), operator, frame.php);
    slot.set(value);
    return prefix ? value : old;
  };
}

export function compileAssign(node: ast.Assign, context: Context): Step {
  const assign = compileAssignment(node, context);
  const existing = node.onlyIfUnset && context.guarded(node.target);
  return (frame) => {
    if (!existing || existing(frame) === null) assign(frame);
    return NEXT;
  };
}

export function compileUnset({ targets }: ast.Unset, context: Context): Step {
  const writes = targets.map((target) => compileWrite(target, context));
  return (frame) => {
    for (const write of writes) write(frame, undefined);
    return NEXT;
  };
}
