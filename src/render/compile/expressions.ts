import type * as ast from "../../ast/index.ts";
import { textToBytes } from "../../php/bytes.ts";
import { parseNumberLiteral, toBool, toBytes, toKey } from "../../php/convert.ts";
import { cast, OPERATIONS, unary } from "../../php/operators.ts";
import { checkStringSize } from "../../php/runtime.ts";
import { PhpArray, type Value } from "../../php/value.ts";
import { constantValue } from "../constants.ts";
import type { Evaluate } from "../state/frame.ts";
import { compileCall, compileMethodCall, compileModifier } from "./calls.ts";
import type { Context } from "./context.ts";
import { compileLoopProperty } from "./loop-properties.ts";
import { compileContains, compileRange, compileTest } from "./predicates.ts";
import { compileRead, compileWithin, isRead } from "./reads.ts";
import { compileConstant } from "./reserved.ts";
import { compileAssignment, compileUpdate } from "./writes.ts";

const always =
  (value: Value): Evaluate =>
  () =>
    value;

function compileArray({ items }: ast.ArrayLiteral, context: Context): Evaluate {
  const parts = items.map(({ key, value }) => ({
    key: key && context.expression(key),
    value: context.expression(value),
  }));
  return (frame) => {
    const { run, php } = frame;
    const array = new PhpArray();
    php.spend("steps", parts.length);
    for (const { key, value } of parts) {
      if (key) array.set(toKey(run.hold(key(frame)), php), run.hold(value(frame)));
      else array.push(run.hold(value(frame)));
    }
    return array;
  };
}

function compileConcat(node: ast.Concat, context: Context): Evaluate {
  const parts = node.parts.map((part) =>
    compileWithin(part, context, (before) => node.spelling === '"' && before !== "{"),
  );
  return (frame) => {
    let text = "";
    for (const part of parts) {
      const bytes = toBytes(part(frame), frame.php);
      checkStringSize(text.length + bytes.length, frame.php);
      text += bytes;
    }
    return text;
  };
}

function compileEmbedded({ body }: ast.Embedded, context: Context): Evaluate {
  const step = context.body(body);
  return (frame) => {
    const { run } = frame;
    const { at } = run;
    const outer = run.openBuffer();
    step(frame);
    run.at = at;
    return run.closeBuffer(outer);
  };
}

function compileBinary({ operator, ...node }: ast.Binary, context: Context): Evaluate {
  const left = context.expression(node.left);
  const right = context.expression(node.right);
  if (operator === "&&") return (frame) => toBool(left(frame)) && toBool(right(frame));
  if (operator === "||") return (frame) => toBool(left(frame)) || toBool(right(frame));
  const operate = OPERATIONS[operator];
  return (frame) => operate(frame.run.scan(left(frame)), frame.run.scan(right(frame)), frame.php);
}

function compileConditional(node: ast.Conditional, context: Context): Evaluate {
  const { template, semantics } = context;
  const isGuarded = semantics.variables.guardedIn.includes("ternary") && !node.test.parenthesized;
  const test = isGuarded ? context.guarded(node.test) : context.expression(node.test);
  const consequent = context.expression(node.consequent);
  const alternate = context.expression(node.alternate);
  return (frame) => (frame.run.branch(template, node, toBool(test(frame))) ? consequent : alternate)(frame);
}

function compileFallback(node: ast.Fallback, context: Context): Evaluate {
  const preferred = context.guarded(node.value);
  const fallback = context.expression(node.fallback);
  const isKept = node.when === "empty" ? toBool : (value: Value): boolean => value !== null;
  return (frame) => {
    const value = preferred(frame);
    return isKept(value) ? value : fallback(frame);
  };
}

function compileBareWord({ name }: ast.BareWord): Evaluate {
  const word = textToBytes(name);
  return ({ run }) => {
    const value = constantValue(name, run);
    return value === undefined ? word : value;
  };
}

export function compileExpression(node: ast.Expression, context: Context): Evaluate {
  if (isRead(node)) return compileRead(node, context, context.environment.guardsAllReads);
  switch (node.type) {
    case "String":
      return always(textToBytes(node.value));
    case "Number":
      return always(parseNumberLiteral(node.literal, context.environment.profile.php));
    case "Boolean":
      return always(node.value);
    case "Null":
      return always(null);
    case "Content":
      return context.content ?? always(null);
    case "BareWord":
      return compileBareWord(node);
    case "Array":
      return compileArray(node, context);
    case "Constant":
      return compileConstant(always(textToBytes(node.name)), context);
    case "StaticProperty":
      return compileCall(
        { ...node, type: "Call", name: `${node.className}::$${node.name}`, args: [] },
        context,
      );
    case "LoopProperty":
      return compileLoopProperty(node, context);
    case "MethodCall":
      return compileMethodCall(node, context);
    case "Call":
      return compileCall(node, context);
    case "Modifier":
      return compileModifier(node, context);
    case "Concat":
      return compileConcat(node, context);
    case "Embedded":
      return compileEmbedded(node, context);
    case "Unary": {
      const operand = context.expression(node.operand);
      if (node.operator === "!") return (frame) => !toBool(operand(frame));
      return (frame) => unary(node.operator, frame.run.scan(operand(frame)), frame.php);
    }
    case "Binary":
      return compileBinary(node, context);
    case "Cast": {
      const operand = context.expression(node.operand);
      return (frame) => cast(node.to, frame.run.scan(operand(frame)), frame.php);
    }
    case "Conditional":
      return compileConditional(node, context);
    case "Fallback":
      return compileFallback(node, context);
    case "IsSet": {
      const operands = node.operands.map((operand) => context.guarded(operand));
      return (frame) => operands.every((operand) => operand(frame) !== null);
    }
    case "IsEmpty": {
      const operand = context.guarded(node.operand);
      return (frame) => !toBool(operand(frame));
    }
    case "Test":
      return compileTest(node, context);
    case "Contains":
      return compileContains(node, context);
    case "NumberRange":
      return compileRange(node, context);
    case "Assignment":
      return compileAssignment(node, context);
    case "Update":
      return compileUpdate(node, context);
  }
}
