import { isNumeric, toBool, toBytes, toInt } from "../../php/convert.ts";
import { looseEquals } from "../../php/operators.ts";
import { PhpError, type PhpRuntime } from "../../php/runtime.ts";
import type { Value } from "../../php/value.ts";
import { type Conventions, escapeAroundEntities } from "../stock/conventions.ts";
import { fromCompactDate, readDate } from "../stock/dates.ts";

/** `strtotime` comes first, so it misreads the few timestamps that look like a time and a year. */
function timestamp(date: Value, php: PhpRuntime): Value {
  if (!toBool(date)) return php.now;
  const time = readDate(date, php);
  if (time !== undefined) return time;
  const text = toBytes(date, php);
  if (isNumeric(date, php) && text.length === 14) return fromCompactDate(text, php);
  const seconds = toInt(date, php);
  return seconds > 0 ? seconds : php.now;
}

export const conventions: Conventions = {
  complain(message) {
    throw new PhpError(message);
  },
  same: looseEquals,
  escape: escapeAroundEntities,
  arrayAttributes: "printed",
  timestamp,
};
