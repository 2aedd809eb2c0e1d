import type { Bytes } from "../../php/bytes.ts";
import { toBytes, toInt } from "../../php/convert.ts";
import { looseEquals } from "../../php/operators.ts";
import type { PhpRuntime } from "../../php/runtime.ts";
import { PhpArray, type Value } from "../../php/value.ts";
import type { FunctionPlugin } from "../plugin.ts";
import { Attributes } from "../stock/attributes.ts";
import { countFrom, currentYear, formatMonth, twoDigits } from "../stock/date-fields.ts";
import { callForText } from "../stock/php-calls.ts";
import { conventions } from "./conventions.ts";
import { DateForm, type Option } from "./date-form.ts";

const KNOWN =
  /^(?:month_names|(?:start|end)_year|(?:day|month)_(?:value_)?format|(?:day|month|year)_(?:size|extra|empty|id)|field_order|display_(?:days|months|years)|year_as_text|reverse_years)$/;

/** The year, the month and the day. With `time=null` none is selected. */
function readDateParts(time: Value | undefined, form: DateForm, php: PhpRuntime): Value[] {
  const partsOf = (timestamp: Value): Bytes[] => callForText(php, "date", "Y-m-d", timestamp).split("-");
  if (time === null) return [];
  if (time === undefined) return partsOf(php.now);
  if (time instanceof PhpArray) {
    const read = form.submitted(time, "Year");
    const today = partsOf(php.now);
    return (["Year", "Month", "Day"] as const).map((field, index) => read?.(field) ?? today[index] ?? null);
  }
  const spelled = /(?<!\d)(\d*)-(\d*)-(\d*)/.exec(toBytes(time, php));
  if (!spelled) return partsOf(conventions.timestamp(time, php));
  return spelled.slice(1).map((part) => (part === "" ? null : toInt(part, php)));
}

function readYear(text: Bytes | undefined, php: PhpRuntime): number {
  if (text === undefined) return currentYear(php);
  if (text === "") php.warn("html_select_date: a year is empty");
  if (!/^[+-]/.test(text)) return Number(toInt(text, php));
  const distance = Number(toInt(text.slice(1), php));
  return currentYear(php) + (text.startsWith("+") ? distance : -distance);
}

function yearHtml(year: Value, ends: readonly number[], attributes: Attributes, form: DateForm): Bytes {
  const { php } = attributes;
  if (attributes.flag("year_as_text")) {
    const value = toBytes(year, php);
    return `<input type="text" name="${form.name("Year")}" value="${value}" size="4" maxlength="4"${form.extra("Year")} />`;
  }
  const options = countFrom(Math.min(...ends), Math.max(...ends), php).map((each): Option => ({
    value: String(each),
    label: String(each),
    isSelected: looseEquals(year, each, php),
  }));
  if (attributes.flag("reverse_years")) options.reverse();
  return form.select("Year", options, attributes.text("year_size") ?? null);
}

function readMonthNames(attributes: Attributes): PhpArray | undefined {
  const names = attributes.value("month_names");
  if (names === undefined || (names instanceof PhpArray && names.size === 12)) return names;
  attributes.php.warn("html_select_date: month_names must be an array of 12 strings");
  return undefined;
}

function monthHtml(month: Value, names: PhpArray | undefined, attributes: Attributes, form: DateForm): Bytes {
  const { php } = attributes;
  const options = countFrom(1, 12, php).map((each): Option => ({
    value: formatMonth(attributes.text("month_value_format") ?? "%m", each, php),
    label: names
      ? conventions.escape(names.get(each) ?? null, php)
      : formatMonth(attributes.text("month_format") ?? "%B", each, php),
    isSelected: looseEquals(twoDigits(each), month, php),
  }));
  return form.select("Month", options, attributes.text("month_size") ?? null);
}

function dayHtml(day: Value, attributes: Attributes, form: DateForm): Bytes {
  const { php } = attributes;
  const options = countFrom(1, 31, php).map((each) =>
    form.numberOption("Day", each, looseEquals(twoDigits(each), day, php), "%d"),
  );
  return form.select("Day", options, attributes.text("day_size") ?? null);
}

export const htmlSelectDate: FunctionPlugin = (values, { php }) => {
  const attributes = new Attributes(values, php);
  const form = new DateForm(attributes, "Date_", KNOWN);
  const [year = null, month = null, day = null] = readDateParts(attributes.value("time"), form, php);

  const ends = ["start_year", "end_year"].map((name) => readYear(attributes.text(name), php));
  const monthNames = readMonthNames(attributes);

  const fields = new Map<Bytes, Bytes>();
  if (attributes.flag("display_years") ?? true) fields.set("Y", yearHtml(year, ends, attributes, form));
  if (attributes.flag("display_months") ?? true)
    fields.set("M", monthHtml(month, monthNames, attributes, form));
  if (attributes.flag("display_days") ?? true) fields.set("D", dayHtml(day, attributes, form));

  const order = (attributes.text("field_order") ?? "MDY").slice(0, 3).toUpperCase();
  if (order.length < 3) php.warn("html_select_date: field_order has fewer than three letters");
  return form.join(Array.from(order).flatMap((letter) => fields.get(letter) ?? []));
};
