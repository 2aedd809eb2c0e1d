import type * as ast from "../ast/index.ts";
import { checkedName } from "./expressions.ts";
import { type Printer, refuse } from "./printer.ts";

/** `$smarty` or `$templatelite`, under the name that the site gives it. */
export function reservedVariable({ options, syntax }: Printer): string {
  const isRenamed = options.reservedName !== undefined && syntax.reservedName !== "smarty";
  return `$${isRenamed ? options.reservedName : syntax.reservedName}`;
}

/** An ordinary variable, which cannot have the reserved one's name. */
export function plainVariable(node: ast.Variable, printer: Printer, pattern: RegExp): string {
  const written = `$${checkedName(node.name, node, pattern)}`;
  return written === reservedVariable(printer) ? refuse(node) : written;
}

/** `$smarty.section.row.index` and `$smarty.foreach.rows.last` */
export function namedLoopProperty(node: ast.LoopProperty, printer: Printer): string {
  if (node.loop !== "section" && node.loop !== "foreach") refuse(node);
  const [name, property] = [node.name, node.property].map((word) => checkedName(word, node, /^\w+$/));
  return `${reservedVariable(printer)}.${node.loop}.${name}.${property}`;
}

/** The `row` or `row.index_next` of `$rows[row]`, if the key is a section's property. */
export function sectionKey(key: ast.Expression): string | undefined {
  if (key.type !== "LoopProperty" || key.loop !== "section") return undefined;
  const name = checkedName(key.name, key);
  return key.property === "index" ? name : `${name}.${checkedName(key.property, key)}`;
}

/** The `title` of `#title#`, if the node is a config value with a plain name. */
export function configName({ object, key }: ast.Index): string | undefined {
  const isConfig = object.type === "Reserved" && object.name === "config";
  return isConfig && key?.type === "String" && /^[A-Za-z_]\w*$/.test(key.value) ? key.value : undefined;
}
