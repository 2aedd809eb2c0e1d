import type * as ast from "../../ast/index.ts";
import { some } from "../../ast/walk.ts";
import { toBytes } from "../../php/convert.ts";
import { PhpError } from "../../php/runtime.ts";
import { inheritsFrom } from "../splice.ts";
import { type BlockVersion, type Frame, type Inheritance, NEXT, type Step } from "../state/frame.ts";
import type { Context } from "./context.ts";
import { compileLookup, failOnMissing, runFile } from "./includes.ts";
import { extendsTagOf, withoutParent } from "./lineage.ts";

const newInheritance = (): Inheritance => ({ offered: new Map(), phase: "plain", rank: -1 });

function runOwnBody(version: BlockVersion, frame: Frame): void {
  const { block, name, run } = frame;
  frame.block = version;
  frame.name = version.file;
  run.descend();
  version.body(frame);
  run.ascend();
  frame.block = block;
  frame.name = name;
}

/** A hidden block that nothing fills counts as absent. */
function isPresent(version: BlockVersion | undefined): version is BlockVersion {
  return version !== undefined && !(version.node.hidden && !version.child);
}

/** Prints a block as `version` and its children have it. */
function runVersion(version: BlockVersion, parent: BlockVersion | undefined, frame: Frame): void {
  if (!isPresent(version)) return;
  const { mode } = version.node;
  version.parent = parent;
  if (parent && mode === "append") runOwnBody(parent, frame);
  if (!version.wrapsChild && isPresent(version.child)) runVersion(version.child, version, frame);
  else runOwnBody(version, frame);
  if (parent && mode === "prepend") runOwnBody(parent, frame);
  version.parent = undefined;
}

export function compileExecutedBlock(node: ast.Block, context: Context): Step {
  const computeName = context.expression(node.name);
  const body = context.body(node.body);
  const wrapsChild = inheritsFrom("child", node);
  return (frame) => {
    const inheritance = (frame.inheritance ??= newInheritance());
    const name = toBytes(frame.run.hold(computeName(frame)), frame.php);
    const rank = frame.block?.rank ?? inheritance.rank;
    const child = inheritance.offered.get(name);
    const version: BlockVersion = {
      node,
      body,
      wrapsChild,
      file: frame.name,
      rank,
      child,
      parent: undefined,
    };
    if (inheritance.phase === "collecting") {
      inheritance.offered.set(name, version);
    } else {
      // A nested block is not overridden by its own file or by that file's ancestors.
      while (version.child?.child && rank <= version.child.rank) version.child = version.child.child;
      runVersion(version, undefined, frame);
    }
    return NEXT;
  };
}

export function compileExecutedInherited({ from }: ast.Inherited): Step {
  return (frame) => {
    const { block } = frame;
    if (from === "child") {
      if (block?.child) runVersion(block.child, block, frame);
    } else if (block?.parent) {
      runOwnBody(block.parent, frame);
    } else {
      throw new PhpError("This block has no parent");
    }
    return NEXT;
  };
}

/** A child runs with its output thrown away, and its parent then runs as an include that assigns to it. */
function compileChild(tag: ast.Extends, body: Step, context: Context): Step {
  const { environment } = context;
  const file = context.expression(tag.file);
  const lookUp = compileLookup(context);
  const orphan = withoutParent(tag, body, context);
  const spot = context.spot(tag);
  return (frame) => {
    const { run } = frame;
    // An included file that extends another has blocks of its own.
    const shared =
      frame.inheritance?.phase === "inheriting" && !frame.isParent ? undefined : frame.inheritance;
    const inheritance = (frame.inheritance = shared ?? newInheritance());
    inheritance.rank++;
    inheritance.phase = "collecting";
    const outer = run.openBuffer();
    body(frame);
    run.closeBuffer(outer);
    inheritance.phase = "inheriting";
    run.at = spot;
    const name = toBytes(file(frame), frame.php);
    const parent = lookUp(name, frame);
    if (!parent)
      return environment.opaque ? orphan(frame) : failOnMissing(name, frame.name, spot, environment);
    const inner = frame.enter(parent.name, "parent");
    inner.isParent = true;
    runFile(parent, inner, environment);
    return NEXT;
  };
}

export function compileExecutedFile(context: Context): Step {
  const { template, environment } = context;
  const body = context.body(template.body);
  const tag = extendsTagOf(template, environment);
  if (tag) return compileChild(tag, body, context);
  if (!some(template, ({ type }) => type === "Block")) return body;
  return (frame) => {
    (frame.inheritance ??= newInheritance()).rank++;
    return body(frame);
  };
}
