import type * as ast from "../../ast/index.ts";
import { beyondLoop, CONTINUE, type Frame, type Jump, NEXT, type Step } from "../state/frame.ts";
import type { LoopField, LoopRecord } from "../state/loop-record.ts";
import type { Context } from "./context.ts";
import { loopKey, propertiesRead } from "./loop-properties.ts";
import { compileWrite } from "./writes.ts";

type Loop = ast.Foreach | ast.Section | ast.For | ast.While;

export const endsLoop = (jump: Jump): boolean => jump !== NEXT && jump !== CONTINUE;

/** Reports whether the body ran. If it did, passes on what is left of its last jump; if not, runs the else. */
export function compileEnding(
  node: Loop,
  context: Context,
): (frame: Frame, hasRun: boolean, jump?: Jump) => Jump {
  const { template } = context;
  const otherwise: Step | undefined = node.otherwise && context.body(node.otherwise.body);
  return (frame, hasRun, jump = NEXT) =>
    frame.run.branch(template, node, hasRun) || !otherwise ? beyondLoop(jump) : otherwise(frame);
}

/** The keys under which a loop's record must be found. Where records belong to a file, few are ever read. */
export function recordKeys(
  names: Partial<Record<ast.LoopProperty["loop"], string>>,
  context: Context,
): string[] {
  const keys = Object.entries(names).map(([kind, name]) => loopKey(kind as ast.LoopProperty["loop"], name));
  if (context.semantics.loops.scope === "page")
    return names.foreach === undefined ? [] : [loopKey("foreach", names.foreach)];
  const read = propertiesRead(context.template, context);
  return keys.filter((key) => read.has(key));
}

/** Copies properties into the variables that `index=$i` and its kin name. */
export function compileBindings(
  bindings: readonly ast.Attribute[],
  context: Context,
): ((frame: Frame, record: LoopRecord) => void) | undefined {
  if (bindings.length === 0) return undefined;
  const writes = bindings
    .filter(({ name = "" }) => context.semantics.foreach.properties.includes(name))
    .map(({ name, value }) => ({ field: name as LoopField, write: compileWrite(value, context) }));
  return (frame, record) => {
    for (const { field, write } of writes) write(frame, record[field]);
  };
}
