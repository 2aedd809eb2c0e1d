import type { For, While } from "../../ast/index.ts";
import { countInclusivePasses } from "../../dialects/loop-plans.ts";
import { toBool, toFloat } from "../../php/convert.ts";
import { negate, OPERATIONS } from "../../php/operators.ts";
import { type Evaluate, type Frame, NEXT, type Step } from "../state/frame.ts";
import { LoopRecord } from "../state/loop-record.ts";
import type { Context } from "./context.ts";
import { compileBindings, compileEnding, endsLoop, recordKeys } from "./loop-parts.ts";
import { compileLoopWrite } from "./writes.ts";

const { "+": add, "<": isBelow, ">": isAbove } = OPERATIONS;

function compileRange({ from, to, step }: For, context: Context): Record<"from" | "to" | "step", Evaluate> {
  return {
    from: context.expression(from),
    to: context.expression(to),
    step: step ? context.expression(step) : () => 1,
  };
}

/** Template Lite counts in a variable of its own, and reads the bounds afresh for each pass. */
function compileExclusiveFor(node: For, context: Context): Step {
  const { from, to, step } = compileRange(node, context);
  const write = node.counter && compileLoopWrite(node.counter, context);
  const body = context.body(node.body);
  const ending = compileEnding(node, context);
  const spot = context.spot(node);
  const ascends = (frame: Frame): boolean => isBelow(from(frame), to(frame), frame.php);
  return (frame) => {
    const { php, run } = frame;
    let hasRun = false;
    let counter = from(frame);
    while ((ascends(frame) ? isBelow : isAbove)(counter, run.scan(to(frame)), php)) {
      hasRun = true;
      write?.(frame, counter);
      const jump = body(frame);
      if (endsLoop(jump)) return ending(frame, true, jump);
      run.at = spot;
      counter = add(counter, ascends(frame) ? step(frame) : negate(step(frame), php), php);
    }
    return ending(frame, hasRun);
  };
}

/** The number of passes is settled first, and the step is added to whatever the body leaves in the counter. */
function compileInclusiveFor(node: For, context: Context): Step {
  const { template } = context;
  const { counter } = node;
  const range = compileRange(node, context);
  const max = node.max && context.expression(node.max);
  const write = compileLoopWrite(counter, context);
  const read = counter && context.guarded(counter);
  const bind = compileBindings(node.bindings, context);
  const body = context.body(node.body);
  const ending = compileEnding(node, context);
  const spot = context.spot(node);
  const keys = recordKeys(counter?.type === "Variable" ? { item: counter.name } : {}, context);
  return (frame) => {
    const { php, run } = frame;
    write?.(frame, null);
    const [step, from] = [range.step(frame), range.from(frame)];
    const room = countInclusivePasses(from, range.to(frame), step, php);
    const total = max ? Math.min(room, Math.trunc(toFloat(max(frame), php))) : room;
    const record = new LoopRecord(template);
    record.step = step;
    record.total = total;
    for (const key of keys) frame.variables.setLoop(key, record);
    if (!(total > 0)) return ending(frame, false);
    write?.(frame, from);
    for (record.iteration = 1; record.iteration <= total; record.iteration++) {
      record.first = record.iteration === 1;
      record.last = record.iteration === total;
      if (bind) {
        record.index = record.iteration - 1;
        bind(frame, record);
      }
      const jump = body(frame);
      if (endsLoop(jump)) return ending(frame, true, jump);
      run.at = spot;
      if (read) write?.(frame, add(read(frame), step, php));
    }
    return ending(frame, true);
  };
}

export function compileFor(node: For, context: Context): Step {
  return node.bounds === "exclusive"
    ? compileExclusiveFor(node, context)
    : compileInclusiveFor(node, context);
}

export function compileWhile(node: While, context: Context): Step {
  const setup = node.setup.map((expression) => context.expression(expression));
  const test = context.expression(node.test);
  const advance = node.advance && context.expression(node.advance);
  const body = context.body(node.body);
  const ending = compileEnding(node, context);
  const spot = context.spot(node);
  return (frame) => {
    for (const prepare of setup) prepare(frame);
    let hasRun = false;
    let jump = NEXT;
    while (toBool(test(frame))) {
      hasRun = true;
      jump = body(frame);
      if (endsLoop(jump)) break;
      frame.run.at = spot;
      advance?.(frame);
    }
    return ending(frame, hasRun, jump);
  };
}
