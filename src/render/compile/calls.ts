import type * as ast from "../../ast/index.ts";
import { unknownPlugin } from "../../diagnostics/catalogue/render.ts";
import { fail } from "../../diagnostics/template-error.ts";
import { bytesToText, textToBytes } from "../../php/bytes.ts";
import { toBytes, typeName } from "../../php/convert.ts";
import { checkStringSize, PhpError, UnsupportedError } from "../../php/runtime.ts";
import { PhpArray, PhpObject, type Value } from "../../php/value.ts";
import { placeAt } from "../errors.ts";
import type { Callable } from "../library.ts";
import type { Evaluate, Frame } from "../state/frame.ts";
import { compileReferenceCall } from "./by-reference.ts";
import type { Context, Environment } from "./context.ts";
import { compileFetch } from "./includes.ts";

/** Text that a condition may well compare with: a word or a number. */
const WORD = /^[\w.-]*$/;

function evaluateAll(args: readonly Evaluate[], frame: Frame): Value[] {
  const values: Value[] = [];
  for (const arg of args) values.push(frame.run.scan(arg(frame)));
  return values;
}

/** Calls a plugin, and holds what it gives to the limits. */
function invoke(callable: Callable, args: readonly Value[], frame: Frame): Value {
  const result = callable(args, frame);
  if (typeof result === "string") checkStringSize(result.length, frame.php);
  return frame.run.scan(result);
}

/** Where unknown plugins are opaque, so is a known one on the input that it has no answer for. */
function orOpaque(
  callable: Callable | undefined,
  name: string,
  environment: Environment,
): Callable | undefined {
  if (!environment.opaque || (!callable && environment.library.isRemoved(name))) return callable;
  const opaque: Callable = (args, { run }) => run.opaqueResult(name, args.entries());
  if (!callable) return opaque;
  return (args, frame) => {
    try {
      return callable(args, frame);
    } catch (error) {
      if (error instanceof UnsupportedError) return opaque(args, frame);
      throw error;
    }
  };
}

export function findModifier(name: string, environment: Environment): Callable | undefined {
  const { library } = environment;
  return orOpaque(library.modifierPlugin(name) ?? library.phpFunction(name), name, environment);
}

export function failOnUnknown(kind: string, node: ast.Node & { name: string }, context: Context): never {
  return fail(unknownPlugin, placeAt(context.spot(node)), kind, node.name, context.environment.profile.title);
}

function mappingArrays(modifier: Callable, mapping: "each" | "whole"): Callable {
  return (args, frame) => {
    const [input] = args;
    if (!(input instanceof PhpArray)) return modifier(args, frame);
    const mapped = frame.run.copy(input);
    for (const [key, element] of input.entries) {
      mapped.set(key, frame.run.hold(modifier(mapping === "each" ? args.with(0, element) : args, frame)));
    }
    return mapped;
  };
}

function compileUnknownModifier(node: ast.Modifier, context: Context): Evaluate {
  if (context.semantics.plugins.unknownModifier === "fails" || node !== context.lastPrinted) {
    failOnUnknown("modifier", node, context);
  }
  const message = `'${textToBytes(node.name)}' modifier does not exist`;
  return ({ run }) => {
    run.warn(message);
    return null;
  };
}

export function compileModifier(node: ast.Modifier, context: Context): Evaluate {
  const { plugins, variables, defaultModifiers } = context.semantics;
  if (node.name === defaultModifiers?.optOut) return context.expression(node.input);
  const found = findModifier(node.name, context.environment);
  if (!found) return compileUnknownModifier(node, context);
  const isDirectCall =
    plugins.modifiersTakeReferences &&
    !node.mapsArrays &&
    !context.environment.library.modifierPlugin(node.name);
  const byReference = isDirectCall && compileReferenceCall(node.name, [node.input, ...node.args], context);
  if (byReference) return byReference;
  const modifier =
    node.mapsArrays && plugins.arrayMapping ? mappingArrays(found, plugins.arrayMapping) : found;
  const guards = variables.guardingModifiers.includes(node.name);
  const args = [node.input, ...node.args].map((arg) =>
    guards ? context.guarded(arg) : context.expression(arg),
  );
  return (frame) => invoke(modifier, evaluateAll(args, frame), frame);
}

export function compileCall(node: ast.Call, context: Context): Evaluate {
  if (node.name === "$.fetch") return compileFetch(node, context);
  const { environment, semantics } = context;
  const plugin = node.phpOnly ? undefined : environment.library.modifierPlugin(node.name);
  const php = environment.library.phpFunction(node.name);
  const found = semantics.plugins.callPrefers === "modifier" ? (plugin ?? php) : (php ?? plugin);
  const byReference = found && found === php && compileReferenceCall(node.name, node.args, context);
  if (byReference) return byReference;
  const callable = orOpaque(found, node.name, environment);
  if (!callable && semantics.plugins.unknownFunction === "failsEarly")
    failOnUnknown("function", node, context);
  const args = node.args.map((arg) => context.expression(arg));
  if (!callable) return () => failOnUnknown("function", node, context);
  return (frame) => invoke(callable, evaluateAll(args, frame), frame);
}

export function compileMethodCall(node: ast.MethodCall, context: Context): Evaluate {
  const { opaque } = context.environment;
  const object = context.expression(node.object);
  const computeName = context.expression(node.name);
  const args = node.args.map((arg) => context.expression(arg));
  return (frame) => {
    const holder = object(frame);
    const name = toBytes(frame.run.scan(computeName(frame)), frame.php);
    if (!(holder instanceof PhpObject))
      throw new PhpError(`Call to a member function ${name}() on ${typeName(holder)}`);
    const method = holder.methods.get(name.toLowerCase());
    const values = evaluateAll(args, frame);
    if (!method) {
      if (opaque) return frame.run.opaqueResult(`->${bytesToText(name)}`, values.entries());
      throw new PhpError(`Call to undefined method ${name}()`);
    }
    const result = method(values);
    // A sample fixes a method's result, which would hide a change to its arguments. Words stay, for conditions.
    if (!opaque || values.length === 0 || typeof result !== "string" || WORD.test(result)) return result;
    return result + frame.run.placeholder(`->${bytesToText(name)}`, values.entries());
  };
}
