import * as build from "../../ast/build.ts";
import type * as ast from "../../ast/index.ts";
import { memoize } from "../../memoize.ts";
import { WHOLE_NUMBER, binaryRule, checkedName, flatParts, modifierLayout, rootOf } from "../expressions.ts";
import { type Layout, flatten } from "../layout.ts";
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
} from "./common.ts";

const MISSING_GROUPS = new Set(["files", "globals"]);
const PATH_TYPES = new Set(["Variable", "Index", "Reserved", "Constant", "LoopProperty"]);

export const stringHazards = memoize((delimiters: Delimiters): StringHazards => {
  // `<?` is rewritten before tags are read, and backticks are deleted.
  return { anywhere: new RegExp(`${delimiterPattern(delimiters)}|<(?=\\?)`, "g"), inDoubleQuotes: /[`$]/g };
});

/** A variable with its keys, as modifier arguments and strings take it: `#title#` will not do there. */
function dollarPath(node: ast.Expression, printer: Printer): string {
  return PATH_TYPES.has(node.type) ? flatten(printer.layout(node, "argument")) : refuse(node);
}

/** The engine reads most groups in any case, so the author's is kept. */
function groupName(name: string, node: ast.Reserved, printer: Printer): string {
  const written = printer.keepsSpelling ? /(\w+)\]?$/.exec(printer.sourceOf(node))?.[1] : undefined;
  return name !== "capture" && written?.toLowerCase() === name ? written : name;
}

function key(node: ast.Index, printer: Printer): string {
  const { key = refuse(node), spelling } = node;
  if (key.type === "String") return `.${checkedName(key.value, key, /^\w+$/)}`;
  if (key.type === "Number") {
    const digits = checkedName(key.literal, key, WHOLE_NUMBER);
    return spelling === "." ? `.${digits}` : `[${digits}]`;
  }
  if (key.type === "Variable") return `[${dollarPath(key, printer)}]`;
  const config = key.type === "Index" ? configName(key) : undefined;
  return `[${config === undefined ? checkedName(sectionKey(key) ?? "", key) : `#${config}#`}]`;
}

function interpolated(node: ast.Concat, parts: readonly ast.Expression[], printer: Printer): string {
  const paths = parts.filter((part) => part.type !== "String").map((part) => dollarPath(part, printer));
  // Each variable is replaced as text, within the code of those that were replaced before it too.
  const isMistaken = (path: string, index: number): boolean =>
    "$this".startsWith(path) ||
    paths.slice(index + 1).some((later) => later !== path && later.includes(path));
  if (paths.some(isMistaken)) refuse(node);
  const hazards = stringHazards(printer.delimiters);
  const pieces = parts.map((part) =>
    part.type === "String" ? escapeDoubleQuoted(part.value, hazards) : `\`${dollarPath(part, printer)}\``,
  );
  return `"${pieces.join("")}"`;
}

/** Only a variable or a string starts a value, so a whole number is written as its digits. */
export function asText(node: ast.Expression): ast.Expression {
  if (node.type === "Number") return build.string(checkedName(node.literal, node, /^(?:0|-?[1-9]\d{0,8})$/));
  return node.type === "Boolean" || node.type === "Null" || node.type === "BareWord" ? refuse(node) : node;
}

function separator(left: string, right: string, node: ast.Concat, position: Position): string {
  if (position === "print") return node.spelling === "," ? ", " : " . ";
  // `$a.$b` would be read as a key.
  const isKey = right.startsWith("$") && !/['"]$/.test(left);
  return node.spelling === "," || isKey ? "," : ".";
}

function concatenation(node: ast.Concat, printer: Printer, position: Position): Spelled {
  const parts = flatParts({ ...node, parts: flatParts(node).map(asText) });
  const [first = build.string("")] = parts;
  if (parts.length < 2 && first.type === "String") return printer.spell(first);
  const canJoin = position === "print" || position === "attribute";
  if (!canJoin) return { layout: interpolated(node, parts, printer), level: Level.interpolated };
  if (parts.length === 1) parts.push(build.string(""));
  const pieces = parts.map((part) => flatten(printer.layout(part, position)));
  const layout = pieces.reduce((left, right) => left + separator(left, right, node, position) + right);
  return { layout, level: Level.loose };
}

function modifierArgument(node: ast.Expression, printer: Printer): Layout {
  const layout = printer.layout(node, "argument");
  // An argument stops at a decimal point.
  return node.type === "Number" && flatten(layout).includes(".") ? refuse(node) : layout;
}

function modifier(node: ast.Modifier, printer: Printer, position: Position): Spelled {
  const { input } = node;
  if (position === "argument") refuse(node);
  if (asText(input) !== input) refuse(input);
  const args = modifierArguments(node, printer, stringHazards(printer.delimiters), (arg) =>
    modifierArgument(arg, printer),
  );
  const inner = input.type === "Concat" ? "argument" : "attribute";
  return {
    layout: modifierLayout(printer.layout(input, inner), modifierName(node), args),
    level: Level.modified,
  };
}

export const EXPRESSIONS: ExpressionRules = {
  ...LEGACY_EXPRESSIONS,
  BareWord: (node, _printer, position) =>
    position === "attribute" || position === "argument" ? atom(checkedName(node.name, node)) : refuse(node),
  Reserved(node, printer) {
    if (MISSING_GROUPS.has(node.name)) refuse(node);
    return atom(`${reservedVariable(printer)}.${groupName(checkedName(node.name, node), node, printer)}`);
  },
  Constant: (node, printer) => atom(`${reservedVariable(printer)}.const.${checkedName(node.name, node)}`),
  LoopProperty: (node, printer) =>
    node.loop === "section" ? atom(namedLoopProperty(node, printer)) : refuse(node),
  Index(node, printer, position) {
    const name = configName(node);
    if (name !== undefined && position !== "argument" && !(printer.keepsSpelling && node.spelling === "."))
      return atom(`#${name}#`);
    const { type } = rootOf(node);
    if (type !== "Variable" && type !== "Reserved") refuse(node.object);
    return atom(dollarPath(node.object, printer) + key(node, printer));
  },
  Call: callRule(/^[A-Za-z_]+$/),
  Modifier: modifier,
  Concat: concatenation,
  Binary: inConditions(binaryRule(["|", "xor"])),
};
