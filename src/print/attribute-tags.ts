import type * as ast from "../ast/index.ts";
import { checkedName, literalText, modifierChain, quoted } from "./expressions.ts";
import type { Layout } from "./layout.ts";
import { type Printer, refuse } from "./printer.ts";
import type { Part, TagLayout } from "./spelling.ts";
import { attributeLayout, block, loop, named, tag } from "./statements.ts";

/** The tags that Template Lite and every Smarty write with named attributes. */

type ValueSpeller = (node: ast.Expression, printer: Printer) => Layout;

const plainValue: ValueSpeller = (node, printer) => printer.layout(node);

/** Unquoted, these would be read as booleans, null or an operator. */
const NOT_A_BARE_NAME = /^(?:true|false|yes|no|on|off|null|not|array)$/i;

/** A name as an attribute's value: `item=row`. */
export function bareName(name: string, node: ast.Node): string {
  checkedName(name, node, /^\w+$/);
  return NOT_A_BARE_NAME.test(name) || /^[\dA-Z]/.test(name) ? `'${name}'` : name;
}

export function variableName(node: ast.Expression): string {
  return node.type === "Variable" ? bareName(node.name, node) : refuse(node);
}

export function namedAttributes(
  nodes: readonly ast.Attribute[],
  printer: Printer,
  taken: readonly string[] = [],
  value: ValueSpeller = plainValue,
): Layout[] {
  return nodes.map((node) => {
    if (node.name === undefined || taken.includes(node.name)) refuse(node);
    checkedName(node.name, node, printer.spelling.attributeName);
    return attributeLayout(node, value(node.value, printer), printer);
  });
}

/** Those of a node's optional fields that it has, as attributes of the same names. */
export function optional<Field extends string>(
  node: Partial<Record<Field, ast.Expression>>,
  fields: readonly Field[],
  printer: Printer,
  value: ValueSpeller = plainValue,
): Layout[] {
  return fields.flatMap((field) => (node[field] ? [named(field, value(node[field], printer))] : []));
}

export function foreach(node: ast.Foreach, printer: Printer, value: ValueSpeller = plainValue): Part[] {
  if (node.bindings[0] || !node.item) refuse(node);
  const attributes = [
    named("from", value(node.source, printer)),
    ...(node.key ? [named("key", variableName(node.key))] : []),
    named("item", variableName(node.item)),
    ...(node.name === undefined ? [] : [named("name", bareName(node.name, node))]),
  ];
  return loop(tag("foreach", undefined, attributes), node);
}

export function section(node: ast.Section, printer: Printer, value: ValueSpeller = plainValue): Part[] {
  // `$rows[name]` must find it, and Template Lite would keep the quotes as part of the name.
  const name = NOT_A_BARE_NAME.test(node.name) ? refuse(node) : checkedName(node.name, node);
  const attributes = optional(node, ["loop", "start", "step", "max", "show"], printer, value);
  return loop(tag("section", undefined, [named("name", name), ...attributes]), node);
}

export function captureAttribute(
  target: ast.Expression,
  canAppend: boolean,
  printer: Printer,
): [string, Layout] {
  if (target.type !== "Index") return ["assign", variableName(target)];
  const { object, key } = target;
  if (!key) return canAppend ? ["append", variableName(object)] : refuse(target);
  if (object.type !== "Reserved" || object.name !== "capture") refuse(target);
  if (key.type !== "String") return ["name", printer.layout(key)];
  return ["name", /^\w+$/.test(key.value) ? bareName(literalText(key), key) : quoted(key.value, printer)];
}

export function capture(node: ast.Capture, printer: Printer, canAppend = false): Part[] {
  const entries = node.targets.map((target) => captureAttribute(target, canAppend, printer));
  if (node.filter || node.onlyIfUnset || new Map(entries).size < entries.length) refuse(node);
  // Beside `assign`, the name that a capture has anyway goes without saying.
  const isImplied = ([name, value]: [string, Layout]): boolean =>
    name === "name" && value === "default" && entries.length > 1;
  const attributes = entries.filter((entry) => !isImplied(entry)).map(([name, value]) => named(name, value));
  return block(tag("capture", undefined, attributes), node.body).map(ofBlock);
}

export function include(
  node: ast.Include,
  printer: Printer,
  taken: readonly string[],
  value: ValueSpeller = plainValue,
): TagLayout {
  if (node.sharesVariables || (node.scope && !taken.includes("scope"))) refuse(node);
  return tag("include", undefined, [
    named("file", printer.layout(node.file)),
    ...namedAttributes(node.attributes, printer, taken, value),
    ...(node.assignTo ? [named("assign", variableName(node.assignTo))] : []),
    ...(node.scope ? [named("scope", node.scope)] : []),
  ]);
}

function ofBlock(part: Part): Part {
  return typeof part === "object" && "layout" in part ? { ...part, ofBlock: true } : part;
}

/** A function's modifiers follow its name, and a block's the name of its closing tag. */
export function plugin(node: ast.Tag, name: string, attributes: readonly Layout[], printer: Printer): Part[] {
  const filter = node.filter ? modifierChain(node.filter, printer) : "";
  if (!node.body) return [{ name, layout: [name, filter, attributes] }];
  const { blockTags = {} } = printer.options;
  const closing = `/${(Object.hasOwn(blockTags, name) && blockTags[name]) || name}`;
  const close = { name: closing, layout: [closing, filter] };
  return [tag(name, undefined, attributes), node.body, close].map(ofBlock);
}

/** `{ldelim}` and `{rdelim}`, which no filter touches. */
export function delimiterTag({ value }: ast.Print): TagLayout | undefined {
  const isDelimiter = value.type === "Reserved" && (value.name === "ldelim" || value.name === "rdelim");
  return isDelimiter ? tag(value.name) : undefined;
}
