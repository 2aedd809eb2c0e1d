import type * as ast from "../ast/index.ts";
import { type Layout, bracketed, group, indent, line, softLine } from "./layout.ts";
import { type Printer, refuse } from "./printer.ts";
import { type ExpressionRule, type ExpressionRules, Level, type Position, atom } from "./spelling.ts";
import { STRAY_BYTE } from "./strings.ts";

/** A name as PHP's lexer reads it, less the non-ASCII letters that the engines' own patterns refuse. */
export const IDENTIFIER = /^[A-Za-z_]\w*$/;
export const WHOLE_NUMBER = /^(?:0|[1-9]\d{0,8})$/;

const BINARY_LEVELS: Readonly<Record<ast.BinaryOperator, number>> = {
  xor: Level.xor,
  "||": Level.or,
  "&&": Level.and,
  "|": Level.bitwise,
  "^": Level.bitwise,
  "&": Level.bitwise,
  "<<": Level.bitwise,
  ">>": Level.bitwise,
  "==": Level.comparison,
  "!=": Level.comparison,
  "===": Level.comparison,
  "!==": Level.comparison,
  "<": Level.comparison,
  "<=": Level.comparison,
  ">": Level.comparison,
  ">=": Level.comparison,
  "+": Level.sum,
  "-": Level.sum,
  "*": Level.product,
  "/": Level.product,
  "%": Level.product,
};

export function levelOf(operator: ast.BinaryOperator): number {
  return BINARY_LEVELS[operator];
}

/** Returns `name`, or refuses its node if the dialect's names do not look like that. */
export function checkedName(name: string, node: ast.Node, pattern: RegExp = IDENTIFIER): string {
  return pattern.test(name) ? name : refuse(node);
}

/** The text of a node that must be a literal string, such as a block's name. */
export function literalText(node: ast.Expression): string {
  return node.type === "String" ? node.value : refuse(node);
}

/** The variable, or whatever else, that a run of keys, properties and methods starts from. */
export function rootOf(node: ast.Expression): ast.Expression {
  const isStep = node.type === "Index" || node.type === "Property" || node.type === "MethodCall";
  return isStep ? rootOf(node.object) : node;
}

/** Whether `node` is a variable with keys and properties only, which `isset` takes and reading does not change. */
export function isPath(node: ast.Expression): boolean {
  return node.type === "Index" || node.type === "Property" ? isPath(node.object) : node.type === "Variable";
}

/** Whether the spelling may end in a modifier, which would take a colon that follows as its own. */
export function endsInModifier(node: ast.Expression, printer: Printer): boolean {
  if (node.type === "Binary") return endsInModifier(node.right, printer);
  if (node.type === "Unary") return endsInModifier(node.operand, printer);
  const spelled = printer.spell(node);
  return spelled.endsInModifier ?? spelled.level === Level.modified;
}

/** The parts of a join with those of the joins within it, and neighbouring strings made one. */
export function flatParts(node: ast.Concat): ast.Expression[] {
  const parts: ast.Expression[] = [];
  for (const part of node.parts.flatMap((part) => (part.type === "Concat" ? flatParts(part) : [part]))) {
    const last = parts.at(-1);
    if (part.type === "String" && last?.type === "String")
      parts[parts.length - 1] = { ...last, value: last.value + part.value };
    else parts.push(part);
  }
  return parts;
}

export function quoted(value: string, printer: Printer): string {
  return printer.spelling.quote(value, { preferred: "'", multiline: false, delimiters: printer.delimiters });
}

/** A comma-separated list that keeps the line breaks which the source had between its items. */
export function list<Item extends ast.Node>(
  [open, close]: readonly [string, string],
  owner: ast.Node,
  items: readonly Item[],
  printer: Printer,
  spell: (item: Item) => Layout,
): Layout {
  const isOwn = printer.sourceOf(owner).endsWith(close);
  const lines = items.map((item, index) => {
    const usual = index === 0 ? softLine : line;
    return [isOwn ? printer.lineBefore(item.range?.start, usual) : usual, spell(item)];
  });
  const last = isOwn && owner.range ? printer.lineBefore(owner.range.end - 1, softLine) : softLine;
  return bracketed(open, lines, last, close);
}

export function argumentList(
  owner: ast.Node,
  args: readonly ast.Expression[],
  printer: Printer,
  position?: Position,
): Layout {
  return list(["(", ")"], owner, args, printer, (arg) => printer.layout(arg, position));
}

const ONLY_AN_OPERATOR = /^[\s)]*?(\s*)(?:[-+*/%<>=!&|^~]+|[a-z]+)[\s(]*$/i;

/** An operator with its spaces. Where the source breaks the line at the operator, so does this. */
export function infix(left: ast.Node, operator: string, right: ast.Node, printer: Printer): Layout {
  const between = left.range && right.range ? printer.source.slice(left.range.end, right.range.start) : "";
  const found = between.length < 200 && between.includes("\n") ? ONLY_AN_OPERATOR.exec(between) : null;
  const flat = found && /\r?\n[ \t]*(?=\S|$)/.exec(between)?.[0];
  if (!flat) return [" ", operator, line];
  return found[1]?.includes("\n")
    ? [{ kind: "line", flat }, operator, " "]
    : [" ", operator, { kind: "line", flat }];
}

function operandLevel(parent: ast.Binary, child: ast.Expression, isLeft: boolean): number {
  const level = levelOf(parent.operator);
  if (level === Level.bitwise) return Level.unary;
  // Parentheses around an `&&` within an `||` are the author's help to the reader.
  if (level < Level.and && child.type === "Binary" && child.parenthesized && child.operator === "&&")
    return Level.bitwise;
  return isLeft && level !== Level.comparison ? level : level + 1;
}

function signOf(node: ast.Expression): string | undefined {
  if (node.type === "Binary") return signOf(node.left);
  if (node.type === "Number") return node.literal.charAt(0);
  return node.type === "Unary" ? node.operator : undefined;
}

export function binaryRule(missing: readonly ast.BinaryOperator[]): ExpressionRule<"Binary"> {
  return (node, printer, position) => {
    const { left, operator, right } = node;
    if (missing.includes(operator)) refuse(node);
    const first = printer.operand(left, operandLevel(node, left, true), position);
    // Smarty drops the blank between two signs, and PHP then sees `--`.
    const repeatsSign = (operator === "-" || operator === "+") && signOf(right) === operator;
    const second = printer.operand(
      right,
      repeatsSign ? Level.atom : operandLevel(node, right, false),
      position,
    );
    const layout = group([first, indent([infix(left, operator, right, printer), second])]);
    return { layout, level: levelOf(operator) };
  };
}

/** `$input|name:a:b`. The chain on `Content` starts with its bar. */
export function modifierLayout(input: Layout, name: string, args: readonly Layout[]): Layout {
  return [input, "|", name, args.map((arg) => [":", arg])];
}

/** What a run of modifiers starts from. */
export function inputOf(node: ast.Expression): ast.Expression {
  return node.type === "Modifier" ? inputOf(node.input) : node;
}

/** A filter, which must be a run of modifiers on `Content`. */
export function modifierChain(filter: ast.Expression, printer: Printer): Layout {
  const isChain = filter.type === "Modifier" && inputOf(filter).type === "Content";
  return isChain ? printer.layout(filter) : refuse(filter);
}

export function arrayItems(
  node: ast.ArrayLiteral,
  printer: Printer,
  key: (node: ast.Expression) => Layout,
  unkeyed: (node: ast.Expression) => Layout,
): Layout {
  return list(["[", "]"], node, node.items, printer, (item) =>
    item.key ? [key(item.key), " => ", printer.layout(item.value)] : unkeyed(item.value),
  );
}

export function numberRule(pattern: RegExp): ExpressionRule<"Number"> {
  return (node) => {
    const literal = pattern.test(node.literal) ? node.literal : plainDecimal(node, pattern);
    return { layout: literal, level: literal.startsWith("-") ? Level.unary : Level.atom };
  };
}

/** `1e3`, `.5` and `0x1F` in the digits that every engine reads. A float stays a float. */
function plainDecimal(node: ast.NumberLiteral, pattern: RegExp): string {
  const sign = node.literal.startsWith("-") ? "-" : "";
  const digits = node.literal.replace(/^[-+]|_/g, "");
  const isFloat = !/^0x/i.test(digits) && /[.e]/i.test(digits);
  const value = Number(!isFloat && /^0\d/.test(digits) ? `0o${digits}` : digits);
  const text = sign + (isFloat && Number.isInteger(value) ? value.toFixed(1) : String(value));
  return pattern.test(text) && (isFloat || Number.isSafeInteger(value)) ? text : refuse(node);
}

/** What all the dialects write alike. */
export const COMMON_EXPRESSIONS = {
  String(node, printer) {
    const { value, spelling } = node;
    const multiline = value.includes("\n") && printer.sourceOf(node).includes("\n");
    const preferred = printer.keepsSpelling && spelling === '"' ? '"' : "'";
    const escapesBytes = STRAY_BYTE.test(value) && !STRAY_BYTE.test(printer.source);
    const { delimiters } = printer;
    return atom(printer.spelling.quote(value, { preferred, multiline, escapesBytes, delimiters }));
  },
  Boolean: (node) => atom(String(node.value)),
  Null: () => atom("null"),
  Variable: (node) => atom(`$${checkedName(node.name, node)}`),
  Content: () => atom(""),
} satisfies ExpressionRules;
