import * as build from "../../ast/build.ts";
import type * as ast from "../../ast/index.ts";
import { bytesToText } from "../../php/bytes.ts";
import { isNumeric, toBool, toBytes } from "../../php/convert.ts";
import { isInteger } from "../../php/integer.ts";
import { OPERATIONS } from "../../php/operators.ts";
import { PhpArray, PhpFloat, PhpObject, type Value } from "../../php/value.ts";
import { constantValue } from "../constants.ts";
import { resolveTemplateName } from "../sources.ts";
import type { Evaluate, Frame } from "../state/frame.ts";
import { compileCall } from "./calls.ts";
import type { Context } from "./context.ts";

/** `odd` gives 1 or 0 and not a boolean, which shows where it is printed. */
type Predicate = (subject: Value, frame: Frame, context: Context) => Value;

const textOf = (value: Value, { php }: Frame): string => bytesToText(toBytes(value, php));
const isFloat: Predicate = (subject) => subject instanceof PhpFloat;
const isBoolean: Predicate = (subject) => typeof subject === "boolean";
const isNumber: Predicate = (subject, { php }) => isNumeric(subject, php);
const isCallable: Predicate = (subject, frame, { environment }) =>
  typeof subject === "string" && environment.library.phpFunction(textOf(subject, frame)) !== undefined;

const PREDICATES = new Map<string, Predicate>([
  ["odd", (subject, { php }) => OPERATIONS["&"](1, subject, php)],
  ["even", (subject, { php }) => !toBool(OPERATIONS["&"](1, subject, php))],
  ["third", (subject, { php }) => !toBool(OPERATIONS["%"](subject, 3, php))],
  ["set", (subject) => subject !== null],
  ["empty", (subject) => !toBool(subject)],
  ["true", (subject) => subject === true],
  ["false", (subject) => subject === false],
  ["null", (subject) => subject === null],
  ["int", isInteger],
  ["integer", isInteger],
  ["float", isFloat],
  ["double", isFloat],
  ["decimal", isFloat],
  ["bool", isBoolean],
  ["boolean", isBoolean],
  ["number", isNumber],
  ["numeric", isNumber],
  ["callable", isCallable],
  ["callback", isCallable],
  ["string", (subject) => typeof subject === "string"],
  ["array", (subject) => subject instanceof PhpArray],
  ["object", (subject) => subject instanceof PhpObject],
  ["scalar", (subject) => typeof subject !== "object" || subject instanceof PhpFloat],
  [
    "iterable",
    (subject) => subject instanceof PhpArray || (subject instanceof PhpObject && !!subject.iterate),
  ],
  ["const", (subject, frame) => constantValue(textOf(subject, frame), frame.run) !== undefined],
  [
    "template",
    (subject, frame, { environment, semantics }) => {
      const name = resolveTemplateName(textOf(subject, frame), frame.name, semantics.include);
      return name !== undefined && environment.sources.has(name);
    },
  ],
]);

function instanceOf(className: string): Predicate {
  const wanted = className.replace(/^\\/, "").toLowerCase();
  return (subject) => subject instanceof PhpObject && subject.className.toLowerCase() === wanted;
}

function negatedIf(negated: boolean, test: Evaluate): Evaluate {
  return negated ? (frame) => !toBool(test(frame)) : test;
}

export function compileTest({ name, subject, by, negated }: ast.Test, context: Context): Evaluate {
  // Where a missing file gives a placeholder, a guard before its include must not hide that.
  if (name === "template" && subject.type === "String" && context.environment.opaque) return () => !negated;
  const tested = by ? build.binary(subject, name === "div" ? "%" : "/", by) : subject;
  const value = name === "set" || name === "empty" ? context.guarded(tested) : context.expression(tested);
  if (negated && context.semantics.negatedTestsGiveRemainder) {
    if (name === "div") return value;
    if (name === "even") return (frame) => OPERATIONS["&"](1, frame.run.scan(value(frame)), frame.php);
  }
  const predicate = PREDICATES.get(name === "div" ? "empty" : name) ?? instanceOf(name);
  return negatedIf(negated, (frame) => predicate(frame.run.scan(value(frame)), frame, context));
}

const phpCall = (name: string, ...args: ast.Expression[]): ast.Call => ({
  ...build.call(name, ...args),
  phpOnly: true,
});

function containment({ among, needle, haystack }: ast.Contains): ast.Call {
  switch (among) {
    case "values":
      return phpCall("in_array", needle, haystack);
    case "keys":
      return phpCall("array_key_exists", needle, haystack);
    case "string":
      return phpCall("is_int", phpCall("strpos", haystack, needle));
    case "any":
      return build.call("in", needle, haystack);
  }
}

export function compileContains(node: ast.Contains, context: Context): Evaluate {
  return negatedIf(node.negated, compileCall(containment(node), context));
}

/** The only dialect with `..` builds the same iterator with its `range` modifier. */
export function compileRange({ from, to }: ast.NumberRange, context: Context): Evaluate {
  return compileCall(build.call("range", from, to), context);
}
