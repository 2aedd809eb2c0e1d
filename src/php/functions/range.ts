import { toFloat, toInt } from "../convert.ts";
import { floatOf, isInteger, type PhpNumber } from "../integer.ts";
import { parseNumeric } from "../numeric-text.ts";
import { type PhpRuntime, refuse, UnsupportedError } from "../runtime.ts";
import { PhpArray, PhpFloat, type Value } from "../value.ts";

/** How far PHP 5.2 lets a range of floats run past its end. */
const DRIFT = 1e-15;

function steps(
  first: number,
  last: number,
  step: number,
  make: (value: number) => Value,
  php: PhpRuntime,
): Value {
  const distance = Math.abs(last - first);
  if (!(distance <= Number.MAX_SAFE_INTEGER && Number.isFinite(step)))
    throw new UnsupportedError("range with such bounds");
  if (distance === 0) return PhpArray.list([make(first)]);
  if (step <= 0 || distance < step) return refuse("range(): The step must not exceed the range", false, php);
  const count = Math.round(distance / step) + 1;
  php.spend("steps", count);
  const direction = Math.sign(last - first);
  const slack = php.version === 5 ? DRIFT : 0;
  // PHP 5 adds step after step, and so gathers their errors.
  let sum = first;
  const values = Array.from({ length: count }, (_, index) =>
    php.version === 5 && index > 0 ? (sum += direction * step) : first + direction * index * step,
  );
  return PhpArray.list(
    values.filter((value) => (direction > 0 ? value <= last + slack : value >= last - slack)).map(make),
  );
}

/** Two strings that are not numbers give a range of bytes, and a float anywhere gives a range of floats. */
export function range(first: Value, last: Value, step: PhpNumber, php: PhpRuntime): Value {
  if (php.version === 5 && (first instanceof PhpArray || last instanceof PhpArray))
    throw new UnsupportedError("range with such bounds");
  const size = Math.abs(floatOf(step));
  const areTexts = typeof first === "string" && typeof last === "string" && first !== "" && last !== "";
  const bounds = areTexts
    ? [parseNumeric(first, php.version), parseNumeric(last, php.version)]
    : [first, last];
  if (!isInteger(step) || bounds.some((bound) => bound instanceof PhpFloat)) {
    return steps(toFloat(first, php), toFloat(last, php), size, (value) => new PhpFloat(value), php);
  }
  if (php.version === 5 && areTexts && bounds.filter((bound) => bound === undefined).length === 1)
    throw new UnsupportedError("range from a number to a letter");
  if (size === 0 && php.version === 8) return refuse("range(): The step cannot be 0", false, php);
  if (areTexts && bounds.every((bound) => bound === undefined)) {
    // PHP 5 lets a step overshoot a range of bytes.
    if (php.version === 5 && size > Math.abs(first.charCodeAt(0) - last.charCodeAt(0)))
      return PhpArray.list([first.charAt(0)]);
    return steps(first.charCodeAt(0), last.charCodeAt(0), size, (code) => String.fromCharCode(code), php);
  }
  const [from, to] = [toInt(first, php), toInt(last, php)];
  if (typeof from !== "number" || typeof to !== "number")
    throw new UnsupportedError("range with such bounds");
  return steps(from, to, size, (value) => value, php);
}
