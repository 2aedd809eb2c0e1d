import type { Bytes } from "../../php/bytes.ts";
import { toBool, toBytes, toKey } from "../../php/convert.ts";
import { checkStringSize } from "../../php/runtime.ts";
import { PhpArray, type Value } from "../../php/value.ts";
import type { Attributes } from "../stock/attributes.ts";
import { htmlAttribute } from "../stock/conventions.ts";
import { type Field, fieldName } from "../stock/date-fields.ts";
import { callForText } from "../stock/php-calls.ts";
import { conventions } from "./conventions.ts";

export interface Option {
  readonly value: Bytes;
  readonly label: Bytes;
  readonly isSelected: boolean;
}

const COMMON = /^(?:prefix|time|field_array|(?:field|option)_separator|all_(?:extra|empty|id))$/;

/** What `{html_select_date}` and `{html_select_time}` have in common. */
export class DateForm {
  readonly #attributes: Attributes;
  readonly #prefix: Bytes;
  readonly #passedThrough: Bytes;

  /** `known` matches the tag's own attributes. All others are printed in each field. */
  constructor(attributes: Attributes, defaultPrefix: Bytes, known: RegExp) {
    this.#attributes = attributes;
    this.#prefix = attributes.text("prefix") ?? defaultPrefix;
    this.#passedThrough = attributes
      .others()
      .filter(([name]) => !COMMON.test(name) && !known.test(name))
      .map(([name, value]) => htmlAttribute(name, value, conventions, attributes.php))
      .join("");
  }

  name(field: Field): Bytes {
    return fieldName(field, this.#prefix, this.#attributes.filledText("field_array"));
  }

  extra(field: Field): Bytes {
    const extras = ["all", field.toLowerCase()].flatMap(
      (owner) => this.#attributes.filledText(`${owner}_extra`) ?? [],
    );
    return extras.map((extra) => ` ${extra}`).join("") + this.#passedThrough;
  }

  select(field: Field, options: readonly Option[], size: Value): Bytes {
    const attributes = this.#attributes;
    const separator = attributes.text("option_separator") ?? "\n";
    const blank = attributes.text(`${field.toLowerCase()}_empty`) ?? attributes.text("all_empty");
    let html = `<select name="${this.name(field)}"${this.#id(field)}`;
    if (toBool(size)) html += ` size="${toBytes(size, attributes.php)}"`;
    html += `${this.extra(field)}>${separator}`;
    if (blank !== undefined) html += `<option value="">${blank}</option>${separator}`;
    for (const { value, label, isSelected } of options) {
      html += `<option value="${value}"${isSelected ? ' selected="selected"' : ""}>${label}</option>${separator}`;
      checkStringSize(html.length, attributes.php);
    }
    return `${html}</select>`;
  }

  /** An option whose value and label follow the field's `*_value_format` and `*_format`. */
  numberOption(field: Field, number: number, isSelected: boolean, defaultValueFormat = "%02d"): Option {
    const format = (name: string, fallback: Bytes): Bytes =>
      callForText(
        this.#attributes.php,
        "sprintf",
        this.#attributes.text(`${field.toLowerCase()}_${name}`) ?? fallback,
        number,
      );
    return { value: format("value_format", defaultValueFormat), label: format("format", "%02d"), isSelected };
  }

  join(fields: readonly Bytes[]): Bytes {
    return fields.join(this.#attributes.text("field_separator") ?? "\n");
  }

  /** Where `time` is what this form submitted, and has the field `first`: a look-up of its fields. */
  submitted(time: PhpArray, first: Field): ((field: Field) => Value) | undefined {
    const { php } = this.#attributes;
    const nested = time.get(toKey(this.#attributes.text("field_array") ?? "", php));
    return [time, nested]
      .filter((source) => source instanceof PhpArray)
      .map((source) => (field: Field) => source.get(this.#prefix + field) ?? null)
      .find((read) => read(first) !== null);
  }

  #id(field: Field): Bytes {
    const own = this.#attributes.text(`${field.toLowerCase()}_id`);
    const all = this.#attributes.text("all_id");
    if (own === undefined && all === undefined) return "";
    const name = this.name(field);
    const id =
      own === undefined ? (this.#attributes.filledText("all_id") ?? "") + name : toBool(own) ? own : name;
    return htmlAttribute("id", id, conventions, this.#attributes.php);
  }
}
