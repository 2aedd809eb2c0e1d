import * as build from "../../ast/build.ts";
import type * as ast from "../../ast/index.ts";
import { semantics } from "../../dialects/fenom/semantics.ts";
import {
  COMMON_EXPRESSIONS,
  WHOLE_NUMBER,
  arrayItems,
  binaryRule,
  endsInModifier,
  flatParts,
  infix,
  inputOf,
  isPath,
  levelOf,
  modifierLayout,
  numberRule,
  rootOf,
} from "../expressions.ts";
import { type Layout, flatten, group, indent, line } from "../layout.ts";
import { type Printer, refuse } from "../printer.ts";
import { type ExpressionRules, Level, type Spelled, atom } from "../spelling.ts";
import { type StringHazards, escapeDoubleQuoted } from "../strings.ts";
import { PATHS, STARTS_WITH_ARRAY, guarded, word } from "./paths.ts";

/** A tag's source is copied into a PHP comment, which a star and a slash would end. */
export const STRING_HAZARDS: StringHazards = { anywhere: /(?<=\*)\//g };

const parenthesized = (layout: Layout): Layout => ["(", layout, ")"];
const loose = (layout: Layout): Spelled => ({ layout, level: Level.loose });

/** One term with its modifiers: all that `~`, `is`, `in` and `?` take on their left. */
function term(node: ast.Expression, printer: Printer): Layout {
  return printer.operand(node, Level.modified);
}

/** Under `force_verify`, Fenom puts an added accessor into `isset()` twice, which PHP refuses. */
function testedForNull(node: ast.Expression, printer: Printer): Layout {
  const root = rootOf(node);
  const isAdded = root.type === "Reserved" && semantics.reserved.bootstrapNames.includes(root.name);
  return isAdded ? parenthesized(printer.layout(node)) : term(node, printer);
}

/** A term that becomes an argument of a PHP call, where an interpolated string is safe as it is. */
function argument(node: ast.Expression, printer: Printer, fits: (level: number) => boolean): Layout {
  const { layout, level } = printer.spell(node);
  return level === Level.interpolated || fits(level) ? layout : parenthesized(layout);
}

function interpolated(parts: readonly ast.Expression[], printer: Printer): Spelled | undefined {
  let text = "";
  for (const part of parts) {
    if (part.type === "String") {
      text += escapeDoubleQuoted(part.value, STRING_HAZARDS);
      continue;
    }
    const code = flatten(printer.layout(part));
    // Only `{$name` opens an expression, and a quote within would end the tag early.
    if (!/^\$\w[^'"{}\n]*$/.test(code)) return undefined;
    text += `{${code}}`;
  }
  return { layout: `"${text}"`, level: Level.interpolated };
}

function join(node: ast.Concat, printer: Printer): Spelled {
  const parts = flatParts(node);
  const [first = build.string("")] = parts;
  if (parts.length < 2 && first.type === "String") return printer.spell(first);
  const hasText = parts.some((part) => part.type === "String" && part.value !== "");
  const asString = node.spelling === '"' && hasText ? interpolated(parts, printer) : undefined;
  if (asString) return asString;
  if (parts.length === 1) parts.push(build.string(""));
  // PHP would read the dot after a leading number as its decimal point.
  const head = first.type === "Number" ? parenthesized(printer.layout(first)) : term(first, printer);
  const rest = parts
    .slice(1)
    .map((part, index) => [
      infix(parts[index] ?? first, "~", part, printer),
      part.type === "Number" ? printer.layout(part) : term(part, printer),
    ]);
  return loose(group([head, indent(rest)]));
}

/** `?` looks back over one comparison of two terms, unless that is `>=`. */
function ternaryTest(test: ast.Expression, printer: Printer): Layout {
  const isTerm = (node: ast.Expression): boolean => printer.spell(node).level >= Level.unary;
  const isSeen =
    test.type === "Binary" &&
    levelOf(test.operator) === Level.comparison &&
    test.operator !== ">=" &&
    isTerm(test.left) &&
    isTerm(test.right);
  return isSeen ? printer.layout(test) : printer.operand(test, Level.unary);
}

/** `xor` is written as a word, which PHP ranks below the ternary and `=`. */
export function aboveXor(node: ast.Expression, printer: Printer): Layout {
  const { layout, level } = printer.spell(node);
  return level === Level.xor ? parenthesized(layout) : layout;
}

function ternary({ test, consequent, alternate }: ast.Conditional, printer: Printer): Spelled {
  const { layout, level } = printer.spell(consequent);
  const isMisread =
    level <= Level.xor || endsInModifier(consequent, printer) || flatten(layout).startsWith("-");
  const branches = [
    line,
    "? ",
    isMisread ? parenthesized(layout) : layout,
    line,
    ": ",
    aboveXor(alternate, printer),
  ];
  return loose(group([ternaryTest(test, printer), indent(branches)]));
}

function test(subject: ast.Expression, negated: boolean, name: string, printer: Printer): Spelled {
  return loose([term(subject, printer), negated ? " is not " : " is ", name]);
}

const CHECKS = { values: "list ", keys: "keys ", string: "string ", any: "" } as const;
const CHECK_FUNCTIONS = { values: "in_array", keys: "array_key_exists" } as const;

function contains(node: ast.Contains, printer: Printer): Spelled {
  const { needle, haystack, among, negated } = node;
  const isList = haystack.type === "Array" && among !== "string" && among !== "any";
  const isText = among === "string" && (haystack.type === "String" || isInterpolated(haystack, printer));
  if (isList || isText || rootOf(inputOf(haystack)).type === "Variable") {
    const check = isText || (isList && among === "values") ? "" : CHECKS[among];
    return loose([term(needle, printer), negated ? " not in " : " in ", check, printer.layout(haystack)]);
  }
  if (among === "string") refuse(haystack);
  const found =
    among === "any"
      ? build.modifier(needle, "in", haystack)
      : build.call(CHECK_FUNCTIONS[among], needle, haystack);
  return printer.spell(negated ? build.not(found) : found);
}

function isInterpolated(node: ast.Expression, printer: Printer): boolean {
  return node.type === "Concat" && printer.spell(node).level === Level.interpolated;
}

function unary(node: ast.Unary, printer: Printer): Spelled {
  const { operator, operand } = node;
  if (operator === "+") refuse(node);
  if (operator === "!" && operand.type === "IsEmpty" && !isPath(operand.operand))
    return test(operand.operand, true, "empty", printer);
  const layout = printer.operand(operand, Level.atom);
  const isLiteral = /^['"[]/.test(flatten(layout));
  return { layout: [operator, isLiteral ? parenthesized(layout) : layout], level: Level.unary };
}

export const EXPRESSIONS: ExpressionRules = {
  ...COMMON_EXPRESSIONS,
  ...PATHS,
  Number: numberRule(/^-?(?:0[0-7]*|[1-9]\d*|\d+\.\d+|\d+(?:\.\d+)?e[-+]?\d+|0x[\da-f]+)$/i),
  Array(node, printer) {
    const item = (value: ast.Expression): Layout => guarded(value, printer, STARTS_WITH_ARRAY);
    return atom(arrayItems(node, printer, item, item));
  },
  Modifier(node, printer) {
    const input = argument(node.input, printer, (level) => level >= Level.modified);
    const args = node.args.map((arg) =>
      argument(arg, printer, (level) => level === Level.atom || level === Level.unary),
    );
    const name = node.name.includes("::") ? node.name : word(node.name, node);
    return { layout: modifierLayout(input, name, args), level: Level.modified };
  },
  Concat: join,
  Unary: unary,
  Binary: binaryRule(["&", "|"]),
  Conditional: ternary,
  Fallback: ({ value, when, fallback }, printer) =>
    loose([
      ...(when === "empty" ? [term(value, printer), " ?: "] : [testedForNull(value, printer), " !: "]),
      printer.layout(fallback),
    ]),
  IsSet(node, printer) {
    const [operand = refuse(node), ...others] = node.operands;
    if (others.length > 0) {
      const each = node.operands.map((one): ast.Expression => ({ type: "IsSet", operands: [one] }));
      return printer.spell(each.reduce((left, right) => build.binary(left, "&&", right)));
    }
    return isPath(operand)
      ? atom(["isset(", printer.layout(operand), ")"])
      : loose([testedForNull(operand, printer), " is set"]);
  },
  IsEmpty: ({ operand }, printer) =>
    isPath(operand) ? atom(["empty(", printer.layout(operand), ")"]) : test(operand, false, "empty", printer),
  Test(node, printer) {
    if (node.by) refuse(node);
    const name = node.name === "callable" ? "callback" : node.name;
    return test(node.subject, node.negated, name.includes("\\") ? name : word(name, node), printer);
  },
  Contains: contains,
  NumberRange({ from, to }, printer) {
    // After anything else, the dots would be read as a key or a decimal point.
    const end = (node: ast.Expression): Layout =>
      isPath(node) || (node.type === "Number" && WHOLE_NUMBER.test(node.literal.replace(/^-/, "")))
        ? printer.layout(node)
        : parenthesized(printer.layout(node));
    return loose([end(from), "..", to.type === "Call" ? printer.layout(to) : end(to)]);
  },
  // Under force_verify, only the postfix form compiles.
  Update: (node, printer) =>
    node.prefix || !isPath(node.target) ? refuse(node) : atom([printer.layout(node.target), node.operator]),
};
