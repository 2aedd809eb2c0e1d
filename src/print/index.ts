import type { DialectName, EngineOptions, Expression, Node, Statement, Template } from "../ast/index.ts";
import { STATEMENT_TYPES } from "../ast/template.ts";
import { Refusal } from "./printer.ts";
import type { Position } from "./spelling.ts";
import { explainingRefusal, printerFor } from "./targets.ts";
import { Writer } from "./writer.ts";

export { print } from "./reprint.ts";

/** Writes a tree afresh, in any dialect. The tree must already mean what it should mean there. */
export function printAs(template: Template, dialect: DialectName, options: EngineOptions = {}): string {
  const writer = new Writer(printerFor(dialect, options, template.source));
  return explainingRefusal(template, dialect, () => {
    writer.body(template.body);
    return writer.finish();
  });
}

/**
 * The first node, in an expression or in a statement's own tags, that the engine has no correct spelling for.
 * Where only its place is at fault, this is the node that a variable would have to stand in for.
 */
export function unprintable(node: Node, dialect: DialectName, position?: Position): Node | undefined {
  const printer = printerFor(dialect);
  try {
    if (node.type === "Branch") {
      if (node.test) printer.spell(node.test, "condition");
    } else if (node.type === "Attribute") printer.spell(node.value);
    else if (NEVER_REFUSED.has(node.type)) return undefined;
    else if (STATEMENT_TYPES.has(node.type)) printer.parts(node as Statement);
    else printer.spell(node as Expression, position);
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return error.node;
    throw error;
  }
}

const NEVER_REFUSED = new Set(["Template", "Text", "Comment", "Verbatim", "Case", "Parameter", "ArrayItem"]);
