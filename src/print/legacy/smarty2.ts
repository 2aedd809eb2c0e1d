import * as tags from "../attribute-tags.ts";
import { checkedName, inputOf } from "../expressions.ts";
import { refuse } from "../printer.ts";
import type { Spelling, StatementRules } from "../spelling.ts";
import { COMMON_STATEMENTS, named, tag } from "../statements.ts";
import { quote } from "../strings.ts";
import { hasParentheses, phpBlock, textRules } from "./common.ts";
import { EXPRESSIONS, stringHazards } from "./smarty2-expressions.ts";

const STATEMENTS: StatementRules = {
  ...COMMON_STATEMENTS,
  Print(node, printer) {
    const { value, raw } = node;
    // A word would name a tag.
    if (value.type === "Boolean" || value.type === "Null") refuse(value);
    // Default modifiers pass over literals.
    const isFiltered =
      raw && (printer.options.defaultModifiers?.length ?? 0) > 0 && inputOf(value).type !== "String";
    const layout = [printer.layout(value, "print"), isFiltered ? "|smarty:nodefaults" : ""];
    return [tags.delimiterTag(node) ?? { name: "$", layout }];
  },
  Foreach: (node, printer) => tags.foreach(node, printer),
  Section: (node, printer) => tags.section(node, printer),
  Assign(node, printer) {
    const { target, operator, scope, onlyIfUnset } = node;
    if (operator !== "=" || scope || onlyIfUnset) refuse(node);
    const name = target.type === "DynamicVariable" ? printer.layout(target.name) : tags.variableName(target);
    return [tag("assign", undefined, [named("var", name), named("value", printer.layout(node.value))])];
  },
  Capture: (node, printer) => tags.capture(node, printer),
  Include: (node, printer) => [tags.include(node, printer, ["file", "assign"])],
  PhpCode: phpBlock,
  Tag(node, printer) {
    const name = checkedName(node.name, node, /^[A-Za-z_]\w*(?:->\w+)?$/);
    return tags.plugin(node, name, tags.namedAttributes(node.attributes, printer), printer);
  },
};

const LANGUAGE_PHP = String.raw`(?<=language\s*)=(?=\s*["']?\s*php)`;

export const smarty2: Spelling = {
  expressions: EXPRESSIONS,
  statements: STATEMENTS,
  attributeName: /^\w+$/,
  hasParentheses,
  quote: (value, style) => quote(value, style, stringHazards(style.delimiters)),
  text: { ...textRules(LANGUAGE_PHP, () => [LANGUAGE_PHP]), lineJoiner: { name: "*", layout: "**" } },
};
