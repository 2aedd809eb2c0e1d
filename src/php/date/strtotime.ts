import type { Bytes } from "../bytes.ts";
import { type PhpRuntime, UnsupportedError } from "../runtime.ts";
import { trim } from "../text.ts";
import type { PhpVersion } from "../value.ts";
import { DAY, fitTimestamp, momentOf, MONTH_NAMES, startOfDay, WEEKDAY_NAMES } from "./calendar.ts";
import { dateFormats, type FormatKind, ORDINALS, ROMAN_MONTHS } from "./grammar.ts";
import { zoneOffset } from "./zones.ts";

type Groups = Readonly<Record<string, string | undefined>>;

interface Piece {
  readonly kind: FormatKind;
  readonly text: string;
  readonly groups: Groups;
}

const SEPARATOR = /[ \t\n\0,.]/;
const MONDAY = 1;
const LONGEST_TEXT = 256;

/** By how they start: the field that each unit adds to, and how much. */
const UNITS = [
  ["sec", "seconds", 1],
  ["min", "seconds", 60],
  ["hour", "seconds", 3600],
  ["day", "days", 1],
  ["week", "days", 7],
  ["fort", "days", 14],
  ["month", "months", 1],
  ["year", "months", 12],
] as const;

function indexOfName(names: readonly string[], word: string): number {
  return names.findIndex((name) => name.toLowerCase().startsWith(word.slice(0, 3)));
}

function monthNumber(text: string): number {
  return Number(text) >= 0
    ? Number(text)
    : ROMAN_MONTHS.indexOf(text) + 1 || indexOfName(MONTH_NAMES, text) + 1;
}

function amountOf(text: string): number {
  if (/\d/.test(text)) return (-1) ** (text.split("-").length - 1) * Number(text.replace(/\D/g, ""));
  return text === "next" ? 1 : text === "last" || text === "previous" ? -1 : ORDINALS.indexOf(text) + 1;
}

/** What the pieces of a date's text have said so far. Each `read` method tells whether PHP takes the piece. */
class DateReader {
  #year: number | undefined;
  #month: number | undefined;
  #day: number | undefined;
  #time: number | undefined;
  #offset = 0;
  #hasDate = false;
  #isTimestamp = false;
  #movesWeek = false;
  #timesRead = 0;
  #zonesRead = 0;
  #relative = { months: 0, days: 0, seconds: 0 };
  #weekday: { readonly number: number; readonly includesToday: boolean } | undefined;
  #dayOfMonth: "first" | "last" | undefined;
  readonly #version: PhpVersion;

  constructor(version: PhpVersion) {
    this.#version = version;
  }

  read({ kind, text, groups }: Piece): boolean {
    switch (kind) {
      case "fields":
        return (
          this.#readDate(groups) && this.#readTime(groups) && (!groups.zone || this.#readZone(groups.zone))
        );
      case "word":
        return this.#readWord(text);
      case "timestamp":
        if (this.#zonesRead > 0) throw new UnsupportedError("strtotime of a timestamp after a zone");
        [this.#year, this.#month, this.#day, this.#hasDate] = [1970, 1, 1, false];
        this.#resetTime();
        this.#relative.seconds += Number(text.slice(1));
        return (this.#isTimestamp = true);
      case "relative":
      case "weekday":
        return this.#readRelative(groups.amount ?? "this", groups.unit ?? "");
      case "zone":
        if (this.#isTimestamp) throw new UnsupportedError("strtotime of a timestamp with a zone");
        return this.#readZone(text);
      case "unsupported":
        throw new UnsupportedError(`strtotime of "${text}"`);
    }
  }

  #resetTime(): void {
    this.#time = this.#timesRead = 0;
  }

  #readDate({ year, month, day, dayOfYear }: Groups): boolean {
    if (year !== undefined) {
      const number = Number(year);
      this.#year = year.length < 4 && number < 100 ? number + (number < 70 ? 2000 : 1900) : number;
    }
    if ((month ?? dayOfYear) === undefined) return true;
    if (this.#hasDate) return false;
    this.#month = monthNumber(month ?? "1");
    if ((day ?? year) !== undefined) this.#day = Number(day ?? dayOfYear ?? 1);
    return (this.#hasDate = true);
  }

  #readTime({ hour, minute, second, meridian, bare }: Groups): boolean {
    if (hour === undefined) return true;
    if (this.#timesRead++ > 0) {
      // Four digits after a time are a year.
      this.#year = Number(`${hour}${minute}`);
      return bare !== undefined && this.#timesRead === 2;
    }
    if (hour === "24" && this.#version === 5) return false;
    const hours = meridian === undefined ? Number(hour) : (Number(hour) % 12) + (meridian === "p" ? 12 : 0);
    this.#time = hours * 3600 + Number(minute ?? 0) * 60 + Number(second ?? 0);
    return true;
  }

  /** A second zone is passed over, whatever it says, and only a third is an error. */
  #readZone(zone: string): boolean {
    if (this.#zonesRead++ > 0) return this.#zonesRead === 2;
    const offset = zoneOffset(zone.toUpperCase());
    this.#offset = offset ?? 0;
    return offset !== undefined;
  }

  #readWord(word: string): boolean {
    const relative = this.#relative;
    if (word === "ago") {
      if (this.#weekday) throw new UnsupportedError('strtotime of a weekday "ago"');
      this.#relative = { months: -relative.months, days: -relative.days, seconds: -relative.seconds };
    } else if (word.endsWith(" of")) {
      this.#dayOfMonth = word.startsWith("first") ? "first" : "last";
    } else if (word === "yesterday" || word === "tomorrow") {
      this.#resetTime();
      relative.days = word === "tomorrow" ? 1 : -1;
    } else if (word !== "now") {
      this.#resetTime();
      if (word === "noon") return this.#readTime({ hour: "12" });
    }
    return true;
  }

  #readRelative(amountText: string, unit: string): boolean {
    if (unit.startsWith("weekday")) throw new UnsupportedError("strtotime of working days");
    const amount = amountOf(amountText);
    const [, field, size] = UNITS.find(([name]) => unit.startsWith(name)) ?? [];
    this.#movesWeek ||=
      this.#version === 8 && unit === "week" && /^(?:next|last|previous|this)$/.test(amountText);
    if (field) {
      this.#relative[field] += amount * size;
      return true;
    }
    if (/\d/.test(amountText)) throw new UnsupportedError("strtotime of a count of weekdays");
    this.#resetTime();
    this.#relative.days += (amount > 0 ? amount - 1 : amount) * 7;
    this.#weekday = { number: indexOfName(WEEKDAY_NAMES, unit), includesToday: amountText === "this" };
    return true;
  }

  #daysToWeekday(today: number): number {
    if (this.#movesWeek) {
      if (this.#weekday || today === 0) throw new UnsupportedError("strtotime of a weekday in another week");
      return MONDAY - today;
    }
    if (!this.#weekday) return 0;
    const ahead = this.#weekday.number - today;
    const skipsToday = !this.#weekday.includesToday && this.#relative.days >= 0;
    return ahead < 0 || (ahead === 0 && skipsToday) ? ahead + 7 : ahead;
  }

  timestamp(base: number): number {
    const now = momentOf(base);
    const time = this.#time ?? (this.#hasDate ? 0 : base - startOfDay(now.year, now.month, now.day));
    const day = this.#dayOfMonth ? 1 : (this.#day ?? now.day);
    const given = momentOf(startOfDay(this.#year ?? now.year, this.#month ?? now.month, day) + time);
    const start = momentOf(given.timestamp + this.#daysToWeekday(given.weekday) * DAY);
    const { months, days, seconds } = this.#relative;
    const midnight =
      this.#dayOfMonth === "last"
        ? startOfDay(start.year, start.month + months + 1, 0)
        : startOfDay(start.year, start.month + months, this.#dayOfMonth ? 1 : start.day + days);
    return midnight + (time % DAY) + seconds - this.#offset;
  }
}

function longestPiece(text: string, index: number, version: PhpVersion): Piece | undefined {
  const lowered = text.toLowerCase();
  let longest: Piece | undefined;
  for (const { kind, pattern } of dateFormats(version)) {
    pattern.lastIndex = index;
    const match = pattern.exec(lowered);
    if (!match || match[0].length <= (longest?.text.length ?? 0)) continue;
    // Roman months alone must be in capitals.
    const roman = match.groups?.roman?.toUpperCase();
    if (roman && !text.slice(index, pattern.lastIndex).includes(roman)) continue;
    longest = { kind, text: match[0], groups: match.groups ?? {} };
  }
  return longest;
}

/** Reads a date in English, in UTC. What it leaves out is taken from `base`. */
export function strtotime(source: Bytes, base: number, php: PhpRuntime): number | false {
  if (source === "") return false;
  const text = `${trim(source, " \t\n\r\v\f").slice(0, LONGEST_TEXT)}\0`;
  const reader = new DateReader(php.version);
  for (let index = 0; index < text.length - 1;) {
    php.spend("steps", 10);
    const piece = longestPiece(text, index, php.version);
    if (piece ? !reader.read(piece) : !SEPARATOR.test(text.charAt(index))) return false;
    index += piece?.text.length ?? 1;
  }
  if (text.length > LONGEST_TEXT) throw new UnsupportedError("strtotime of so long a text");
  return fitTimestamp(reader.timestamp(base), php.version);
}
