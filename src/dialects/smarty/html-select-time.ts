import type { Bytes } from "../../php/bytes.ts";
import { toBytes } from "../../php/convert.ts";
import type { PhpRuntime } from "../../php/runtime.ts";
import { PhpArray, type Value } from "../../php/value.ts";
import type { FunctionPlugin } from "../plugin.ts";
import { Attributes } from "../stock/attributes.ts";
import { countFrom, type Field, sixtieths } from "../stock/date-fields.ts";
import { call, callForText } from "../stock/php-calls.ts";
import { conventions } from "./conventions.ts";
import { DateForm, type Option } from "./date-form.ts";

const KNOWN =
  /^(?:(?:hour|minute|second|meridian)_(?:extra|empty|id|size)|(?:hour|minute|second)_(?:value_)?format|display_(?:hours|minutes|seconds|meridian)|use_24_hours|(?:minute|second)_interval)$/;

/** The hour, the minute and the second. With `time=null`, or an array without them, none is selected. */
function readTimeParts(time: Value | undefined, form: DateForm, php: PhpRuntime): number[] {
  const partsOf = (timestamp: Value): Bytes[] => callForText(php, "date", "H:i:s", timestamp).split(":");
  if (time === null) return [];
  if (!(time instanceof PhpArray)) return partsOf(conventions.timestamp(time ?? null, php)).map(Number);

  const read = form.submitted(time, "Hour");
  if (!read) return [];
  const now = partsOf(php.now);
  const clock = (["Hour", "Minute", "Second"] as const).map((field, index) =>
    toBytes(read(field) ?? now[index] ?? null, php),
  );
  const meridian = read("Meridian") === null ? "" : ` ${toBytes(read("Meridian"), php)}`;
  return partsOf(call(php, "strtotime", clock.join(":") + meridian)).map(Number);
}

export const htmlSelectTime: FunctionPlugin = (values, { php }) => {
  const attributes = new Attributes(values, php);
  const form = new DateForm(attributes, "Time_", KNOWN);
  const [hour, minute, second] = readTimeParts(attributes.value("time"), form, php);
  const shows = (name: string): boolean => attributes.flag(`display_${name}`) ?? true;
  const select = (field: Field, options: readonly Option[]): Bytes =>
    form.select(field, options, attributes.integer(`${field.toLowerCase()}_size`) ?? null);
  const selectNumber = (field: Field, numbers: readonly number[], selected: number | undefined): Bytes =>
    select(
      field,
      numbers.map((each) => form.numberOption(field, each, each === selected)),
    );
  const selectSixtieth = (field: Field, number: number | undefined): Bytes => {
    const interval = attributes.integer(`${field.toLowerCase()}_interval`) ?? 1;
    return selectNumber(
      field,
      sixtieths(interval),
      number === undefined ? undefined : number - (number % interval),
    );
  };

  const has24Hours = attributes.flag("use_24_hours") ?? true;
  const fields: Bytes[] = [];
  if (shows("hours")) {
    fields.push(
      has24Hours
        ? selectNumber("Hour", countFrom(0, 23, php), hour)
        : selectNumber("Hour", countFrom(1, 12, php), hour === undefined ? undefined : hour % 12 || 12),
    );
  }
  if (shows("minutes")) fields.push(selectSixtieth("Minute", minute));
  if (shows("seconds")) fields.push(selectSixtieth("Second", second));
  if (shows("meridian") && !has24Hours) {
    // In the hour after midnight, the engine selects neither.
    const am: Option = { value: "am", label: "AM", isSelected: hour !== undefined && hour > 0 && hour < 12 };
    const pm: Option = { value: "pm", label: "PM", isSelected: hour !== undefined && hour >= 12 };
    fields.push(select("Meridian", [am, pm]));
  }
  return form.join(fields);
};
