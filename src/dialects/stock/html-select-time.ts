import type { Bytes } from "../../php/bytes.ts";
import type { Value } from "../../php/value.ts";
import type { FunctionPlugin } from "../plugin.ts";
import { Attributes } from "./attributes.ts";
import {
  countFrom,
  type Field,
  FieldForm,
  readTime,
  type FormRules,
  sixtieths,
  twoDigits,
} from "./date-fields.ts";
import type { Choice } from "./html-choices.ts";
import { type OptionRules, optionsHtml } from "./html-options.ts";
import { callForText } from "./php-calls.ts";

interface TimeRules extends OptionRules, FormRules {
  readonly warnsOfUnknown: boolean;
}

const KNOWN =
  /^(?:prefix|time|field_array|use_24_hours|display_(?:hours|minutes|seconds|meridian)|(?:minute|second)_interval|(?:all|hour|minute|second|meridian)_extra)$/;

const MERIDIANS: readonly Choice[] = [
  ["am", "AM"],
  ["pm", "PM"],
];

const numbered = (numbers: readonly number[]): Choice[] => numbers.map(twoDigits).map((text) => [text, text]);

/** `{html_select_time}` of Template Lite and Smarty 2. */
export function htmlSelectTime(rules: TimeRules): FunctionPlugin {
  return (values, { php }) => {
    const attributes = new Attributes(values, php);
    if (rules.warnsOfUnknown) {
      for (const [name] of attributes.others()) {
        if (!KNOWN.test(name)) php.warn(`html_select_time: unknown parameter ${name}`);
      }
    }
    const form = new FieldForm(attributes, "Time_", rules);
    const time = rules.conventions.timestamp(readTime(attributes, rules), php);
    const part = (format: Bytes): Bytes => callForText(php, "date", format, time);
    const shows = (name: string): boolean => attributes.flag(`display_${name}`) ?? true;
    const select = (field: Field, choices: readonly Choice[], selected: Value): Bytes =>
      `<select${form.htmlAttributes(field, [`${field.toLowerCase()}_extra`, "all_extra"])}>\n` +
      `${optionsHtml(choices, selected, rules, php)}</select>\n`;
    const selectSixtieth = (field: Field, format: Bytes): Bytes => {
      const interval = attributes.integer(`${field.toLowerCase()}_interval`) ?? 1;
      return select(
        field,
        numbered(sixtieths(interval)),
        Math.floor(Number(part(format)) / interval) * interval,
      );
    };

    const has24Hours = attributes.flag("use_24_hours") ?? true;
    let html = "";
    if (shows("hours")) {
      const hours = has24Hours ? countFrom(0, 23, php) : countFrom(1, 12, php);
      html += select("Hour", numbered(hours), part(has24Hours ? "H" : "h"));
    }
    if (shows("minutes")) html += selectSixtieth("Minute", "i");
    if (shows("seconds")) html += selectSixtieth("Second", "s");
    if (shows("meridian") && !has24Hours) html += select("Meridian", MERIDIANS, part("a"));
    return html;
  };
}
