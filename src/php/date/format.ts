import type { Bytes } from "../bytes.ts";
import { type PhpRuntime, UnsupportedError } from "../runtime.ts";
import { replaceEach } from "../text.ts";
import {
  DAY,
  dayOfYear,
  daysInMonth,
  isoWeek,
  type Moment,
  momentOf,
  MONTH_NAMES,
  WEEKDAY_NAMES,
} from "./calendar.ts";

type Field = (moment: Moment, php: PhpRuntime) => string | number;

const digits = (number: number, width = 2): string => String(number).padStart(width, "0");
const hour12 = ({ hour }: Moment): number => hour % 12 || 12;
const monthName = ({ month }: Moment): string => MONTH_NAMES[month - 1] ?? "";
const weekdayName = ({ weekday }: Moment): string => WEEKDAY_NAMES[weekday] ?? "";
const fullYear = ({ year }: Moment): string => (year < 0 ? "-" : "") + digits(Math.abs(year), 4);

function ordinalSuffix({ day }: Moment): string {
  return (day >= 10 && day <= 19 ? undefined : ["th", "st", "nd", "rd"][day % 10]) ?? "th";
}

/** Thousandths of a day in UTC+1. Before 1970, PHP 5 can round up. */
function swatchTime({ timestamp }: Moment, php: PhpRuntime): string {
  const beats = (((timestamp % DAY) + 3600) * 1000) / DAY;
  return digits((Math[php.version === 5 ? "trunc" : "floor"](beats) + 1000) % 1000, 3);
}

function asDate(format: Bytes): Field {
  return (moment, php) => formatMoment(format, moment, php);
}

const DATE_FIELDS = new Map<string, Field>(
  Object.entries<Field>({
    d: ({ day }) => digits(day),
    D: (moment) => weekdayName(moment).slice(0, 3),
    j: ({ day }) => day,
    l: weekdayName,
    N: ({ weekday }) => weekday || 7,
    S: ordinalSuffix,
    w: ({ weekday }) => weekday,
    z: dayOfYear,
    W: (moment) => digits(isoWeek(moment).week),
    o: (moment) => isoWeek(moment).year,
    F: monthName,
    m: ({ month }) => digits(month),
    M: (moment) => monthName(moment).slice(0, 3),
    n: ({ month }) => month,
    t: ({ year, month }) => daysInMonth(year, month),
    L: ({ year }) => daysInMonth(year, 2) - 28,
    Y: fullYear,
    y: ({ year }) => digits(((year % 100) + 100) % 100),
    a: ({ hour }) => (hour < 12 ? "am" : "pm"),
    A: ({ hour }) => (hour < 12 ? "AM" : "PM"),
    B: swatchTime,
    g: hour12,
    G: ({ hour }) => hour,
    h: (moment) => digits(hour12(moment)),
    H: ({ hour }) => digits(hour),
    i: ({ minute }) => digits(minute),
    s: ({ second }) => digits(second),
    u: () => "000000",
    e: () => "UTC",
    T: () => "UTC",
    I: () => 0,
    Z: () => 0,
    O: () => "+0000",
    P: () => "+00:00",
    U: ({ timestamp }) => timestamp,
    c: asDate("Y-m-d\\TH:i:sP"),
    r: asDate("D, d M Y H:i:s O"),
    v: (_, php) => (php.version === 5 ? "v" : "000"),
    p: (_, php) => (php.version === 5 ? "p" : "Z"),
    x: (moment, php) => (php.version === 5 ? "x" : (moment.year > 9999 ? "+" : "") + fullYear(moment)),
    X: (moment, php) => (php.version === 5 ? "X" : (moment.year < 0 ? "" : "+") + fullYear(moment)),
  }),
);

function formatMoment(format: Bytes, moment: Moment, php: PhpRuntime): Bytes {
  return replaceEach(format, /\\[^]?|[a-z]/gi, php, ([found]) => {
    if (found.startsWith("\\")) return found.slice(1) || (php.version === 5 ? "\\" : "\0");
    return String(DATE_FIELDS.get(found)?.(moment, php) ?? found);
  });
}

export function date(format: Bytes, timestamp: number, php: PhpRuntime): Bytes {
  return formatMoment(format, momentOf(timestamp), php);
}

/** A number with its width and the padding that it has by default. */
type PaddedField = readonly [value: (moment: Moment) => number, width: number, padding?: " "];

const STRFTIME_NUMBERS = new Map<string, PaddedField>(
  Object.entries<PaddedField>({
    C: [({ year }) => Math.floor(year / 100), 2],
    d: [({ day }) => day, 2],
    e: [({ day }) => day, 2, " "],
    g: [(moment) => isoWeek(moment).year % 100, 2],
    G: [(moment) => isoWeek(moment).year, 1],
    H: [({ hour }) => hour, 2],
    I: [hour12, 2],
    j: [(moment) => dayOfYear(moment) + 1, 3],
    k: [({ hour }) => hour, 2, " "],
    l: [hour12, 2, " "],
    m: [({ month }) => month, 2],
    M: [({ minute }) => minute, 2],
    s: [({ timestamp }) => timestamp, 1],
    S: [({ second }) => second, 2],
    u: [({ weekday }) => weekday || 7, 1],
    U: [(moment) => Math.floor((dayOfYear(moment) + 7 - moment.weekday) / 7), 2],
    V: [(moment) => isoWeek(moment).week, 2],
    w: [({ weekday }) => weekday, 1],
    W: [(moment) => Math.floor((dayOfYear(moment) + 7 - ((moment.weekday + 6) % 7)) / 7), 2],
    y: [({ year }) => ((year % 100) + 100) % 100, 2],
    Y: [({ year }) => year, 1],
  }),
);

const STRFTIME_TEXTS = new Map<string, Field>(
  Object.entries<Field>({
    a: asDate("D"),
    A: weekdayName,
    b: asDate("M"),
    h: asDate("M"),
    B: monthName,
    c: ({ timestamp }, php) => strftime("%a %b %e %T %Y", timestamp, php) || "",
    D: asDate("m/d/y"),
    x: asDate("m/d/y"),
    F: ({ timestamp }, php) => strftime("%Y-%m-%d", timestamp, php) || "",
    p: asDate("A"),
    P: asDate("a"),
    r: asDate("h:i:s A"),
    R: asDate("H:i"),
    T: asDate("H:i:s"),
    X: asDate("H:i:s"),
    z: asDate("O"),
    Z: asDate("T"),
    n: () => "\n",
    t: () => "\t",
    "%": () => "%",
  }),
);

/** In the C locale, with the GNU C library's flags. Like that library, it leaves unknown conversions as they are. */
export function strftime(format: Bytes, timestamp: number, php: PhpRuntime): Bytes | false {
  const moment = momentOf(timestamp);
  const text = replaceEach(
    format.replace(/\0[^]*/, ""),
    /%([-_0^]?)([^])/g,
    php,
    ([directive, flag, letter = ""]) => {
      if (/[-_^#\dEO]/.test(letter)) throw new UnsupportedError(`strftime with ${directive}`);
      const number = STRFTIME_NUMBERS.get(letter);
      if (number) {
        const [value, width, padding = "0"] = number;
        return String(value(moment)).padStart(
          flag === "-" ? 0 : width,
          flag === "_" ? " " : flag === "0" ? "0" : padding,
        );
      }
      const word = String(STRFTIME_TEXTS.get(letter)?.(moment, php) ?? directive);
      return flag === "^" && letter !== "P" ? word.toUpperCase() : word;
    },
  );
  return text || false;
}
