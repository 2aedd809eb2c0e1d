import * as build from "../../ast/build.ts";
import type * as ast from "../../ast/index.ts";
import { memoize } from "../../memoize.ts";
import {
  WHOLE_NUMBER,
  binaryRule,
  checkedName,
  flatParts,
  isPath,
  levelOf,
  modifierLayout,
  quoted,
  rootOf,
} from "../expressions.ts";
import { type Layout, flatten, join } from "../layout.ts";
import { type Printer, refuse } from "../printer.ts";
import { configName, namedLoopProperty, reservedVariable, sectionKey } from "../reserved.ts";
import {
  type Delimiters,
  type ExpressionRules,
  Level,
  type Position,
  type Spelled,
  atom,
} from "../spelling.ts";
import { type StringHazards, escapeDoubleQuoted } from "../strings.ts";
import {
  LEGACY_EXPRESSIONS,
  callRule,
  delimiterPattern,
  inConditions,
  modifierArguments,
  modifierName,
  testLayout,
} from "./common.ts";

const MISSING_GROUPS = new Set(["files", "globals"]);
const WORD = /^\w+$/;

export const stringHazards = memoize((delimiters: Delimiters): StringHazards => {
  // The compiler looks for `""` next to a dot in what it has made of a string, and for `language=php` anywhere.
  return {
    anywhere: new RegExp(`${delimiterPattern(delimiters)}|(?<=language\\s*)=(?=\\s*["']?\\s*php)`, "g"),
    inDoubleQuotes: /[`$]|"(?="|$)|\\$|^\.|\.$/g,
  };
});

/** A variable with its keys, as arithmetic, brackets and backticks take it: `#title#` will not do there. */
function dollarPath(node: ast.Expression, printer: Printer): string {
  const name = node.type === "Index" ? configName(node) : undefined;
  if (name !== undefined) return `${reservedVariable(printer)}.config.${name}`;
  const isVariable = ["Variable", "Index", "Property", "Reserved", "Constant", "LoopProperty"].includes(
    node.type,
  );
  return isVariable && !hasCall(node) ? flatten(printer.layout(node)) : refuse(node);
}

function hasCall(node: ast.Expression): boolean {
  return (
    node.type === "MethodCall" ||
    ((node.type === "Index" || node.type === "Property") && hasCall(node.object))
  );
}

function key(node: ast.Index, printer: Printer): string {
  const { key = refuse(node), object, spelling } = node;
  if (key.type === "String") return `.${checkedName(key.value, key, WORD)}`;
  // The first key of a reserved group must follow a dot.
  const needsDot = object.type === "Reserved";
  if (key.type === "Number") {
    const digits = checkedName(key.literal, key, WHOLE_NUMBER);
    return needsDot || spelling === "." ? `.${digits}` : `[${digits}]`;
  }
  if (key.type === "Variable" && (needsDot || spelling === ".")) return `.${dollarPath(key, printer)}`;
  const inside = sectionKey(key) ?? checkedName(dollarPath(key, printer), key, /^\$[\w.]+$/);
  return needsDot ? refuse(key) : `[${inside}]`;
}

function objectOf(node: ast.Index | ast.Property | ast.MethodCall, printer: Printer): string {
  const { type } = rootOf(node);
  return type === "Variable" || type === "Reserved" ? dollarPath(node.object, printer) : refuse(node.object);
}

function member({ name }: ast.Property | ast.MethodCall, printer: Printer): string {
  if (name.type === "Variable") return dollarPath(name, printer);
  return name.type === "String" ? checkedName(name.value, name, /^(?!__)[A-Za-z_]\w*$/) : refuse(name);
}

function methodArgument(node: ast.Expression, printer: Printer): Layout {
  if (node.type === "Number" || node.type === "Boolean" || node.type === "Null") return printer.layout(node);
  // The call is split at its operators before its arguments are read, and they are replaced as text.
  if (node.type === "String" || node.type === "BareWord") return printer.layout(node, "argument");
  return dollarPath(node, printer);
}

/** `$a*2+$b`: no spaces, no parentheses, and a variable first. */
function arithmetic(node: ast.Binary, printer: Printer, isFirst = true): string {
  const level = levelOf(node.operator);
  if (level !== Level.sum && level !== Level.product) refuse(node);
  const operand = (side: ast.Expression, least: number, startsAll: boolean): string => {
    if (side.type === "Binary")
      return levelOf(side.operator) >= least ? arithmetic(side, printer, startsAll) : refuse(side);
    if (side.type !== "Number") return dollarPath(side, printer);
    return startsAll ? refuse(side) : checkedName(flatten(printer.layout(side)), side, /^\d/);
  };
  return operand(node.left, level, isFirst) + node.operator + operand(node.right, level + 1, false);
}

const condition = binaryRule([]);

function interpolated(parts: readonly ast.Expression[], printer: Printer): string | undefined {
  const isPlain = (part: ast.Expression): boolean =>
    part.type === "String" ? !/[`$"\\]/.test(part.value) : isPath(part);
  // A variable alone in quotes is not made a string.
  if (!parts.every(isPlain) || parts.filter((part) => part.type !== "String" || part.value !== "").length < 2)
    return undefined;
  const { anywhere } = stringHazards(printer.delimiters);
  const pieces = parts.map((part) =>
    part.type === "String"
      ? escapeDoubleQuoted(part.value, { anywhere })
      : `\`${dollarPath(part, printer)}\``,
  );
  return `"${pieces.join("")}"`;
}

function concatenation(node: ast.Concat, printer: Printer, position: Position): Spelled {
  const parts = flatParts(node);
  const [first = build.string(""), ...rest] = parts;
  if (rest.length === 0 && first.type === "String") return printer.spell(first);
  const asString = interpolated(parts, printer);
  if (asString !== undefined) return atom(asString);
  if (position === "argument") refuse(node);
  const joined = rest.length === 0 ? [build.string("")] : rest;
  const cat = (input: ast.Expression, arg: ast.Expression): ast.Modifier => ({
    ...build.modifier(input, "cat", arg),
    mapsArrays: true,
  });
  return printer.spell(joined.reduce(cat, first), position);
}

function modifier(node: ast.Modifier, printer: Printer, position: Position): Spelled {
  const { input } = node;
  if (position === "argument") refuse(node);
  const isLiteral =
    input.type === "Boolean" ||
    input.type === "Null" ||
    (input.type === "Number" && position === "condition");
  if (isLiteral) refuse(input);
  // In a condition, an argument stops at a decimal point.
  const decimal = node.args.find(
    (arg) => arg.type === "Number" && flatten(printer.layout(arg)).includes("."),
  );
  if (decimal && position === "condition") refuse(decimal);
  const args = modifierArguments(node, printer, stringHazards(printer.delimiters), (arg) =>
    printer.layout(arg, "argument"),
  );
  const inner = input.type === "Modifier" && position === "condition" ? position : "attribute";
  return {
    layout: modifierLayout(printer.layout(input, inner), modifierName(node), args),
    level: Level.modified,
  };
}

export const EXPRESSIONS: ExpressionRules = {
  ...LEGACY_EXPRESSIONS,
  BareWord: (node, printer, position) =>
    atom(position === "condition" ? checkedName(node.name, node) : quoted(node.name, printer)),
  Reserved(node, printer) {
    if (MISSING_GROUPS.has(node.name)) refuse(node);
    return atom(
      `${reservedVariable(printer)}.${node.name === "cookie" ? "cookies" : checkedName(node.name, node)}`,
    );
  },
  Constant: (node, printer) => atom(`${reservedVariable(printer)}.const.${checkedName(node.name, node)}`),
  LoopProperty: (node, printer) => atom(namedLoopProperty(node, printer)),
  Index(node, printer) {
    const name = configName(node);
    const isShort = name !== undefined && !(printer.keepsSpelling && node.spelling === ".");
    return atom(isShort ? `#${name}#` : objectOf(node, printer) + key(node, printer));
  },
  Property: (node, printer) => atom(`${objectOf(node, printer)}->${member(node, printer)}`),
  MethodCall(node, printer) {
    const args = node.args.map((arg) => methodArgument(arg, printer));
    return atom([objectOf(node, printer), "->", member(node, printer), "(", join(",", args), ")"]);
  },
  Call: callRule(/^[A-Za-z_]\w*$/),
  Modifier: modifier,
  Concat: concatenation,
  Binary: (node, printer, position) =>
    position === "condition" ? condition(node, printer, position) : atom(arithmetic(node, printer)),
  Test: inConditions<"Test">((node, printer, position) => {
    const subject = printer.operand(node.subject, Level.modified, position);
    // The compiler takes the last `(` before the test for the start of its subject.
    if (/\(.*\(/s.test(flatten(subject))) refuse(node.subject);
    return { layout: testLayout(node, subject, printer), level: Level.bitwise };
  }),
};
