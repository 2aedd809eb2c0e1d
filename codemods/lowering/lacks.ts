import * as build from "../../src/ast/build.ts";
import type { DialectName, Node } from "../../src/ast/index.ts";
import { Signal } from "../../src/diagnostics/signal.ts";
import { memoize } from "../../src/memoize.ts";
import { unprintable } from "../../src/print/index.ts";
import type { Conversion } from "../codemod.ts";

const VARIABLE = build.variable("a");
const CHOICE = build.print(build.conditional(VARIABLE, VARIABLE, VARIABLE));
const lacksChoice = memoize((target: DialectName): boolean => unprintable(CHOICE, target) !== undefined);

/** Whether the target's tags take little more than variables, literals and modifiers. */
export function lacksExpressions({ target }: Conversion): boolean {
  return lacksChoice(target.name);
}

/** Thrown for a node that has no plainer form. The statement around it is then refused. */
export class NoPlainForm extends Signal {
  readonly node: Node;

  constructor(node: Node) {
    super(`A ${node.type} has no plainer form.`);
    this.node = node;
  }
}
