import type { Bytes } from "../../php/bytes.ts";
import { isNumeric, toBool, toBytes, toInt } from "../../php/convert.ts";
import { looseEquals } from "../../php/operators.ts";
import type { PhpRuntime } from "../../php/runtime.ts";
import type { Value } from "../../php/value.ts";
import type { ModifierPlugin } from "../plugin.ts";
import type { Conventions } from "./conventions.ts";
import { call } from "./php-calls.ts";

export const DEFAULT_DATE_FORMAT = "%b %e, %Y";

/** MySQL's old `YYYYMMDDHHMMSS`. */
export function fromCompactDate(digits: Bytes, php: PhpRuntime): Value {
  const field = (start: number, length = 2): Value => toInt(digits.slice(start, start + length), php);
  return call(php, "mktime", field(8), field(10), field(12), field(4), field(6), field(0, 4));
}

/** The engines also take -1 for a failure, as PHP 4 did. */
export function readDate(date: Value, php: PhpRuntime): Value | undefined {
  const time = call(php, "strtotime", date);
  return time === false || time === -1 ? undefined : time;
}

/** Smarty tries numbers first, and takes what it cannot read for now. */
export function smartyTimestamp(date: Value, php: PhpRuntime): Value {
  if (!toBool(date)) return php.now;
  const text = toBytes(date, php);
  if (/^\d{14}$/.test(text)) return fromCompactDate(text, php);
  return isNumeric(date, php) ? toInt(date, php) : (readDate(date, php) ?? php.now);
}

interface DateRules {
  readonly formatter: "date" | "strftime";
  readonly defaultFormat: Bytes;
  readonly timestamp: Conventions["timestamp"];
}

/** `$date|date_format:$format:$fallback` as the PHP 5 engines have it. */
export function dateModifier({ formatter, defaultFormat, timestamp }: DateRules): ModifierPlugin {
  return ([input = null, format = defaultFormat, fallback = null], { php }) => {
    const date = [input, fallback].find((value) => !looseEquals(value, "", php));
    return date === undefined ? null : call(php, formatter, format, timestamp(date, php));
  };
}
