import type { Binary, Call, Expression, Index, Modifier, Node, Template } from "../ast/index.ts";
import { walk } from "../ast/walk.ts";
import { SIGNATURES, type Signature, type Use, attributeUse, returnsNumber } from "./signatures.ts";

export type { Use };

type Visit = (expression: Expression, use: Use) => void;

const LOGICAL = new Set(["&&", "||", "xor"]);
const COMPARISONS = new Set(["==", "!=", "===", "!==", "<", "<=", ">", ">="]);
const NUMBER_TESTS = new Set(["even", "odd", "div", "third"]);
const NON_NUMERIC_LOOP_PROPERTIES = new Set(["first", "last", "show", "name", "key"]);
const NUMBER_FORMAT = /%[-+ 0-9.]*[bdeEfFouxX]/;

export function isComparison(node: Binary): boolean {
  return COMPARISONS.has(node.operator);
}

/** Whether the expression gives a number, whatever the data. */
export function givesNumber(node: Expression): boolean {
  switch (node.type) {
    case "Number":
    case "Update":
      return true;
    case "Unary":
      return node.operator !== "!";
    case "Binary":
      return !LOGICAL.has(node.operator) && !isComparison(node);
    case "Cast":
      return node.to === "int" || node.to === "float";
    case "LoopProperty":
      return !NON_NUMERIC_LOOP_PROPERTIES.has(node.property);
    case "Reserved":
      return node.name === "now";
    case "Call":
    case "Modifier":
      return returnsNumber(node.name);
    default:
      return false;
  }
}

/** A call's arguments; for a modifier, the value before the bar comes first. */
export function argumentsOf(node: Call | Modifier): readonly Expression[] {
  return node.type === "Modifier" ? [node.input, ...node.args] : node.args;
}

/** These take their arguments in an order that depends on the dialect, which the literal among them shows. */
function signatureOf(name: string, args: readonly Expression[]): Signature | undefined {
  const literalAt = args.findIndex((argument) => argument.type === "String");
  const literal = args[literalAt];
  switch (name) {
    case "implode":
    case "join":
      if (literalAt === 0) return ["text", "list"];
      return literalAt === 1 || args.length === 1 ? ["list", "text"] : undefined;
    case "max":
    case "min":
      if (args.length === 1) return ["list"];
      return args.some(givesNumber) ? args.map(() => "number") : undefined;
    case "date":
      return literalAt === 0 ? ["text", "date"] : ["date", "text"];
    case "string_format":
    case "sprintf":
      if (literal?.type !== "String") return undefined;
      return args.map((_, at) => (at !== literalAt && NUMBER_FORMAT.test(literal.value) ? "number" : "text"));
    default:
      return SIGNATURES.get(name);
  }
}

function visitBinary(node: Binary, visit: Visit): void {
  const visitOperand = (operand: Expression, other: Expression): void => {
    if (LOGICAL.has(node.operator)) visit(operand, "condition");
    else if (!isComparison(node) || givesNumber(other)) visit(operand, "number");
    else if (other.type === "Concat" || (other.type === "String" && other.value !== ""))
      visit(operand, "text");
  };
  visitOperand(node.left, node.right);
  visitOperand(node.right, node.left);
}

function visitIndex({ object, key, orJoin }: Index, visit: Visit): void {
  // `$a.$b` may join two strings, so it tells nothing of either.
  if (orJoin) return;
  visit(object, key?.type === "String" && !/^\d+$/.test(key.value) ? "record" : "list");
  if (key) visit(key, "key");
}

function visitEach(visit: Visit, use: Use, ...operands: readonly (Expression | undefined)[]): void {
  for (const operand of operands) if (operand) visit(operand, use);
}

/** Visits the uses that one node makes of its own operands. */
export function forEachOperandUse(node: Node, visit: Visit): void {
  switch (node.type) {
    case "Print":
      return visit(node.value, "text");
    case "Concat":
      return node.parts.forEach((part) => visit(part, "text"));
    case "Include":
    case "Extends":
      return visit(node.file, "text");
    case "DynamicVariable":
      return visit(node.name, "text");
    case "Branch":
    case "While":
    case "Conditional":
      return visitEach(visit, "condition", node.test);
    case "Foreach":
      return visit(node.source, "list");
    case "Cycle":
      visit(node.values, "list");
      return visitEach(visit, "number", node.index);
    case "Section":
      // `loop` takes a list or a count; an index in the body tells which.
      visitEach(visit, "number", node.start, node.step, node.max);
      return visitEach(visit, "condition", node.show);
    case "For":
      return visitEach(visit, "number", node.from, node.to, node.step, node.max);
    case "NumberRange":
      return visitEach(visit, "number", node.from, node.to);
    case "Switch":
      for (const value of node.cases.flatMap(({ values }) => values))
        visitBinary({ type: "Binary", operator: "==", left: node.subject, right: value }, visit);
      return;
    case "Assign":
    case "Assignment":
      if (node.operator === "=") return;
      return visitEach(visit, node.operator === "~=" ? "text" : "number", node.target, node.value);
    case "Update":
      return visit(node.target, "number");
    case "Unary":
      return visit(node.operand, node.operator === "!" ? "condition" : "number");
    case "Binary":
      return visitBinary(node, visit);
    case "Test":
      return NUMBER_TESTS.has(node.name) ? visitEach(visit, "number", node.subject, node.by) : undefined;
    case "Contains":
      if (node.among === "string") return visitEach(visit, "text", node.needle, node.haystack);
      if (node.among === "keys") visit(node.needle, "key");
      return node.among === "any" ? undefined : visit(node.haystack, "list");
    case "Index":
      return visitIndex(node, visit);
    case "Property":
    case "MethodCall":
      return visit(node.object, "object");
    case "Call":
    case "Modifier": {
      const args = argumentsOf(node);
      return signatureOf(node.name, args)?.forEach((use, at) => use && visitEach(visit, use, args[at]));
    }
    case "Tag":
      for (const { name, value } of node.attributes) {
        const use = name === undefined ? undefined : attributeUse(node.name, name);
        if (use) visit(value, use);
      }
      return;
    default:
      return;
  }
}

/**
 * Calls `visit` for each expression whose place tells what it is used as. A use passes through `?:`, the
 * ternary and `|default` to the values that they choose between.
 */
export function forEachUse(root: Template, visit: Visit): void {
  const passOn: Visit = (expression, use) => {
    visit(expression, use);
    for (const alternative of alternativesOf(expression)) passOn(alternative, use);
  };
  walk(root, (node) => forEachOperandUse(node, passOn));
}

/** The operands one of which is the expression's value. */
export function alternativesOf(node: Expression): readonly Expression[] {
  if (node.type === "Conditional") return [node.consequent, node.alternate];
  if (node.type === "Fallback") return [node.value, node.fallback];
  return node.type === "Modifier" && node.name === "default" ? argumentsOf(node) : [];
}
