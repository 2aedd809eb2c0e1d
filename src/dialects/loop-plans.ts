import { toFloat, toInt } from "../php/convert.ts";
import { OPERATIONS } from "../php/operators.ts";
import { PhpError, type PhpRuntime } from "../php/runtime.ts";
import { PhpArray, type Value } from "../php/value.ts";

/** A section's attributes. One that is `undefined` was not given. */
type SectionAttributes = Readonly<Record<"loop" | "start" | "step" | "max", Value | undefined>>;

export interface SectionPlan {
  readonly loop: number;
  readonly start: number;
  readonly step: number;
  readonly max: number;
  /** The passes that there is room for. The section makes the lesser of this and `max`. */
  readonly room: number;
}

/** Where a section starts and how far it goes, which every engine with sections works out alike. */
export function planSection(given: SectionAttributes, php: PhpRuntime): SectionPlan {
  const whole = (value: Value | undefined, otherwise: number): number =>
    value === undefined ? otherwise : Number(toInt(value, php));
  const loop = given.loop instanceof PhpArray ? given.loop.size : Math.max(0, whole(given.loop, 1));
  const step = whole(given.step, 1) || 1;
  const lowest = step > 0 ? 0 : -1;
  const highest = lowest + loop;
  const wanted = whole(given.start, step > 0 ? 0 : -1);
  const start = wanted < 0 ? Math.max(lowest, loop + wanted) : Math.min(wanted, highest);
  const max = whole(given.max, -1);
  const room = Math.ceil((step > 0 ? loop - start : start + 1) / Math.abs(step));
  return { loop, start, step, max: max < 0 ? loop : max, room };
}

/** The passes of `{for $i = $from to $to step $step}`, which may be negative where there are none. */
export function countInclusivePasses(from: Value, to: Value, step: Value, php: PhpRuntime): number {
  const { "+": add, "-": subtract, ">": isAbove } = OPERATIONS;
  const span = isAbove(step, 0, php)
    ? subtract(add(to, 1, php), from, php)
    : add(subtract(from, to, php), 1, php);
  const stride = Math.abs(toFloat(step, php));
  if (stride === 0) throw new PhpError("Division by zero");
  return Math.ceil(toFloat(span, php) / stride) || 0;
}
