import type * as ast from "../../ast/index.ts";
import type { Bytes } from "../../php/bytes.ts";
import { toBytes } from "../../php/convert.ts";
import type { Value } from "../../php/value.ts";
import { type Frame, NEXT, type Step } from "../state/frame.ts";
import type { Context } from "./context.ts";
import { compileWrite } from "./writes.ts";

/** Runs `body`, and hands what it printed to `finish` in place of the page. */
export function buffered(body: Step, finish: (frame: Frame, content: Bytes) => void): Step {
  return (frame) => {
    const { run } = frame;
    const { at } = run;
    const outer = run.openBuffer();
    const jump = body(frame);
    run.at = at;
    const content = run.closeBuffer(outer);
    // A jump skips the closing tag, and PHP flushes the buffer that is left open.
    if (jump === NEXT) finish(frame, content);
    else run.print(content);
    return jump;
  };
}

/** Compiles modifiers on `Content`. Without any, the content is left as it is. */
export function compileFilter(
  filter: ast.Expression | undefined,
  context: Context,
): (frame: Frame, content: Value) => Value {
  if (!filter) return (_frame, content) => content;
  // `Content` is the innermost input, so it is read before anything could run this filter again.
  let pending: Value = null;
  const take = (): Value => {
    const content = pending;
    pending = null;
    return content;
  };
  const apply = context.at({ content: take, lastPrinted: filter }).expression(filter);
  return (frame, content) => {
    pending = content;
    return apply(frame);
  };
}

export function compileCapture(node: ast.Capture, context: Context): Step {
  const filter = compileFilter(node.filter, context);
  const writes = node.targets.map((target) => compileWrite(target, context));
  const existing = node.onlyIfUnset && node.targets[0] && context.guarded(node.targets[0]);
  const capture = buffered(context.body(node.body), (frame, content) => {
    if (existing && existing(frame) !== null) return;
    const value = filter(frame, content);
    for (const write of writes) write(frame, value);
  });
  if (!context.semantics.variables.captureClearsTargets) return capture;
  return (frame) => {
    for (const write of writes) write(frame, null);
    return capture(frame);
  };
}

export function compileFilterBlock(node: ast.Filter, context: Context): Step {
  const filter = compileFilter(node.filter, context);
  return buffered(context.body(node.body), (frame, content) => {
    frame.run.print(toBytes(filter(frame, content), frame.php));
  });
}

/** `step` as it is, or with its output assigned to `target` if there is one. */
export function assigningOutput(step: Step, target: ast.Expression | undefined, context: Context): Step {
  return target ? buffered(step, compileWrite(target, context)) : step;
}
