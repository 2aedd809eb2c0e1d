import type * as ast from "../../ast/index.ts";
import * as tags from "../attribute-tags.ts";
import { checkedName } from "../expressions.ts";
import { type Layout, flatten } from "../layout.ts";
import { type Printer, refuse } from "../printer.ts";
import type { Part, Spelling, StatementRules, TagLayout } from "../spelling.ts";
import { COMMON_STATEMENTS, block, conditionalRule, named, tag } from "../statements.ts";
import { quote } from "../strings.ts";
import { hasParentheses, phpBlock, testLayout, textRules } from "./common.ts";
import { EXPRESSIONS, asText, stringHazards } from "./templatelite-expressions.ts";

function condition(test: ast.Expression, printer: Printer): Layout {
  // A test takes everything on its left for its subject, so it is sound only as the whole condition.
  if (test.type === "Test") {
    const { subject } = test;
    if (subject.type === "Concat" || asText(subject) !== subject) refuse(subject);
    return testLayout(test, printer.layout(subject), printer);
  }
  const layout = printer.layout(test, "condition");
  // The compiler takes a lone `0` for no condition at all.
  return flatten(layout) === "0" ? "(0)" : layout;
}

/** `false` and `null` are pasted into the code as nothing, but in capitals they reach PHP as they are. */
function pastedValue(node: ast.Expression, printer: Printer): Layout {
  const layout = printer.layout(node);
  return node.type === "Boolean" || node.type === "Null" ? flatten(layout).toUpperCase() : layout;
}

/** A value that is pasted after a cast or beside an operator, which would take only a join's first part. */
function singleValue(node: ast.Expression, printer: Printer): Layout {
  return node.type === "Concat" ? refuse(node) : pastedValue(node, printer);
}

function countedLoop(node: ast.For, printer: Printer): Part[] {
  const { counter, step } = node;
  if (node.bounds !== "exclusive" || node.max || node.bindings[0] || node.otherwise) refuse(node);
  // The compiler puts a minus sign directly before the step.
  if (step?.type === "Number" && step.literal.startsWith("-")) refuse(step);
  const attributes = [
    ...tags.optional(
      { start: node.from, stop: node.to, step },
      ["start", "stop", "step"],
      printer,
      singleValue,
    ),
    counter ? named("value", tags.variableName(counter)) : "",
  ];
  return block(tag("for", undefined, attributes), node.body);
}

function caseTag(node: ast.Case, printer: Printer): TagLayout {
  const [value, another] = node.values;
  if (another || (value && node.isDefault)) refuse(node);
  const written = value && flatten(pastedValue(value, printer));
  // A lone `0` would make this the default case.
  return tag(
    "case",
    undefined,
    written === undefined ? [] : [named("value", written === "0" ? "00" : written)],
  );
}

function choice(node: ast.Switch, printer: Printer): Part[] {
  const { subject, preamble, cases } = node;
  if (cases.length === 0) refuse(node);
  // The compiler takes the quotes off a subject that is a string.
  if (subject.type === "String" || subject.type === "Concat") refuse(subject);
  return [
    tag("switch", undefined, [named("from", pastedValue(subject, printer))]),
    preamble,
    ...cases.flatMap((branch): Part[] => [caseTag(branch, printer), branch.body]),
    tag("/switch"),
  ];
}

/** An unquoted word reaches a plugin as PHP code, where these are no constants. */
const PHP_KEYWORD = new RegExp(
  `^(?:abstract|and|as|break|callable|case|catch|class|clone|const|continue|declare|default|die|do|echo|else|elseif|
  empty|end(?:declare|for|foreach|if|switch|while)|eval|exit|extends|final|finally|for|foreach|function|global|goto|
  if|implements|include|include_once|instanceof|insteadof|interface|isset|list|namespace|new|or|print|private|
  protected|public|require|require_once|return|static|switch|throw|trait|try|unset|use|var|while|xor|yield)$`.replace(
    /\s/g,
    "",
  ),
  "i",
);

function pluginWord(written: string): string {
  return PHP_KEYWORD.test(written) ? `'${written}'` : written;
}

/** Unlike Smarty's, it fills no slot that it is not given. */
function capture(node: ast.Capture, printer: Printer): Part[] {
  const entries = node.targets.map((target) => tags.captureAttribute(target, false, printer));
  if (node.filter || node.onlyIfUnset || new Map(entries).size < entries.length) refuse(node);
  const attributes = entries.map(([name, value]) => named(name, pluginWord(flatten(value))));
  return block(tag("capture", undefined, attributes), node.body);
}

const STATEMENTS: StatementRules = {
  ...COMMON_STATEMENTS,
  Print: (node, printer) => [
    tags.delimiterTag(node) ?? { name: "$", layout: printer.layout(asText(node.value), "print") },
  ],
  If: conditionalRule(condition),
  Foreach: (node, printer) => tags.foreach(node, printer, singleValue),
  Section: (node, printer) =>
    tags.section(node, printer, (value) =>
      value.type === "Boolean" ? printer.layout(value) : singleValue(value, printer),
    ),
  For: countedLoop,
  While: (node, printer) =>
    node.setup.length > 0 || node.advance || node.otherwise
      ? refuse(node)
      : block(tag("while", condition(node.test, printer)), node.body),
  Switch: choice,
  Assign(node, printer) {
    if (node.operator !== "=" || node.scope || node.onlyIfUnset) refuse(node);
    const attributes = [
      named("var", tags.variableName(node.target)),
      named("value", pastedValue(node.value, printer)),
    ];
    return [tag("assign", undefined, attributes)];
  },
  Capture: capture,
  Include(node, printer) {
    // With `assign=`, the output is lost and the variable is not set.
    const { assignTo, ...printed } = node;
    if (node.scope || node.sharesVariables) refuse(node);
    const include = tags.include(printed, printer, ["file", "assign"], (value) =>
      value.type === "Null" ? "NULL" : printer.layout(value),
    );
    return assignTo
      ? [
          tag("capture", undefined, [named("assign", pluginWord(tags.variableName(assignTo)))]),
          include,
          tag("/capture"),
        ]
      : [include];
  },
  PhpCode: phpBlock,
  Tag: (node, printer) =>
    tags.plugin(
      node,
      checkedName(node.name, node, /^[A-Za-z_]+$/),
      tags.namedAttributes(node.attributes, printer),
      printer,
    ),
};

export const templatelite: Spelling = {
  expressions: EXPRESSIONS,
  statements: STATEMENTS,
  attributeName: /^[\w:-]+$/,
  hasParentheses,
  quote: (value, style) => quote(value, style, stringHazards(style.delimiters)),
  // `<?php` and `<?=` are live, and `?>` before a tag or a `<?` is joined to that tag's code.
  text: textRules(String.raw`<(?=\?(?:[pP][hH][pP]|=|\n?$))|(?<=\?)>(?=\n?(?:$|<\?))`, (left) => [
    `${left}\\*`,
    "<\\?",
  ]),
};
