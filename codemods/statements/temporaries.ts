import * as build from "../../src/ast/build.ts";
import type { Embedded, Expression, If, Node, Statement, While } from "../../src/ast/index.ts";
import { CHILD_KEYS, childrenAt, isList, rewriteBody, walk } from "../../src/ast/walk.ts";
import { unprintable } from "../../src/print/index.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { hasEffects, isAlwaysReached } from "../forms.ts";
import { atEndOfPass } from "../loops/loop-nodes.ts";
import { asAssign } from "./assignments.ts";

interface Step {
  readonly node: Node;
  readonly setup: readonly Statement[];
  readonly value: Expression;
}

const SIMPLE = new Set<Node["type"]>([
  "Variable",
  "String",
  "Number",
  "Boolean",
  "Null",
  "Reserved",
  "Content",
]);
const MAX_STEPS = 100;

function isConditional(statement: Statement, target: Node): boolean {
  let found = false;
  walk(statement, (node, ancestors) => {
    if (node === target) found = !isAlwaysReached(node, ancestors);
  });
  return found;
}

function capturing(node: Embedded, conversion: Conversion): Step {
  const value = conversion.newVariable("text");
  return { node, setup: [build.capture(value, node.body)], value };
}

function firstComplexOperand(node: Node): Expression | undefined {
  for (const key of CHILD_KEYS[node.type]) {
    const children = childrenAt(node, key) ?? [];
    for (const child of isList(children) ? children : [children]) {
      const operand = child.type === "Attribute" || child.type === "ArrayItem" ? child.value : child;
      if (["body", "otherwise", "branches", "target", "targets", "filter"].includes(key)) break;
      if (!SIMPLE.has(operand.type)) return operand as Expression;
    }
  }
  return undefined;
}

/** The next part of a statement to work out beforehand, starting from the node that the target cannot write. */
function stepFor(culprit: Node, statement: Statement, conversion: Conversion): Step | undefined {
  if (culprit.type === "Embedded") return capturing(culprit, conversion);
  if (culprit.type === "Assignment" || (culprit.type === "Update" && culprit.prefix))
    return { node: culprit, setup: [asAssign(culprit)], value: culprit.target };
  if (culprit.type === "Update") {
    const value = conversion.newVariable("before");
    return { node: culprit, setup: [build.assign(value, culprit.target), asAssign(culprit)], value };
  }
  const isExpression = culprit !== statement && !["Attribute", "Branch", "Case"].includes(culprit.type);
  const standsAlone =
    isExpression && !conversion.lacks(build.assign(build.variable("a"), culprit as Expression));
  const node =
    standsAlone && !SIMPLE.has(culprit.type) ? (culprit as Expression) : firstComplexOperand(culprit);
  if (!node || (statement.type === "Assign" && statement.value === node)) return undefined;
  const value = conversion.newVariable("value");
  return { node, setup: [build.assign(value, node)], value };
}

function replaced(statement: Statement, { node, value }: Step): Statement {
  const swap = (candidate: Node): Expression | undefined => (candidate === node ? value : undefined);
  return rewriteBody([statement], { [node.type]: swap })[0] ?? statement;
}

/** The statements that must run first, then the statement itself; or `undefined` if that does not help. */
function takeApart(original: Statement, conversion: Conversion): Statement[] | undefined {
  const setup: Statement[] = [];
  let statement = original;
  for (let count = 0; count < MAX_STEPS; count++) {
    const culprit = unprintable(statement, conversion.target.name);
    if (!culprit) return [...setup, statement];
    const step = stepFor(culprit, statement, conversion);
    // Smarty runs a tag that stands within another beforehand, whether or not its value is needed.
    const mustStay =
      step && step.node.type !== "Embedded" && hasEffects(step.node) && isConditional(statement, step.node);
    if (!step || mustStay) return undefined;
    for (const part of step.setup) {
      const parts = takeApart(part, conversion);
      if (!parts) return undefined;
      setup.push(...parts);
    }
    statement = replaced(statement, step);
  }
  return undefined;
}

/** A later condition is worked out only if the earlier ones failed, so it moves into an `{else}`. */
function takeApartIf(node: If, conversion: Conversion): Statement[] | undefined {
  const at = node.branches.findIndex(
    ({ test }) => test && conversion.lacks(build.ifElse(build.branch(test, []))),
  );
  if (at < 0) return [node];
  if (at > 0) {
    const rest = takeApartIf(build.ifElse(...node.branches.slice(at)), conversion);
    return rest && [{ ...node, branches: [...node.branches.slice(0, at), build.branch(undefined, rest)] }];
  }
  const parts = takeApart({ ...node, branches: node.branches.slice(0, 1) }, conversion);
  const head = parts?.pop();
  if (!parts || head?.type !== "If") return undefined;
  const rest = takeApartIf({ ...node, branches: [...head.branches, ...node.branches.slice(1)] }, conversion);
  return rest && [...parts, ...rest];
}

function takeApartWhile(node: While, conversion: Conversion): Statement[] | undefined {
  const parts = takeApart(node, conversion);
  const loop = parts?.pop();
  if (!parts || loop?.type !== "While") return undefined;
  return [...parts, { ...loop, body: atEndOfPass(loop.body, parts) }];
}

export const temporaries: Codemod = {
  name: "temporaries",
  reason: "A value that the target cannot write where it stands is worked out into a variable just before.",
  example: {
    from: "smarty",
    to: "fenom",
    before: "{if $n = $rows|strrev}{$n}{/if}",
    after: "{set $n = $rows|strrev}{if $n}{$n}{/if}",
  },
  rewriter(conversion) {
    const convert = (node: Statement): Statement[] | undefined => takeApart(node, conversion);
    return {
      Print: convert,
      Assign: convert,
      Evaluate: convert,
      Foreach: convert,
      For: convert,
      Section: convert,
      Switch: convert,
      Include: convert,
      MacroCall: convert,
      Tag: convert,
      If: (node) => takeApartIf(node, conversion),
      While: (node) => takeApartWhile(node, conversion),
    };
  },
};
