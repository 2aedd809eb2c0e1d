import * as build from "../../ast/build.ts";
import type * as ast from "../../ast/index.ts";
import * as tags from "../attribute-tags.ts";
import { checkedName, modifierChain, rootOf } from "../expressions.ts";
import { type Layout, flatten, join, line } from "../layout.ts";
import { type Printer, refuse } from "../printer.ts";
import { Level, type Part, type StatementRules } from "../spelling.ts";
import {
  COMMON_STATEMENTS,
  attributeLayout,
  block,
  conditionalRule,
  loop,
  named,
  tag,
} from "../statements.ts";
import { inTag } from "./paths.ts";

const INCLUDE_OPTIONS = ["file", "assign", "scope"];

/** `$a = 1`. Smarty has no `+=`, so the target is read again. */
function assignment(node: ast.Assign | ast.Assignment, printer: Printer): Layout {
  const { target, operator } = node;
  const { type } = rootOf(target);
  const isKey = (step: ast.Expression): boolean =>
    step.type === "Index" ? isKey(step.object) : step.type !== "Property" && step.type !== "MethodCall";
  if ((type !== "Variable" && type !== "DynamicVariable") || !isKey(target)) refuse(node);
  let { value } = node;
  if (operator === "~=") value = build.concat(target, value);
  else if (operator !== "=") value = build.binary(target, operator.slice(0, -1) as ast.BinaryOperator, value);
  if (operator !== "=" && target.type === "Index" && !target.key) refuse(node);
  return [printer.layout(target), " = ", printer.layout(value)];
}

function asAssignment(node: ast.Expression): ast.Assignment | undefined {
  if (node.type === "Assignment") return node;
  if (node.type !== "Update") return undefined;
  const operator = node.operator === "++" ? "+=" : "-=";
  return { type: "Assignment", operator, target: node.target, value: build.number(1) };
}

/** A condition may be an assignment, but only as a whole. */
function condition(test: ast.Expression, printer: Printer): Layout {
  return test.type === "Assignment" ? assignment(test, printer) : printer.layout(test);
}

function foreach(node: ast.Foreach, printer: Printer): Part[] {
  const source = printer.layout(node.source);
  // The lexer gives the space after the tag's name to a parenthesis or a sign.
  if (node.name !== undefined || /^[-+(]/.test(flatten(source))) return tags.foreach(node, printer);
  const variable = (name: ast.Expression): Layout =>
    name.type === "Variable" ? printer.layout(name) : refuse(name);
  if (node.bindings[0] || !node.item) refuse(node);
  const key = node.key ? [variable(node.key), " => "] : "";
  return loop(tag("foreach", [source, " as ", key, variable(node.item)]), node);
}

function countedLoop(node: ast.For, printer: Printer): Part[] {
  const { counter, from, to, step } = node;
  if (node.bounds !== "inclusive" || node.bindings[0] || counter?.type !== "Variable") refuse(node);
  const bound = (value: ast.Expression): Layout => printer.operand(value, Level.sum);
  const head = [
    printer.layout(counter),
    " = ",
    bound(from),
    " to ",
    bound(to),
    step ? [" step ", bound(step)] : "",
  ];
  return loop(tag("for", head, tags.optional(node, ["max"], printer)), node);
}

function whileLoop(node: ast.While, printer: Printer): Part[] {
  const { setup, test, advance } = node;
  if (setup.length === 0 && !advance && !node.otherwise)
    return block(tag("while", condition(test, printer)), node.body);
  if (setup.length === 0 || !advance) refuse(node);
  const step = (value: ast.Expression): Layout => assignment(asAssignment(value) ?? refuse(value), printer);
  const last = advance.type === "Update" ? printer.layout({ ...advance, prefix: false }) : step(advance);
  return loop(tag("for", [join(", ", setup.map(step)), "; ", printer.layout(test), "; ", last]), node);
}

function plugin(node: ast.Tag, printer: Printer): Part[] {
  const attributes = node.attributes.flatMap((attribute) => {
    if (attribute.name !== undefined) return tags.namedAttributes([attribute], printer);
    const value = printer.layout(attribute.value);
    return /^[\d'"$#[]/.test(flatten(value))
      ? [attributeLayout(attribute, value, printer)]
      : refuse(attribute);
  });
  return tags.plugin(node, checkedName(node.name, node, /^[A-Za-z_]\w*(?:->\w+)?$/), attributes, printer);
}

function functionName(node: ast.Expression, printer: Printer): Layout {
  return named("name", node.type === "String" ? tags.bareName(node.value, node) : printer.layout(node));
}

export const STATEMENTS: StatementRules = {
  ...COMMON_STATEMENTS,
  Print: (node, printer) => [
    tags.delimiterTag(node) ?? {
      name: "$",
      layout: [inTag(node.value, printer), node.raw ? " nofilter" : ""],
    },
  ],
  If: conditionalRule(condition),
  Foreach: foreach,
  Section: (node, printer) => tags.section(node, printer),
  For: countedLoop,
  While: whileLoop,
  Jump: ({ kind, levels }) => [tag(kind, levels === 1 ? undefined : String(levels))],
  Assign(node, printer) {
    if (node.onlyIfUnset) refuse(node);
    return [{ name: "=", layout: [assignment(node, printer), node.scope ? named("scope", node.scope) : ""] }];
  },
  Evaluate: (node, printer) => [
    { name: "=", layout: assignment(asAssignment(node.expression) ?? refuse(node), printer) },
  ],
  Capture: (node, printer) => tags.capture(node, printer, true),
  ValueFilter: (node, printer) =>
    block(tag("setfilter", flatten(modifierChain(node.filter, printer)).slice(1)), node.body),
  NoCache: (node) => block(tag("nocache"), node.body),
  Include: (node, printer) => [tags.include(node, printer, INCLUDE_OPTIONS)],
  Extends: ({ file }, printer) => [tag("extends", undefined, [named("file", printer.layout(file))])],
  Block(node, printer) {
    const flags = [node.mode === "replace" ? "" : [line, node.mode], node.hidden ? [line, "hide"] : ""];
    return block(tag("block", undefined, [named("name", printer.layout(node.name)), flags]), node.body);
  },
  Inherited: ({ from }) => [{ name: "$", layout: `$smarty.block.${from}` }],
  Macro(node, printer) {
    const defaults = node.parameters.flatMap(({ name, fallback }) =>
      fallback ? [build.attribute(name, fallback)] : [],
    );
    const attributes = tags.namedAttributes(defaults, printer, ["name"]);
    return block(
      tag("function", undefined, [named("name", tags.bareName(node.name, node)), ...attributes]),
      node.body,
    );
  },
  MacroCall(node, printer) {
    if (node.namespace !== undefined) refuse(node);
    const attributes = tags.namedAttributes(node.attributes, printer, ["name", "assign"]);
    if (node.assignTo) attributes.push(named("assign", tags.variableName(node.assignTo)));
    return [tag("call", undefined, [functionName(node.name, printer), ...attributes])];
  },
  Tag: plugin,
};
