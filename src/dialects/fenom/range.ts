import { PhpError, type PhpRuntime } from "../../php/runtime.ts";
import { type Key, PhpObject, type Value } from "../../php/value.ts";
import type { ModifierPlugin } from "../plugin.ts";
import { intParameter, requiring } from "../stock/parameters.ts";
import { call, callForText } from "../stock/php-calls.ts";

const CLASS_NAME = "Fenom\\RangeIterator";

/** What `$from..$to` and `|range` give. It is empty if `from` is above `to`, whatever the step. */
function rangeIterator(from: Value, to: Value, givenStep: Value, php: PhpRuntime): PhpObject {
  const min = intParameter(from, php);
  const max = intParameter(to, php);
  const step = intParameter(givenStep, php) || max - min;
  const range = new PhpObject(CLASS_NAME, function* (): Generator<[Key, Value]> {
    for (let index = 0, current = step > 0 ? min : max; current >= min && current <= max; current += step) {
      php.spend("steps", 1);
      yield [index++, current];
    }
  });
  range.properties.set("min", min).set("max", max).set("step", step);
  range.methods.set("count", () => {
    if (step === 0) throw new PhpError("Division by zero");
    return Math.trunc((max - min + 1) / step) || 0;
  });
  range.methods.set(
    "__tostring",
    () => `[${callForText(php, "implode", ", ", call(php, "range", min, max, step))}]`,
  );
  return range;
}

/** On a range, the argument is its step: `(1..9)|range:2`. */
export const range: ModifierPlugin = requiring(2, ([input = null, to = null, step = 1], { php }) => {
  if (!(input instanceof PhpObject && input.className === CLASS_NAME))
    return rangeIterator(input, to, step, php);
  return rangeIterator(input.properties.get("min") ?? null, input.properties.get("max") ?? null, to, php);
});
