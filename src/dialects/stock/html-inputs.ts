import type { Bytes } from "../../php/bytes.ts";
import { toBytes } from "../../php/convert.ts";
import { join } from "../../php/text.ts";
import { PhpArray } from "../../php/value.ts";
import type { FunctionPlugin } from "../plugin.ts";
import { Attributes } from "./attributes.ts";
import { assignOrPrint, type Conventions, type extraHtml } from "./conventions.ts";
import { readChoices, type Selection } from "./html-choices.ts";
import { call } from "./php-calls.ts";

interface InputRules {
  readonly type: "checkbox" | "radio";
  readonly selection: Selection;
  /** Finds what may not stand in an `id`. Without it, the tag does not know `label_ids`. */
  readonly notInIds?: Bytes;
  /** The labels are escaped, unless the tag has `escape=false`. */
  readonly escapesLabels: boolean;
  readonly extraHtml: typeof extraHtml;
}

/** Smarty's `{html_checkboxes}` and `{html_radios}`, which print one input for each choice. */
export function htmlInputs(conventions: Conventions, rules: InputRules): FunctionPlugin {
  const { type, notInIds } = rules;
  const { escape, complain } = conventions;
  const oldName = type === "radio" ? "radios" : "checkboxes";
  return (values, host) => {
    const { php } = host;
    const attributes = new Attributes(values, php);
    const name = attributes.text("name") ?? type;
    const separator = attributes.text("separator") ?? "";
    const hasLabels = attributes.flag("labels") ?? true;
    const hasIds = notInIds !== undefined && attributes.flag("label_ids") === true && hasLabels;
    const escapesLabels = rules.escapesLabels && (attributes.flag("escape") ?? true);
    const choices = readChoices(attributes, oldName);
    if (attributes.value(oldName) !== undefined)
      complain(`"${oldName}" is deprecated, use "options" instead`, php);

    const given = attributes.allOf("checked", "selected");
    const usable = given.filter((value) => type === "checkbox" || !(value instanceof PhpArray));
    if (usable.length < given.length)
      complain('html_radios: the "selected" attribute cannot be an array', php);
    const isSelected = rules.selection(usable.at(-1), php);
    const assigns = attributes.flag("assign");
    const extra = rules.extraHtml(attributes, conventions);
    if (!choices) return "";

    const inputs = choices.map(([choice, label]) => {
      const value = toBytes(choice, php);
      const id = hasIds ? escape(call(php, "preg_replace", notInIds, "_", `${name}_${value}`), php) : "";
      const text = toBytes(label, php);
      const input =
        `<input type="${type}" name="${escape(name, php)}${type === "checkbox" ? "[]" : ""}"` +
        ` value="${escape(value, php)}"${hasIds ? ` id="${id}"` : ""}${isSelected(value) ? ' checked="checked"' : ""}` +
        `${extra} />${escapesLabels ? escape(text, php) : text}`;
      return (hasLabels ? `<label${hasIds ? ` for="${id}"` : ""}>${input}</label>` : input) + separator;
    });
    return assigns ? assignOrPrint(PhpArray.list(inputs), attributes, host) : join(inputs, "\n", php);
  };
}
