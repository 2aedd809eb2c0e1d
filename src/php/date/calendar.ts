import { UnsupportedError } from "../runtime.ts";
import type { PhpVersion } from "../value.ts";

export const DAY = 86_400;

export const MONTH_NAMES =
  "January February March April May June July August September October November December".split(" ");
export const WEEKDAY_NAMES = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

/** A moment in UTC. Months and days count from 1; the weekday from 0, Sunday. */
export interface Moment {
  readonly timestamp: number;
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly weekday: number;
}

/** The calendar repeats after 400 years, which lets it reach further than JavaScript's dates do. */
const CYCLE = { years: 400, seconds: 146_097 * DAY };

function checked(timestamp: number): number {
  if (!Number.isSafeInteger(timestamp)) throw new UnsupportedError("a date so far away");
  return timestamp;
}

export function momentOf(timestamp: number): Moment {
  const cycles = Math.floor(checked(timestamp) / CYCLE.seconds);
  const date = new Date((timestamp - cycles * CYCLE.seconds) * 1000);
  return {
    timestamp,
    year: date.getUTCFullYear() + cycles * CYCLE.years,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    weekday: date.getUTCDay(),
  };
}

/** The timestamp of a day's start. A month or day out of range carries over. */
export function startOfDay(year: number, month: number, day: number): number {
  const cycles = Math.trunc(year / CYCLE.years);
  return checked(
    new Date(0).setUTCFullYear(year % CYCLE.years, month - 1, day) / 1000 + cycles * CYCLE.seconds,
  );
}

/** Years up to 100 stand for 1970 to 2069. */
export function mktime(
  hour: number,
  minute: number,
  second: number,
  month: number,
  day: number,
  year: number,
): number {
  const century = year < 0 || year > 100 ? 0 : year < 70 ? 2000 : 1900;
  return checked(startOfDay(century + year, month, day) + hour * 3600 + minute * 60 + second);
}

export function daysInMonth(year: number, month: number): number {
  return (startOfDay(year, month + 1, 1) - startOfDay(year, month, 1)) / DAY;
}

/** Counts from 0. */
export function dayOfYear({ timestamp, year }: Moment): number {
  return Math.floor((timestamp - startOfDay(year, 1, 1)) / DAY);
}

/** An ISO 8601 week belongs to the year of its Thursday. */
export function isoWeek({ timestamp, weekday }: Moment): { year: number; week: number } {
  const thursday = momentOf(timestamp + (4 - (weekday || 7)) * DAY);
  return { year: thursday.year, week: Math.floor(dayOfYear(thursday) / 7) + 1 };
}

/** PHP 5.2 has no timestamp outside 1901 to 2038. */
export function fitTimestamp(timestamp: number, version: PhpVersion): number | false {
  return version === 5 && (timestamp | 0) !== timestamp ? false : timestamp;
}
