import type { PhpVersion } from "../value.ts";

/** What a piece of a date's text does, besides setting the fields that its named groups hold. */
export type FormatKind = "fields" | "word" | "timestamp" | "relative" | "weekday" | "zone" | "unsupported";

interface DateFormat {
  readonly kind: FormatKind;
  readonly pattern: RegExp;
}

export const ORDINALS =
  "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth".split(" ");
export const ROMAN_MONTHS = "i ii iii iv v vi vii viii ix x xi xii".split(" ");

const MONTH_ABBREVIATION = "jan|feb|mar|apr|may|jun|jul|aug|sept?|oct|nov|dec";
const FULL_MONTH = "january|february|march|april|june|july|august|september|october|november|december";
const WEEKDAY =
  "(?:sun|mon|tues|wednes|thurs|fri|satur)days?|weekdays?|tues|wednes|thurs?|sun|mon|tue|wed|thu|fri|sat";

/** The parts that the formats name in capitals. Longer choices come first, since the longest reading wins. */
const PARTS: Readonly<Record<string, string>> = {
  YEAR4: String.raw`(?<year>\d{4})`,
  YEAR2: String.raw`(?<year>\d\d)`,
  YEAR: String.raw`(?<year>\d{1,4})`,
  MONTH2: String.raw`(?<month>0\d|1[0-2])`,
  MONTH: String.raw`(?<month>1[0-2]|0?\d)`,
  MON: `(?<month>${MONTH_ABBREVIATION})`,
  NAME: `(?<month>${FULL_MONTH}|${MONTH_ABBREVIATION}|(?<roman>viii|vii|xii|iii|vi|iv|ix|xi|ii|i|v|x))`,
  DAY2: String.raw`(?<day>[0-2]\d|3[01])`,
  DAY: String.raw`(?<day>3[01]|[0-2]?\d)(?:st|nd|rd|th)?`,
  HOUR12: "(?<hour>1[0-2]|0?[1-9])",
  HOUR2: String.raw`(?<hour>2[0-4]|[01]\d)`,
  HOUR: String.raw`(?<hour>2[0-4]|[01]?\d)`,
  MINUTE2: String.raw`(?<minute>[0-5]\d)`,
  MINUTE: String.raw`(?<minute>[0-5]?\d)`,
  SECOND2: String.raw`(?<second>60|[0-5]\d)`,
  SECOND: String.raw`(?<second>60|[0-5]?\d)`,
  MERIDIAN: String.raw`[ \t]*(?<meridian>[ap])\.?m\.?(?:[ \t]|\0)`,
  OFFSET: String.raw`(?:gmt)?[+-](?:2[0-4]|[01]?\d)(?::?[0-5]?\d)?`,
  ZONE: String.raw`\(?[a-z]{1,6}\)?`,
  GAP: "[ \\t.-]*",
  AFTER: String.raw`[,.stndrh\t ]+`,
  WEEKDAY,
  UNIT: `(?<unit>(?:second|sec|minute|min|hour|day|forth?night|month|year|week)s?|${WEEKDAY})`,
  ORDINAL: `(?<amount>${ORDINALS.join("|")}|next|last|previous|this)`,
};

/** PHP's formats, in the order that settles a tie. A version number limits one to that version. */
const FORMATS: readonly (readonly [FormatKind, string, PhpVersion?])[] = [
  ["word", "yesterday|now|noon|midnight|today|tomorrow|ago"],
  ["word", "(?:first|last) day of", 8],
  ["unsupported", String.raw`(?:back|front) of HOUR|ORDINAL[ \t]+(?:WEEKDAY)[ \t]+of|@-?\d+\.\d*`, 8],
  ["timestamp", String.raw`@-?\d+`],
  ["fields", "HOUR12(?:[:.]MINUTE2)?MERIDIAN"],
  ["fields", "HOUR12[:.]MINUTE[:.]SECOND2MERIDIAN"],
  ["fields", String.raw`HOUR12:MINUTE2:SECOND2[:.]\d+MERIDIAN`],
  ["fields", "tHOUR", 8],
  ["fields", String.raw`t?HOUR[:.]MINUTE(?:[:.]SECOND(?:\.\d+)?)?`],

  ["fields", "t?HOUR2MINUTE2(?<bare>)"],
  ["fields", "t?HOUR2MINUTE2SECOND2"],
  ["fields", "MONTH/DAY(?:/YEAR)?"],
  ["fields", String.raw`(?<year>[+-]?\d{4})-MONTH2-DAY2`],
  ["fields", "YEAR4/MONTH2/DAY2/?"],
  ["fields", "YEAR4/MONTH/DAY"],
  ["fields", "YEAR2-MONTH2-DAY2"],
  ["unsupported", String.raw`[+-]\d{5,19}-MONTH2-DAY2`, 8],
  ["fields", "YEAR4-MONTH"],
  ["fields", "YEAR-MONTH-DAY"],
  ["fields", "DAY(?:GAP)NAME[ .-]*YEAR"],
  ["fields", String.raw`DAY[.\t-]MONTH[.-]YEAR4`],
  ["fields", String.raw`DAY[.\t]MONTH\.YEAR2`],
  ["fields", "NAME(?:GAP)YEAR4"],
  ["fields", "YEAR4(?:GAP)NAME"],
  ["fields", "NAME(?:GAP)DAY(?:AFTER)YEAR"],
  ["fields", String.raw`NAME(?:GAP)DAY(?:AFTER|\0)`],
  ["fields", "NAME(?:GAP)DAY", 5],
  ["fields", "DAY(?:GAP)NAME"],
  ["fields", "YEAR4MONTH2DAY2"],
  ["fields", "YEAR4MONTH2DAY2tHOUR(?::?)MINUTE2:?SECOND2"],
  ["fields", String.raw`YEAR4-MONTH2-DAY2tHOUR2:MINUTE2:SECOND2\.\d+(?<zone>OFFSET)?`],
  ["fields", "YEAR4-MONTH-DAYtHOUR:MINUTE:SECOND"],
  ["fields", "YEAR4:MONTH2:DAY2 HOUR2:MINUTE2:SECOND2"],
  ["fields", String.raw`YEAR4\.?(?<dayOfYear>00[1-9]|0[1-9]\d|[12]\d\d|3[0-5]\d|36[0-6])`],
  ["unsupported", String.raw`YEAR4-?w[0-5]\d|\d{4}-[0-3]\d\d`],
  ["fields", "MON-DAY2-YEAR"],
  ["fields", "YEAR-MON-DAY2"],
  ["fields", String.raw`DAY/MON/YEAR4:HOUR2:MINUTE2:SECOND2[ \t]+(?<zone>OFFSET)`],
  ["fields", "YEAR4"],
  ["weekday", "(?<unit>WEEKDAY)"],
  ["relative", String.raw`ORDINAL[ \t]+UNIT`],
  [
    "unsupported",
    "(?:africa|america|antarctica|arctic|asia|atlantic|australia|etc|europe|indian|pacific|us)/[a-z]+",
  ],
  ["fields", `(?<month>${FULL_MONTH}|${MONTH_ABBREVIATION})`],
  ["zone", "OFFSET|ZONE"],
  ["fields", "NAME(?:GAP)DAY(?:AFTER)HOUR12[:.]MINUTE2(?:[:.]SECOND2)?MERIDIAN"],
  ["fields", "NAME(?:GAP)DAY(?:AFTER)HOUR[:.]MINUTE(?:[:.]SECOND)?"],
  ["fields", String.raw`NAME(?:GAP)DAY(?:AFTER)HOUR[:.]MINUTE[:.]SECOND2[ \t]*(?<zone>OFFSET|ZONE)`],
  ["unsupported", String.raw`NAME(?:GAP)\d+[:.]\d`, 5],
  ["relative", String.raw`(?<amount>[+-]*[ \t]*\d{1,13})[ \t]*UNIT`],
  ["unsupported", String.raw`[+-]*\d+[ \t]*(?:ms|msec|millisecond|microsecond|usec)s?\b`, 8],
];

const compiled = new Map<PhpVersion, DateFormat[]>();

export function dateFormats(version: PhpVersion): readonly DateFormat[] {
  let formats = compiled.get(version);
  if (!formats) {
    const part = new RegExp(Object.keys(PARTS).join("|"), "g");
    formats = FORMATS.filter(([, , only = version]) => only === version).map(([kind, source]) => ({
      kind,
      pattern: new RegExp(
        source.replace(part, (name) => PARTS[name] ?? name),
        "iy",
      ),
    }));
    compiled.set(version, formats);
  }
  return formats;
}
