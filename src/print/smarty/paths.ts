import type * as ast from "../../ast/index.ts";
import { MEMBERS } from "../../parse/smarty/values.ts";
import { IDENTIFIER, WHOLE_NUMBER, argumentList, checkedName, quoted, rootOf } from "../expressions.ts";
import { type Layout, flatten } from "../layout.ts";
import { type Printer, refuse } from "../printer.ts";
import { configName, namedLoopProperty, plainVariable, reservedVariable, sectionKey } from "../reserved.ts";
import { type ExpressionRules, atom } from "../spelling.ts";

const VARIABLE_NAME = /^\d*[A-Za-z_]\w*$/;
const CLASS_NAME = String.raw`\\?[A-Za-z_]\w*(?:\\[A-Za-z_]\w*)*`;
const QUALIFIED_NAME = new RegExp(`^(?:${CLASS_NAME}::)?[A-Za-z_]\\w*$`);

/** The lexer takes `not` and `array` for operators wherever a space or a parenthesis follows. */
function isWord(name: string): boolean {
  return IDENTIFIER.test(name) && !/^(?:not|array)$/i.test(name);
}

/** A tag within a tag: `${$name}`, `$a->{$name}`. */
function nested(node: ast.Expression, printer: Printer): Layout {
  return [printer.delimiters[0], inTag(node, printer), printer.delimiters[1]];
}

/** After a delimiter, a word would name a tag. */
export function inTag(node: ast.Expression, printer: Printer): Layout {
  const layout = printer.layout(node);
  return /^[A-Za-z_]\w*(?![\w(\\]|::)/.test(flatten(layout)) ? ["(", layout, ")"] : layout;
}

function objectOf(node: ast.Index | ast.Property | ast.MethodCall, printer: Printer): Layout {
  const { object } = node;
  const { type } = rootOf(object);
  const isVariable = type === "Variable" || type === "DynamicVariable" || type === "StaticProperty";
  const isReachable =
    (isVariable || type === "Reserved") && !(node.type === "Index" && object.type === "MethodCall");
  if (!isReachable) refuse(object);
  // `#name#` takes keys, but no properties.
  const name = object.type === "Index" && node.type !== "Index" ? configName(object) : undefined;
  return name === undefined ? printer.layout(object) : `${reservedVariable(printer)}.config.${name}`;
}

function key({ key, spelling }: ast.Index, printer: Printer): Layout {
  if (!key) return "[]";
  const isBracketed = printer.keepsSpelling && spelling === "[";
  if (key.type === "String" && !isBracketed && (isWord(key.value) || WHOLE_NUMBER.test(key.value)))
    return `.${key.value}`;
  if (key.type === "Number" && spelling === "." && WHOLE_NUMBER.test(key.literal)) return `.${key.literal}`;
  if (key.type === "Variable" && spelling === ".") return [".", printer.layout(key)];
  // A word alone in brackets names a section.
  const isBare = key.type === "Boolean" || key.type === "Null";
  return ["[", sectionKey(key) ?? (isBare ? ["(", printer.layout(key), ")"] : printer.layout(key)), "]"];
}

function member(node: ast.Property | ast.MethodCall, printer: Printer): Layout {
  const { name } = node;
  if (name.type === "String" && isWord(name.value)) return name.value;
  if (name.type === "Variable") return printer.layout(name);
  return node.type === "Property" ? nested(name, printer) : refuse(name);
}

export const PATHS = {
  Variable: (node, printer) => atom(plainVariable(node, printer, VARIABLE_NAME)),
  DynamicVariable: (node, printer) => atom(["$", nested(node.name, printer)]),
  BareWord: (node, printer) => atom(quoted(node.name, printer)),
  Reserved(node, printer) {
    const name = node.name === "cookie" ? "cookies" : node.name;
    if (!MEMBERS.has(name)) refuse(node);
    return atom(`${reservedVariable(printer)}.${name}`);
  },
  Constant(node, printer) {
    const name = checkedName(node.name, node, QUALIFIED_NAME);
    return atom(name.includes("::") ? name : `${reservedVariable(printer)}.const.${name}`);
  },
  StaticProperty: (node) =>
    atom(
      `${checkedName(node.className, node, new RegExp(`^${CLASS_NAME}$`))}::$${checkedName(node.name, node)}`,
    ),
  LoopProperty: (node, printer) =>
    atom(
      node.loop === "item" || node.loop === "innermost"
        ? `$${checkedName(node.name, node, VARIABLE_NAME)}@${checkedName(node.property, node)}`
        : namedLoopProperty(node, printer),
    ),
  Index(node, printer) {
    const name = configName(node);
    if (name !== undefined && isWord(name) && !(printer.keepsSpelling && node.spelling === "."))
      return atom(`#${name}#`);
    return atom([objectOf(node, printer), key(node, printer)]);
  },
  Property: (node, printer) => atom([objectOf(node, printer), "->", member(node, printer)]),
  MethodCall: (node, printer) =>
    atom([objectOf(node, printer), "->", member(node, printer), argumentList(node, node.args, printer)]),
  Call: (node, printer) =>
    atom([checkedName(node.name, node, QUALIFIED_NAME), argumentList(node, node.args, printer)]),
} satisfies ExpressionRules;
