import type { Expression, Section } from "../../ast/index.ts";
import { planSection, type SectionPlan } from "../../dialects/loop-plans.ts";
import { textToBytes } from "../../php/bytes.ts";
import { toBool } from "../../php/convert.ts";
import { type Frame, NEXT, type Step } from "../state/frame.ts";
import { LoopRecord } from "../state/loop-record.ts";
import type { Context } from "./context.ts";
import { compileEnding, endsLoop } from "./loop-parts.ts";
import { compileLoopScope, loopKey } from "./loop-properties.ts";

function compilePlan(node: Section, context: Context): (frame: Frame) => SectionPlan {
  const isGuarded = context.semantics.variables.guardedIn.includes("section");
  const [loop, start, step, max] = [node.loop, node.start, node.step, node.max].map(
    (attribute) => attribute && (isGuarded ? context.guarded(attribute) : context.expression(attribute)),
  );
  return (frame) =>
    planSection(
      { loop: loop?.(frame), start: start?.(frame), step: step?.(frame), max: max?.(frame) },
      frame.php,
    );
}

/** Whether the engine is left to divide by the step at run time, which gives a float. */
function dividesAtRunTime({ loop, start, step, max }: Section): boolean {
  const isLiteral = (attribute: Expression | undefined): boolean => !attribute || attribute.type === "Number";
  if (!step || (step.type === "Number" && Math.abs(Number(step.literal)) <= 1)) return false;
  return ![loop, start, step, max].every(isLiteral);
}

export function compileSection(node: Section, context: Context): Step {
  const { template, semantics } = context;
  const computePlan = compilePlan(node, context);
  const show = node.show && context.expression(node.show);
  const body = context.body(node.body);
  const ending = compileEnding(node, context);
  const scopeOf = compileLoopScope(context);
  const key = loopKey("section", node.name);
  const name = textToBytes(node.name);
  const isShared = semantics.loops.scope === "page";
  const mayMissTotal = semantics.section?.comparesTotalStrictly === true && dividesAtRunTime(node);

  return (frame) => {
    const { loop, start, step, max, room } = computePlan(frame);
    const isShown = !show || toBool(show(frame));
    const missesTotal = mayMissTotal && room <= max;
    const scope = scopeOf(frame);
    let record = new LoopRecord(template);
    record.name = name;
    record.loop = loop;
    record.start = start;
    record.step = step;
    record.max = max;
    record.total = isShown || !isShared ? Math.min(room, max) : 0;
    record.show = isShown && (record.total !== 0 || missesTotal);
    scope.setLoop(key, record);
    if (!record.show) return ending(frame, false);

    let jump = NEXT;
    record.index = start;
    record.iteration = 1;
    while (record.iteration <= (record.total ?? 0)) {
      const stride = Number(record.step);
      record.rownum = record.iteration;
      record.index_prev = record.index - stride;
      record.index_next = record.index + stride;
      record.first = record.iteration === 1;
      record.last = record.iteration === record.total && !missesTotal;
      jump = body(frame);
      if (endsLoop(jump)) break;
      // An inner section of the same name, even in another file, leaves its own record for this one to go on with.
      if (isShared) record = scope.loop(key) ?? record;
      else scope.setLoop(key, record);
      record.index = (record.index ?? 0) + Number(record.step);
      record.iteration = (record.iteration ?? 0) + 1;
    }
    return ending(frame, true, jump);
  };
}
