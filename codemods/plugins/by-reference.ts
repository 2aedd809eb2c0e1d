import { callNames, inputNames } from "../../src/analysis/facets.ts";
import { argumentsOf } from "../../src/analysis/uses.ts";
import { rootOf } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type { Call, Expression, Modifier, Node, Statement } from "../../src/ast/index.ts";
import { sameMeaning } from "../../src/ast/same.ts";
import { findAll, rewriteBody, walk } from "../../src/ast/walk.ts";
import { changedArgument } from "../../src/diagnostics/catalogue/convert.ts";
import { PHP_FUNCTIONS } from "../../src/php/functions/index.ts";
import { CHANGING_FUNCTIONS } from "../../src/support/references.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { callPhp, hasEffects, isAlwaysReached } from "../forms.ts";
import { atEndOfPass, isLoop } from "../loops/loop-nodes.ts";

const MOVE_POINTER = ["reset", "end", "next", "prev"];
const READ_POINTER = ["current", "pos", "key", "next", "prev", "each"];

/** A call of a PHP function that takes one of its arguments by reference. */
interface Change {
  readonly call: Call | Modifier;
  readonly name: string;
  readonly position: number;
  readonly changed: Expression;
}

function changeOf(call: Node, { source }: Conversion): Change | undefined {
  if (call.type !== "Call" && call.type !== "Modifier") return undefined;
  const name = call.name.toLowerCase();
  const position = PHP_FUNCTIONS.get(name)?.reference ?? -1;
  const changed = argumentsOf(call)[position];
  const isStock = call.type === "Modifier" && source.builtins.modifiers.has(call.name);
  return changed && !isStock ? { call, name, position, changed } : undefined;
}

function canBeSeen({ name, changed }: Change, isInLoop: boolean, { site, template }: Conversion): boolean {
  const root = rootOf(changed);
  if (root.type !== "Variable") return false;
  const page = site.beside(template.name);
  if (MOVE_POINTER.includes(name) && !READ_POINTER.some((reader) => site.has(callNames, reader, page)))
    return false;
  const isReadElsewhere = [...site.filesWith(inputNames, root.name)].some(
    (file) => file !== template.name && page.has(file),
  );
  const isLater = ({ name, range }: typeof root): boolean =>
    name === root.name && (range?.start ?? 0) > (root.range?.start ?? 0);
  return isInLoop || isReadElsewhere || findAll(template, "Variable").some(isLater);
}

/** What the call gives, worked out on a copy. */
function resultOf({ call, name, position, changed }: Change, conversion: Conversion): Expression {
  const args = argumentsOf(call);
  if (position > 0) return args.length === position + 1 ? callPhp(name, ...args.slice(0, position)) : call;
  if (name.endsWith("sort")) return callPhp("is_array", changed);
  return conversion.helper(`legacy_${name}`, changed, ...args.slice(1)) ?? call;
}

function assignmentFor({ call, name, position, changed }: Change): Statement {
  const others = argumentsOf(call).toSpliced(position, 1);
  return build.assign(changed, build.modifier(changed, "changed_by", build.string(name), ...others));
}

/** The changes in the statement's first tag, each with whether it is sure to happen when that tag runs. */
function changesIn(statement: Statement, conversion: Conversion): (readonly [Change, boolean])[] {
  const changes: (readonly [Change, boolean])[] = [];
  walk(statement, (node, ancestors) => {
    const parent = ancestors.at(-1);
    if (parent && "body" in parent && (parent.body as readonly Node[] | undefined)?.includes(node))
      return false;
    const change = changeOf(node, conversion);
    const isFirstTag = statement.type !== "If" || ancestors[1] === statement.branches[0];
    // Filling an argument that nothing else depends on does no harm if the call is then passed over.
    if (change)
      changes.push([change, change.position > 0 || (isFirstTag && isAlwaysReached(node, ancestors))]);
    return true;
  });
  return changes;
}

function convert(
  statement: Statement,
  ancestors: readonly Node[],
  conversion: Conversion,
): Statement[] | undefined {
  const changes = changesIn(statement, conversion);
  if (changes.length === 0) return undefined;
  const isInLoop = [...ancestors, statement].some((node) => isLoop(node) || node.type === "Macro");
  const setup: Statement[] = [];
  const results = new Map<Node["range"], Expression>();
  for (const [change, isSure] of changes) {
    const { call, name, position } = change;
    let result = resultOf(change, conversion);
    const isSeen = canBeSeen(change, isInLoop, conversion);
    const takesVariable = call.type === "Call" || conversion.source.semantics.plugins.modifiersTakeReferences;
    const canAssign =
      conversion.hasSupport && CHANGING_FUNCTIONS.includes(name) && !argumentsOf(call).some(hasEffects);
    if (isSeen && takesVariable && !(isSure && canAssign)) conversion.report(changedArgument, call, name);
    else if (isSeen && takesVariable) {
      if (statement.type === "Evaluate" && statement.expression === call) return [assignmentFor(change)];
      const isWhole = (statement.type === "Print" || statement.type === "Assign") && statement.value === call;
      if (
        isWhole &&
        position === 0 &&
        !("target" in statement && sameMeaning(statement.target, change.changed))
      )
        return [{ ...statement, value: result }, assignmentFor(change)];
      if (position === 0 && !name.endsWith("sort")) {
        const kept = conversion.newVariable(name.replace("array_", ""));
        setup.push(build.assign(kept, result));
        result = kept;
      }
      setup.push(assignmentFor(change));
    }
    results.set(call.range, result);
  }
  const swap = (node: Call | Modifier): Expression | undefined =>
    changeOf(node, conversion) && results.get(node.range);
  const [converted = statement] = rewriteBody([statement], { Call: swap, Modifier: swap });
  if (converted.type !== "While") return [...setup, converted];
  return [...setup, { ...converted, body: atEndOfPass(converted.body, setup) }];
}

export const byReference: Codemod = {
  name: "by-reference",
  reason:
    "`array_shift`, `sort` and `preg_match` change a variable, which Smarty 5 and Fenom's `force_verify` do not " +
    "pass on. The call works on a copy, and where the change can be seen, an assignment makes it.",
  example: {
    from: "smarty",
    to: "fenom",
    before: "{$tags|end}{if preg_match('/\\d+/', $code, $found)}{$found.0}{/if}",
    after:
      "{$tags|legacy_end}{set $found = $found|changed_by:'preg_match':'/\\d+/':$code}" +
      "{if preg_match('/\\d+/', $code)}{$found.0}{/if}",
  },
  rewriter(conversion) {
    const { template, target } = conversion;
    const takesReference = (name: string): boolean => PHP_FUNCTIONS.get(name)?.reference !== undefined;
    if (!target.semantics.variables.bootstrap || !callNames(template).some(takesReference)) return undefined;
    const handle = (statement: Statement, ancestors: readonly Node[]): Statement[] | undefined =>
      convert(statement, ancestors, conversion);
    return {
      ...{ Print: handle, Assign: handle, Evaluate: handle, If: handle, While: handle },
      ...{ Foreach: handle, Section: handle, Include: handle, MacroCall: handle, Tag: handle },
    };
  },
};
