import type { Bytes } from "../../php/bytes.ts";
import { toBytes, toInt } from "../../php/convert.ts";
import type { PhpRuntime } from "../../php/runtime.ts";
import type { Value } from "../../php/value.ts";
import type { FunctionPlugin } from "../plugin.ts";
import { Attributes } from "./attributes.ts";
import { htmlAttribute } from "./conventions.ts";
import {
  countFrom,
  currentYear,
  type Field,
  FieldForm,
  readTime,
  formatMonth,
  type FormRules,
} from "./date-fields.ts";
import type { Choice } from "./html-choices.ts";
import { type OptionRules, optionsHtml } from "./html-options.ts";
import { callForText } from "./php-calls.ts";

interface DateRules extends OptionRules, FormRules {
  /** The `Y-m-d` that a time spells out, if the engine takes it as it stands. */
  readonly spelledDate: (time: Bytes, php: PhpRuntime) => Bytes | undefined;
  /**
   * What Smarty added after Template Lite took its copy: blank first options, attributes that pass through,
   * sorted years that reach as far as the date, and no separator for a hidden field.
   */
  readonly isExtended: boolean;
}

const KNOWN =
  /^(?:prefix|time|(?:start|end)_year|(?:month|day)_(?:value_)?format|field_(?:array|order|separator)|(?:day|month|year)_size|(?:all|day|month|year)_(?:extra|empty)|display_(?:days|months|years)|year_as_text|reverse_years)$/;

/** `2010`, or `+5` and `-5` from this year. */
function readYear(text: Bytes | undefined, php: PhpRuntime): number | undefined {
  if (text === undefined) return undefined;
  const [, sign, distance] = /^([+-])\s*(\d+)$/.exec(text) ?? [];
  return sign === undefined ? Number(toInt(text, php)) : currentYear(php) + Number(`${sign}${distance}`);
}

function listYears(attributes: Attributes, shown: Bytes, { isExtended }: DateRules): number[] {
  const { php } = attributes;
  const thisYear = currentYear(php);
  const reach = isExtended && shown !== "" ? Number(shown) : thisYear;
  const first = readYear(attributes.text("start_year"), php) ?? Math.min(thisYear, reach);
  const last = readYear(attributes.text("end_year"), php) ?? Math.max(thisYear, reach);
  const years = countFrom(first, last, php);
  if (attributes.flag("reverse_years")) return years.sort((a, b) => b - a);
  return isExtended ? years.sort((a, b) => a - b) : years;
}

function readDateParts(attributes: Attributes, rules: DateRules): Bytes[] {
  const { php } = attributes;
  const time = readTime(attributes, rules);
  const date =
    rules.spelledDate(toBytes(time, php), php) ??
    callForText(php, "date", "Y-m-d", rules.conventions.timestamp(time, php));
  return date.split("-");
}

/** `{html_select_date}` of Template Lite and Smarty 2. */
export function htmlSelectDate(rules: DateRules): FunctionPlugin {
  const { isExtended } = rules;
  return (values, { php }) => {
    const attributes = new Attributes(values, php);
    const unknown = isExtended ? attributes.others().filter(([name]) => !KNOWN.test(name)) : [];
    const extra = unknown.map(([name, value]) => htmlAttribute(name, value, rules.conventions, php)).join("");
    const form = new FieldForm(attributes, "Date_", rules);
    const [year = "", month = "", day = ""] = readDateParts(attributes, rules);

    const select = (field: Field, choices: Choice[], selected: Value): Bytes => {
      const own = field.toLowerCase();
      const blank = isExtended ? attributes.allOf("all_empty", `${own}_empty`).at(-1) : undefined;
      if (blank !== undefined) choices.unshift(["", blank]);
      const extras = field === "Month" ? [`${own}_extra`, "all_extra"] : ["all_extra", `${own}_extra`];
      const open = `<select${form.htmlAttributes(field, [`${own}_size`, ...extras])}${extra}>\n`;
      return `${open}${optionsHtml(choices, selected, rules, php)}</select>`;
    };
    const selectMonth = (): Bytes => {
      const labelFormat = attributes.text("month_format") ?? "%B";
      const valueOf = (number: number): Bytes =>
        formatMonth(attributes.text("month_value_format") ?? "%m", number, php);
      const choices = countFrom(1, 12, php).map((each): Choice => [
        valueOf(each),
        formatMonth(labelFormat, each, php),
      ]);
      const number = Number(month);
      if (isExtended) return select("Month", choices, number === 0 ? "" : valueOf(number));
      return select("Month", choices, choices[number - 1]?.[0] ?? null);
    };
    const selectDay = (): Bytes => {
      const choices = countFrom(1, 31, php).map((each): Choice => [
        callForText(php, "sprintf", attributes.text("day_value_format") ?? "%d", each),
        callForText(php, "sprintf", attributes.text("day_format") ?? "%02d", each),
      ]);
      return select("Day", choices, day);
    };
    const selectYear = (): Bytes => {
      if (!attributes.flag("year_as_text")) {
        return select(
          "Year",
          listYears(attributes, year, rules).map((each) => [each, each]),
          year,
        );
      }
      const box = form.htmlAttributes(
        "Year",
        ["all_extra", "year_extra"],
        ` value="${year}" size="4" maxlength="4"`,
      );
      return `<input type="text"${box}${isExtended ? " />" : ">"}`;
    };

    const fields = new Map<Bytes, Bytes>();
    if (attributes.flag("display_months") ?? true) fields.set("M", selectMonth());
    if (attributes.flag("display_days") ?? true) fields.set("D", selectDay());
    if (attributes.flag("display_years") ?? true) fields.set("Y", selectYear());

    const order = (attributes.text("field_order") ?? "MDY").toUpperCase();
    const separator = attributes.text("field_separator") ?? "\n";
    const separators = isExtended ? fields.size - 1 : 2;
    return [0, 1, 2]
      .map((place) => (fields.get(order.charAt(place)) ?? "") + (place < separators ? separator : ""))
      .join("");
  };
}
