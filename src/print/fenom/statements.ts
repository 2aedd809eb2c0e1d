import * as build from "../../ast/build.ts";
import type * as ast from "../../ast/index.ts";
import { checkedName, isPath, list, literalText, modifierChain, quoted, rootOf } from "../expressions.ts";
import { type Layout, flatten, join } from "../layout.ts";
import { type Printer, refuse } from "../printer.ts";
import { Level, type Part, type StatementRules, type TagLayout } from "../spelling.ts";
import { COMMON_STATEMENTS, attributeLayout, block, loop, named, tag } from "../statements.ts";
import { aboveXor } from "./expressions.ts";
import { STARTS_WITH_ARRAY, guarded, word } from "./paths.ts";

/** After a value, these are read as operators and not as the next attribute's name. */
const OPERATOR_WORD = /^(?:is|in|and|or|xor)$/i;
/** After `~`, `is` or `in` Fenom goes on reading terms, and these names would start one. */
const TERM_WORD = /^(?:isset|empty|true|false|null)$/i;
const WORD_THAT_IS_NO_CALL = /^[A-Za-z_]\w*(?![\w(\\]|::)/;
const REQUEST_GROUPS = new Set("get post cookie session server env request files globals".split(" "));

function attributeValue(node: ast.Attribute, next: ast.Attribute | undefined, printer: Printer): Layout {
  const { layout, level } = printer.spell(node.value);
  const runsOn = level === Level.loose && next && (next.name === undefined || TERM_WORD.test(next.name));
  const isMisread = node.name === undefined && !/^(?:['"(\d]|\$\w)/.test(flatten(layout));
  return runsOn || isMisread ? ["(", layout, ")"] : layout;
}

function attributes(nodes: readonly ast.Attribute[], printer: Printer, followsValue = false): Layout[] {
  const [operatorLike, ...others] = nodes.filter(
    ({ name }) => name !== undefined && OPERATOR_WORD.test(name),
  );
  const stuck = followsValue ? operatorLike : others[0];
  if (stuck) refuse(stuck);
  const ordered = operatorLike ? [operatorLike, ...nodes.filter((node) => node !== operatorLike)] : nodes;
  return ordered.map((node, index) => {
    if (node.name !== undefined) word(node.name, node);
    return attributeLayout(node, attributeValue(node, ordered[index + 1], printer), printer);
  });
}

/** Fenom takes a leading string for the whole name, unless it has variables in it. */
function templateName(file: ast.Expression, printer: Printer): Layout {
  if (file.type === "String") return printer.layout(file);
  const { layout, level } = printer.spell(file.type === "Concat" ? { ...file, spelling: '"' } : file);
  const isMisread = level === Level.loose || (level < Level.interpolated && /^['"]/.test(flatten(layout)));
  return isMisread || (level > Level.interpolated && level < Level.modified) ? ["(", layout, ")"] : layout;
}

function literalName(node: ast.Expression, printer: Printer): string {
  return quoted(literalText(node), printer);
}

function variable(node: ast.Expression, printer: Printer): Layout {
  return isPath(node) ? printer.layout(node) : refuse(node);
}

function target(node: ast.Expression, printer: Printer): Layout {
  const root = rootOf(node);
  return root.type === "Reserved" && !REQUEST_GROUPS.has(root.name)
    ? printer.layout(node)
    : variable(node, printer);
}

function assign(node: ast.Assign, printer: Printer): Part[] {
  if (node.scope) refuse(node);
  // `~=` exists only within expressions, where force_verify breaks it.
  const appends = node.operator === "~=";
  const whole = appends ? build.concat(node.target, node.value) : node.value;
  const isXor = whole.type === "Binary" && whole.operator === "xor";
  const value = isXor ? aboveXor(whole, printer) : guarded(whole, printer, STARTS_WITH_ARRAY);
  const name = node.onlyIfUnset ? "add" : printer.keepsSpelling && node.spelling === "var" ? "var" : "set";
  return [tag(name, [target(node.target, printer), " ", appends ? "=" : node.operator, " ", value])];
}

function evaluate({ expression }: ast.Evaluate, printer: Printer): Part[] {
  if (expression.type === "Assignment") return assign({ ...expression, type: "Assign" }, printer);
  return [
    tag("do", printer.layout(expression.type === "Update" ? { ...expression, prefix: false } : expression)),
  ];
}

/** Stores what `parts` print, if the statement asks for that. */
function assignedTo(variable: ast.Expression | undefined, parts: Part[], printer: Printer): Part[] {
  return variable ? [tag("set", target(variable, printer)), ...parts, tag("/set")] : parts;
}

function filtered(filter: ast.Expression, parts: readonly Part[], printer: Printer): Part[] {
  return [{ name: "filter", layout: ["filter", modifierChain(filter, printer)] }, ...parts, tag("/filter")];
}

/** The literals of `{case}` and of a macro's defaults, which may have no sign. */
function scalar(node: ast.Expression, types: readonly string[], printer: Printer): Layout {
  const { layout, level } = printer.spell(node);
  return types.includes(node.type) && level === Level.atom ? layout : refuse(node);
}

function caseTag({ values, isDefault }: ast.Case, printer: Printer): TagLayout {
  if (values.length === 0) return tag("default");
  const labels = values.map((value) => scalar(value, ["String", "Number"], printer));
  return tag("case", join(", ", isDefault ? [...labels, "default"] : labels));
}

function include(node: ast.Include, printer: Printer): Part[] {
  const { file, sharesVariables } = node;
  if (node.scope || (sharesVariables && node.attributes.length > 0)) refuse(node);
  const open = sharesVariables
    ? tag("insert", literalName(file, printer))
    : tag(
        "include",
        templateName(file, printer),
        attributes(node.attributes, printer, file.type !== "String"),
      );
  return assignedTo(node.assignTo, [open], printer);
}

function plugin(node: ast.Tag, printer: Printer): Part[] {
  const name = word(node.name, node);
  const option = node.escape === undefined ? "" : node.escape ? ":escape" : ":raw";
  const open = { ...tag(name + option, undefined, attributes(node.attributes, printer)), name };
  const parts = node.body ? block(open, node.body) : [open];
  return node.filter ? filtered(node.filter, parts, printer) : parts;
}

export const STATEMENTS: StatementRules = {
  ...COMMON_STATEMENTS,
  Print: ({ value, raw }, printer) => [
    raw
      ? tag("raw", printer.layout(value))
      : { name: "$", layout: guarded(value, printer, WORD_THAT_IS_NO_CALL) },
  ],
  Foreach(node, printer) {
    const key = node.key ? [variable(node.key, printer), " => "] : "";
    const item = node.item ? [" as ", key, variable(node.item, printer)] : node.key ? refuse(node) : "";
    const bindings = node.bindings.map((binding) =>
      attributeLayout(binding, variable(binding.value, printer), printer),
    );
    return loop(tag("foreach", [guarded(node.source, printer, STARTS_WITH_ARRAY), item], bindings), node);
  },
  While: (node, printer) =>
    node.setup.length > 0 || node.advance || node.otherwise
      ? refuse(node)
      : block(tag("while", printer.layout(node.test)), node.body),
  Switch: (node, printer) => [
    tag("switch", printer.layout(node.subject)),
    node.preamble,
    ...node.cases.flatMap((branch): Part[] => [caseTag(branch, printer), branch.body]),
    tag("/switch"),
  ],
  Jump: (node) => (node.levels === 1 ? [tag(node.kind)] : refuse(node)),
  Assign: assign,
  Evaluate: evaluate,
  Unset: ({ targets }, printer) => [
    tag(
      "unset",
      join(
        " ",
        targets.map((node) => variable(node, printer)),
      ),
    ),
  ],
  Capture(node, printer) {
    const [first = refuse(node), ...others] = node.targets;
    // The block form has no `[]`.
    if (first.type === "Index" && !first.key) refuse(node);
    const head = [target(first, printer), node.filter ? modifierChain(node.filter, printer) : ""];
    const copies = others.flatMap((other) => assign(build.assign(other, first), printer));
    return [...block(tag(node.onlyIfUnset ? "add" : "set", head), node.body), ...copies];
  },
  Filter: (node, printer) => filtered(node.filter, [node.body], printer),
  AutoEscape: (node) => block(tag("autoescape", String(node.enabled)), node.body),
  Include: include,
  Extends: ({ file }, printer) => [tag("extends", templateName(file, printer))],
  Block: (node, printer) =>
    node.mode !== "replace" || node.hidden
      ? refuse(node)
      : block(tag("block", literalName(node.name, printer)), node.body),
  Inherited: (node) => (node.from === "parent" ? [tag("parent")] : refuse(node)),
  UseBlocks: ({ file }, printer) => [tag("use", literalName(file, printer))],
  PasteBlock: ({ name }, printer) => [tag("paste", quoted(name, printer))],
  Macro(node, printer) {
    const parameters = list(["(", ")"], node, node.parameters, printer, (parameter) => [
      `$${checkedName(parameter.name, parameter)}`,
      parameter.fallback
        ? [" = ", scalar(parameter.fallback, ["String", "Number", "Boolean", "Null"], printer)]
        : "",
    ]);
    return block(tag("macro", [word(node.name, node), parameters]), node.body);
  },
  MacroCall(node, printer) {
    const name = `${word(node.namespace ?? "macro", node)}.${word(literalText(node.name), node.name)}`;
    return assignedTo(node.assignTo, [tag(name, undefined, attributes(node.attributes, printer))], printer);
  },
  ImportMacros(node, printer) {
    const names = node.names ? `[${node.names.map((name) => word(name, node)).join(", ")}] from ` : "";
    const alias = node.namespace === undefined ? "" : ` as ${word(node.namespace, node)}`;
    return [tag("import", [names, literalName(node.file, printer), alias])];
  },
  Cycle: ({ values, index }, printer) => [
    tag(
      "cycle",
      guarded(values, printer, STARTS_WITH_ARRAY),
      index ? [named("index", printer.layout(index))] : [],
    ),
  ],
  Tag: plugin,
};
