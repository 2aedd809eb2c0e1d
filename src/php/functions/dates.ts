import { daysInMonth, fitTimestamp, mktime, momentOf } from "../date/calendar.ts";
import { date, strftime } from "../date/format.ts";
import { strtotime } from "../date/strtotime.ts";
import { refuse } from "../runtime.ts";
import { PhpArray, PhpFloat } from "../value.ts";
import { define, type Definition, type Definitions } from "./definition.ts";

const READS_CLOCK = { isImpure: true };
const LAST_YEAR = 32_767;

/** The keys of `getdate`, each with its letter in a format of `date`. */
const GETDATE_FIELDS = {
  seconds: "s",
  minutes: "i",
  hours: "G",
  mday: "j",
  wday: "w",
  mon: "n",
  year: "Y",
  yday: "z",
  weekday: "l",
  month: "F",
};

function formatting(format: typeof strftime): Definition {
  return define(
    ["string", "int|null?"],
    "string",
    ([layout, timestamp], php) => format(layout, timestamp ?? php.now, php),
    READS_CLOCK,
  );
}

const MKTIME = define(
  ["int?", "int|null?", "int|null?", "int|null?", "int|null?", "int|null?"],
  "int",
  ([hour, minute, second, month, day, year], php) => {
    if (hour === undefined && php.version === 8)
      return refuse("mktime() needs at least 1 argument", false, php);
    const now = momentOf(php.now);
    const timestamp = mktime(
      hour ?? now.hour,
      minute ?? now.minute,
      second ?? now.second,
      month ?? now.month,
      day ?? now.day,
      year ?? now.year,
    );
    return fitTimestamp(timestamp, php.version);
  },
  READS_CLOCK,
);

export const DATE_FUNCTIONS: Definitions = {
  time: define([], "int", (_, php) => php.now, READS_CLOCK),
  microtime: define(
    ["bool?"],
    "mixed",
    ([asFloat], php) => (asFloat ? new PhpFloat(php.now) : `0.00000000 ${php.now}`),
    READS_CLOCK,
  ),
  date: formatting(date),
  gmdate: formatting((layout, timestamp, php) =>
    date(
      layout.replace(/\\[^]|T/g, (found) => (found === "T" ? "\\G\\M\\T" : found)),
      timestamp,
      php,
    ),
  ),
  strftime: formatting(strftime),
  gmstrftime: formatting((layout, timestamp, php) =>
    strftime(
      layout.replace(/%[^]/g, (found) => (found === "%Z" ? "GMT" : found)),
      timestamp,
      php,
    ),
  ),
  mktime: MKTIME,
  gmmktime: MKTIME,
  strtotime: define(
    ["string", "int|null?"],
    "int",
    ([text, base], php) => strtotime(text, base ?? php.now, php),
    READS_CLOCK,
  ),
  checkdate: define(
    ["int", "int", "int"],
    "bool",
    ([month, day, year]) =>
      year >= 1 &&
      year <= LAST_YEAR &&
      month >= 1 &&
      month <= 12 &&
      day >= 1 &&
      day <= daysInMonth(year, month),
  ),
  getdate: define(
    ["int|null?"],
    "array",
    ([given], php) => {
      const timestamp = given ?? php.now;
      const fields = Object.entries(GETDATE_FIELDS).map(([key, letter]) => {
        const text = date(letter, timestamp, php);
        return [key, /\d/.test(text) ? Number(text) : text] as const;
      });
      return PhpArray.of([...fields, [0, timestamp]]);
    },
    READS_CLOCK,
  ),
  date_default_timezone_get: define([], "string", () => "UTC", READS_CLOCK),
};
