import type { Bytes } from "../../php/bytes.ts";
import { toArray, toBytes } from "../../php/convert.ts";
import { looseEquals } from "../../php/operators.ts";
import type { PhpRuntime } from "../../php/runtime.ts";
import type { Value } from "../../php/value.ts";
import type { Attributes } from "./attributes.ts";
import { type Conventions, htmlAttribute } from "./conventions.ts";

/** One option, radio button or checkbox. An array as the label makes a group of options. */
export type Choice = readonly [value: Value, label: Value];

/** Makes, of the `selected` attribute, the test for a choice's value. */
export type Selection = (selected: Value | undefined, php: PhpRuntime) => (value: Value) => boolean;

export const selectLoosely: Selection = (selected, php) => {
  const wanted = toArray(selected ?? null, php).values();
  return (value) => {
    php.spend("steps", wanted.length);
    return wanted.some((each) => looseEquals(value, each, php));
  };
};

/** Both sides become strings, which PHP still compares as numbers where it can. */
export const selectAsStrings: Selection = (selected, php) => {
  const strings = toArray(selected ?? null, php).copy();
  for (const [key, value] of strings.entries) strings.set(key, toBytes(value, php));
  const isSelected = selectLoosely(strings, php);
  return (value) => isSelected(toBytes(value, php));
};

/** The choices of `options=`, or else of `values=` and `output=`. */
export function readChoices(attributes: Attributes, ...synonyms: string[]): Choice[] | undefined {
  const { php } = attributes;
  const options = attributes.allOf("options", ...synonyms).at(-1);
  const values = attributes.value("values");
  const labels = toArray(attributes.value("output") ?? null, php).values();
  if (options === undefined && values === undefined) return undefined;
  const choices: Choice[] =
    options === undefined
      ? toArray(values ?? null, php)
          .values()
          .map((value, index) => [value, labels[index] ?? ""])
      : [...toArray(options, php).entries];
  php.spend("steps", choices.length);
  return choices;
}

/** Like `extraHtml`, but under `strict` only true, or its own name, switches `disabled` or `readonly` on. */
export function strictExtraHtml(attributes: Attributes, conventions: Conventions): Bytes {
  const isStrict = attributes.flag("strict");
  let html = "";
  for (const [name, value] of attributes.others()) {
    if (!isStrict || (name !== "disabled" && name !== "readonly")) {
      html += htmlAttribute(name, value, conventions, attributes.php);
    } else if (value === true || value === name) {
      html += ` ${name}="${name}"`;
    }
  }
  return html;
}
