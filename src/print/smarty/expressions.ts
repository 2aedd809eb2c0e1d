import * as build from "../../ast/build.ts";
import type * as ast from "../../ast/index.ts";
import { escapeRegExp } from "../../escape-regexp.ts";
import { memoize } from "../../memoize.ts";
import {
  COMMON_EXPRESSIONS,
  argumentList,
  arrayItems,
  binaryRule,
  checkedName,
  endsInModifier,
  flatParts,
  isPath,
  modifierLayout,
  numberRule,
  rootOf,
} from "../expressions.ts";
import { type Layout, flatten, group, indent, line } from "../layout.ts";
import { type Printer, refuse } from "../printer.ts";
import { type Delimiters, type ExpressionRules, Level, type Part, type Spelled, atom } from "../spelling.ts";
import { type StringHazards, escapeDoubleQuoted } from "../strings.ts";
import { PATHS } from "./paths.ts";

/** In double quotes a delimiter opens a tag and a backtick a variable. `?>` is taken for the end of PHP code. */
export const stringHazards = memoize(([left]: Delimiters): StringHazards => {
  return { anywhere: /\?(?=>)/g, inDoubleQuotes: new RegExp(`${escapeRegExp(left.charAt(0))}|\``, "g") };
});

const loose = (layout: Layout): Spelled => ({ layout, level: Level.loose });

function inQuotes(text: string, printer: Printer): string {
  return escapeDoubleQuoted(text, stringHazards(printer.delimiters));
}

function embedded(body: readonly ast.Statement[], printer: Printer): string {
  const [left, right] = printer.delimiters;
  const write = (part: Part): string => {
    if (typeof part === "string") return part;
    return "layout" in part ? left + flatten(part.layout) + right : embedded(part, printer);
  };
  const each = body.map((node) => {
    if (node.type === "Text") return inQuotes(node.value, printer);
    return node.type === "Comment" ? "" : printer.parts(node).map(write).join("");
  });
  return each.join("");
}

/** A part as it stands in double quotes, if that is plain to read and means the same there. */
function interpolatedPart(part: ast.Expression, printer: Printer): string | undefined {
  const [left, right] = printer.delimiters;
  if (part.type === "Embedded") return embedded(part.body, printer);
  if (part.type === "String") return /[{`]|\?>/.test(part.value) ? undefined : inQuotes(part.value, printer);
  const code = flatten(printer.layout(part));
  // A word after the delimiter would make it a tag, whose output is escaped.
  return /^[$#][^"\n]*$/.test(code) ? left + code + right : undefined;
}

function join(node: ast.Concat, printer: Printer): Spelled {
  const parts = flatParts(node);
  const [first = build.string(""), ...rest] = parts;
  if (rest.length === 0 && first.type === "String") return printer.spell(first);
  const pieces = parts.map((part) => interpolatedPart(part, printer));
  if (!pieces.includes(undefined)) return { layout: `"${pieces.join("")}"`, level: Level.interpolated };
  const joined = rest.length === 0 ? [build.string("")] : rest;
  return printer.spell(joined.reduce((left, right) => build.modifier(left, "cat", right), first));
}

/** Smarty 4 knows `?` only after parentheses. */
function ternary({ test, consequent, alternate }: ast.Conditional, printer: Printer): Spelled {
  const middle = printer.operand(
    consequent,
    endsInModifier(consequent, printer) ? Level.atom : Level.comparison,
  );
  const branches = [line, "? ", middle, line, ": ", printer.operand(alternate, Level.comparison)];
  // It also drops them, so what ranks below `?` in PHP needs a second pair.
  const condition = printer.operand(test, test.type === "Test" ? Level.loose : Level.or);
  return loose(group(["(", condition, ")", indent(branches)]));
}

/** `?:` and `??` came with Smarty 5. Reading a variable twice does the same on 4. */
function fallback(node: ast.Fallback, printer: Printer): Spelled {
  const { value } = node;
  if (!isReadable(value)) refuse(value);
  const test: ast.Expression =
    node.when === "unset"
      ? { type: "IsSet", operands: [value] }
      : build.not({ type: "IsEmpty", operand: value });
  return printer.spell(build.conditional(test, value, node.fallback));
}

const REQUEST_GROUPS = new Set("get post cookie session server env request".split(" "));

/** Whether `isset` takes the node: other reserved values compile to calls. */
function isReadable(node: ast.Expression): boolean {
  const root = rootOf(node);
  return isPath(node) || (node.type === "Index" && root.type === "Reserved" && REQUEST_GROUPS.has(root.name));
}

function isSet(node: ast.IsSet, printer: Printer): Spelled {
  if (node.operands.every(isReadable)) return atom(["isset", argumentList(node, node.operands, printer)]);
  const each = node.operands.map((operand): ast.Expression =>
    isReadable(operand)
      ? { type: "IsSet", operands: [operand] }
      : build.binary(operand, "!==", build.nullValue()),
  );
  return printer.spell(each.reduce((left, right) => build.binary(left, "&&", right)));
}

/** A modifier in an argument would take the whole chain as its input. */
function modifierArgument(node: ast.Expression, printer: Printer): Layout {
  const { layout, level } = printer.spell(node);
  const isQuoted = level === Level.interpolated && !endsInModifier(node, printer);
  return level === Level.atom || isQuoted || node.type === "Number" ? layout : ["(", layout, ")"];
}

/** `|cat` compiles to PHP's dots with no parentheses around them, as a string with variables in it does. */
function modifier(node: ast.Modifier, printer: Printer): Spelled {
  const { layout, level } = printer.spell(node.input);
  // `round` casts what stands first in its input.
  const fits = level >= Level.modified || (level === Level.interpolated && node.name !== "round");
  const args = node.args.map((arg) => modifierArgument(arg, printer));
  return {
    layout: modifierLayout(fits ? layout : ["(", layout, ")"], checkedName(node.name, node), args),
    level: node.name === "cat" ? Level.interpolated : Level.modified,
    endsInModifier: true,
  };
}

export const EXPRESSIONS: ExpressionRules = {
  ...COMMON_EXPRESSIONS,
  ...PATHS,
  Number: numberRule(/^-?(?:0[0-7]*|[1-9]\d*|\d+\.\d+)$/),
  Array: (node, printer) =>
    atom(
      arrayItems(
        node,
        printer,
        // Before `=>`, a word is a string.
        (key) =>
          key.type === "Boolean" || key.type === "Null"
            ? ["(", printer.layout(key), ")"]
            : printer.operand(key, Level.unary),
        (value) => printer.layout(value),
      ),
    ),
  Modifier: modifier,
  Concat: join,
  Embedded: (node, printer) => ({ layout: `"${embedded(node.body, printer)}"`, level: Level.interpolated }),
  Unary: (node, printer) =>
    node.operator === "~"
      ? refuse(node)
      : { layout: [node.operator, printer.operand(node.operand, Level.modified)], level: Level.unary },
  Binary: binaryRule(["|", "<<", ">>"]),
  Cast: (node, printer) => ({
    layout: [`(${node.to})`, printer.operand(node.operand, Level.atom)],
    level: Level.unary,
  }),
  Conditional: ternary,
  Fallback: fallback,
  IsSet: isSet,
  IsEmpty: (node, printer) => atom(["empty", argumentList(node, [node.operand], printer)]),
  Test(node, printer) {
    const { subject, name, by, negated } = node;
    if (name !== "even" && name !== "odd" && !(name === "div" && by)) refuse(node);
    const divisor = by ? [" by ", printer.operand(by, Level.atom)] : "";
    return loose([printer.operand(subject, Level.modified), negated ? " is not " : " is ", name, divisor]);
  },
  Contains(node, printer) {
    if (node.among !== "values") refuse(node);
    const found = build.call("in_array", node.needle, node.haystack);
    return printer.spell(node.negated ? build.not(found) : found);
  },
  Update: (node, printer) =>
    node.prefix || !isPath(node.target)
      ? refuse(node)
      : { layout: [printer.layout(node.target), node.operator], level: Level.unary },
};
