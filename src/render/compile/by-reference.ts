import type { Expression } from "../../ast/index.ts";
import { PHP_FUNCTIONS } from "../../php/functions/index.ts";
import type { Evaluate } from "../state/frame.ts";
import type { Context } from "./context.ts";
import { compileSlot, isAssignable } from "./writes.ts";

/** A call such as `sort($list)`, which changes a variable. Gives nothing for any other call. */
export function compileReferenceCall(
  name: string,
  args: readonly Expression[],
  context: Context,
): Evaluate | undefined {
  const builtin = PHP_FUNCTIONS.get(name.toLowerCase());
  const target = builtin?.reference === undefined ? undefined : args[builtin.reference];
  if (!builtin || !target || !isAssignable(target) || context.filters.has(target)) return undefined;
  if (context.environment.library.isCustomFunction(name)) return undefined;
  const locate = compileSlot(target, context);
  const computes = args.map((arg) => (arg === target ? undefined : context.expression(arg)));
  return (frame) => {
    const { run, php } = frame;
    const slot = locate(frame);
    const values = computes.map((compute) =>
      run.scan(compute ? compute(frame) : run.share(slot.get() ?? null)),
    );
    return builtin.run(values, php, (value) => slot.set(value));
  };
}
