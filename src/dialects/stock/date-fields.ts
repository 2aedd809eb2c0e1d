import type { Bytes } from "../../php/bytes.ts";
import { toBytes } from "../../php/convert.ts";
import { PhpError, type PhpRuntime } from "../../php/runtime.ts";
import type { Value } from "../../php/value.ts";
import type { Attributes } from "./attributes.ts";
import { call, callForText } from "./php-calls.ts";

/** One select of `{html_select_date}` or `{html_select_time}`. Its attributes start with this, in lower case. */
export type Field = "Year" | "Month" | "Day" | "Hour" | "Minute" | "Second" | "Meridian";

export function fieldName(field: Field, prefix: Bytes, array: Bytes | undefined): Bytes {
  return array === undefined ? prefix + field : `${array}[${prefix}${field}]`;
}

/** From `first` to `last` with both, upwards or downwards. */
export function countFrom(first: number, last: number, php: PhpRuntime): number[] {
  const length = Math.abs(last - first) + 1;
  php.spend("steps", length);
  return Array.from({ length }, (_, index) => (first <= last ? first + index : first - index));
}

/** The minutes of an hour, or the seconds of a minute. */
export function sixtieths(interval: number): number[] {
  if (interval <= 0) throw new PhpError("html_select_time: an interval must be above zero");
  return Array.from({ length: Math.ceil(60 / interval) }, (_, index) => index * interval);
}

export const twoDigits = (number: number): Bytes => String(number).padStart(2, "0");

export function formatMonth(format: Value, month: Value, php: PhpRuntime): Bytes {
  return callForText(php, "strftime", format, call(php, "mktime", 0, 0, 0, month, 1, 2000));
}

export const currentYear = (php: PhpRuntime): number => new Date(php.now * 1000).getUTCFullYear();

export interface FormRules {
  /** The attributes are cast to text, so that null does not count as not given. */
  readonly castsToText: boolean;
}

export function readTime(attributes: Attributes, { castsToText }: FormRules): Value {
  return (castsToText ? attributes.text("time") : attributes.value("time")) ?? attributes.php.now;
}

/** What the PHP 5 engines' date and time selects have in common. */
export class FieldForm {
  readonly #attributes: Attributes;
  readonly #rules: FormRules;
  readonly #prefix: Bytes;

  constructor(attributes: Attributes, defaultPrefix: Bytes, rules: FormRules) {
    this.#attributes = attributes;
    this.#rules = rules;
    this.#prefix = attributes.text("prefix") ?? defaultPrefix;
  }

  /** `name="…"` and then the tag's `*_size` and `*_extra` attributes, in the order given. */
  htmlAttributes(field: Field, names: readonly string[], afterName = ""): Bytes {
    let html = ` name="${fieldName(field, this.#prefix, this.#optional("field_array"))}"${afterName}`;
    for (const name of names) {
      const text = this.#optional(name);
      if (text !== undefined) html += name.endsWith("_size") ? ` size="${text}"` : ` ${text}`;
    }
    return html;
  }

  #optional(name: string): Bytes | undefined {
    const value = this.#attributes.value(name);
    if (value === undefined || (value === null && !this.#rules.castsToText)) return undefined;
    return toBytes(value, this.#attributes.php);
  }
}
