import type * as ast from "../../ast/index.ts";
import { escapeRegExp } from "../../escape-regexp.ts";
import { COMMON_EXPRESSIONS, argumentList, checkedName, numberRule } from "../expressions.ts";
import { type Layout, flatten } from "../layout.ts";
import { type Printer, refuse } from "../printer.ts";
import { plainVariable } from "../reserved.ts";
import {
  type Delimiters,
  type ExpressionRule,
  type ExpressionRules,
  Level,
  type Part,
  type Position,
  type TextRules,
  atom,
} from "../spelling.ts";
import { tag } from "../statements.ts";
import { type StringHazards, escapeDoubleQuoted } from "../strings.ts";

/** What Smarty 2 and Template Lite share: both cut tags out with patterns, and know operators only in conditions. */

export const hasParentheses = (position: Position): boolean => position === "condition";

/** A rule that holds in conditions alone. */
export function inConditions<Type extends ast.Expression["type"]>(
  rule: ExpressionRule<Type>,
): ExpressionRule<Type> {
  return (node, printer, position) =>
    position === "condition" ? rule(node, printer, position) : refuse(node);
}

/** The first character of each delimiter: quotes do not hide them. */
export function delimiterPattern(delimiters: Delimiters): string {
  return delimiters.map((delimiter) => `(?=${escapeRegExp(delimiter)})[^]`).join("|");
}

export function callRule(name: RegExp): ExpressionRule<"Call"> {
  return inConditions<"Call">((node, printer, position) =>
    atom([checkedName(node.name, node, name), argumentList(node, node.args, printer, position)]),
  );
}

/** On PHP 5, `isset` and `empty` take nothing but variables. */
function variableArguments(node: ast.Node, operands: readonly ast.Expression[], printer: Printer): Layout {
  const computed = operands.find(
    ({ type }) => type !== "Variable" && type !== "Index" && type !== "Property",
  );
  return computed ? refuse(computed) : argumentList(node, operands, printer, "condition");
}

/** `is even` and its kin, after a subject that the engine's tokenizer takes as one piece. */
export function testLayout(node: ast.Test, subject: Layout, printer: Printer): Layout {
  const { name, by, negated } = node;
  if (name !== "even" && name !== "odd" && !(name === "div" && by)) refuse(node);
  const isSimple = by?.type === "Variable" || by?.type === "Index" || by?.type === "Number";
  if (by && !isSimple) refuse(by);
  return [subject, negated ? " is not " : " is ", name, by ? [" by ", printer.layout(by, "argument")] : ""];
}

export const LEGACY_EXPRESSIONS = {
  ...COMMON_EXPRESSIONS,
  Number: numberRule(/^-?(?:0[0-7]*|[1-9]\d*|\d+\.\d+)$/),
  Variable: (node, printer) => atom(plainVariable(node, printer, /^\w+$/)),
  Unary: inConditions<"Unary">((node, printer, position) => ({
    layout: [node.operator, printer.operand(node.operand, Level.modified, position)],
    level: Level.unary,
  })),
  IsSet: inConditions<"IsSet">((node, printer) =>
    atom(["isset", variableArguments(node, node.operands, printer)]),
  ),
  IsEmpty: inConditions<"IsEmpty">((node, printer) =>
    atom(["empty", variableArguments(node, [node.operand], printer)]),
  ),
} satisfies ExpressionRules;

/**
 * After an unquoted argument, both compilers take the next `|` for the end of the modifier, even within quotes,
 * and an unquoted argument ends at any `:`.
 */
export function modifierArguments(
  { args }: ast.Modifier,
  printer: Printer,
  hazards: StringHazards,
  spell: (node: ast.Expression) => Layout,
): Layout[] {
  let followsUnquoted = false;
  return args.map((node) => {
    const written = flatten(spell(node));
    const isQuoted = /^["']/.test(written);
    if (!isQuoted && /[|:]/.test(written)) refuse(node);
    followsUnquoted ||= !isQuoted;
    if (!followsUnquoted || !written.includes("|") || printer.keepsSpelling) return written;
    if (written.startsWith('"')) return written.replaceAll("|", "\\x7c");
    const value = node.type === "String" ? node.value : refuse(node);
    return `"${escapeDoubleQuoted(value, hazards).replaceAll("|", "\\x7c")}"`;
  });
}

export function modifierName(node: ast.Modifier): string {
  return (node.mapsArrays ? "" : "@") + checkedName(node.name, node, /^\w+$/);
}

export function phpBlock(node: ast.PhpCode, printer: Printer): Part[] {
  const [left, right] = printer.delimiters.map(escapeRegExp);
  const endsEarly = new RegExp(`${left}\\s*/php\\s*${right}`).test(node.code);
  return endsEarly ? refuse(node) : [tag("php"), node.code, tag("/php")];
}

/** `stops` is a pattern for what `{literal}` does not protect, beside its own closing tag. */
export function textRules(hazard: string | undefined, stops: (left: string) => string[]): TextRules {
  return {
    hazard: (left) => (hazard === undefined ? left : `${left}|${hazard}`),
    verbatim: "literal",
    verbatimLength(text, [delimiter]) {
      const left = escapeRegExp(delimiter);
      const stop = text.search(new RegExp([`${left}\\s*/literal`, ...stops(left)].join("|")));
      return stop < 0 ? text.length : stop;
    },
    verbatimFrom: 2,
    unsureAfter: new Set(),
  };
}
