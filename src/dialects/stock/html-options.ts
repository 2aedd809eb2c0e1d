import type { Bytes } from "../../php/bytes.ts";
import { checkStringSize, type PhpRuntime } from "../../php/runtime.ts";
import { PhpArray, type Value } from "../../php/value.ts";
import type { FunctionPlugin } from "../plugin.ts";
import { Attributes } from "./attributes.ts";
import type { Conventions, extraHtml } from "./conventions.ts";
import { type Choice, readChoices, type Selection } from "./html-choices.ts";

export interface OptionRules {
  readonly conventions: Conventions;
  readonly selection: Selection;
  /** Each option repeats its text in `label=`. */
  readonly hasLabels: boolean;
}

interface Decoration {
  readonly className?: Bytes | undefined;
  readonly id?: Bytes | undefined;
}

const attribute = (name: string, value: Bytes | undefined, suffix = ""): Bytes =>
  value === undefined ? "" : ` ${name}="${value}${suffix}"`;

export function optionsHtml(
  choices: readonly Choice[],
  selected: Value | undefined,
  { conventions: { escape }, selection, hasLabels }: OptionRules,
  php: PhpRuntime,
  { className, id }: Decoration = {},
): Bytes {
  const isSelected = selection(selected, php);
  const write = (group: readonly Choice[], groupId: Bytes | undefined): Bytes => {
    php.spend("steps", group.length);
    let html = "";
    for (const [index, [value, label]] of group.entries()) {
      const ownId = groupId === undefined ? undefined : `${groupId}-${index}`;
      if (label instanceof PhpArray) {
        html += `<optgroup label="${escape(value, php)}">\n${write([...label.entries], ownId)}</optgroup>\n`;
        continue;
      }
      const text = escape(label, php);
      html +=
        `<option${hasLabels ? ` label="${text}"` : ""} value="${escape(value, php)}"` +
        (isSelected(value) ? ' selected="selected"' : "") +
        `${attribute("class", className, " option")}${attribute("id", ownId)}>${text}</option>\n`;
      checkStringSize(html.length, php);
    }
    return html;
  };
  return write(choices, id);
}

interface SelectRules extends OptionRules {
  /** The options take on the `class` and the `id` of the select. */
  readonly decoratesOptions: boolean;
  readonly escapesName: boolean;
  /** The select is printed even if the tag has neither `options` nor `values`. */
  readonly printsEmptySelect: boolean;
  readonly extraHtml: typeof extraHtml;
}

export function htmlOptions(rules: SelectRules): FunctionPlugin {
  return (values, { php }) => {
    const attributes = new Attributes(values, php);
    const name = attributes.filledText("name");
    const choices = readChoices(attributes);
    const selected = attributes.value("selected");
    const decoration: Decoration = rules.decoratesOptions
      ? { className: attributes.filledText("class"), id: attributes.filledText("id") }
      : {};
    const extra = rules.extraHtml(attributes, rules.conventions);
    if (!choices && !rules.printsEmptySelect) return "";

    const options = optionsHtml(choices ?? [], selected, rules, php, decoration);
    if (name === undefined) return options;
    return (
      `<select name="${rules.escapesName ? rules.conventions.escape(name, php) : name}"` +
      `${attribute("class", decoration.className)}${attribute("id", decoration.id)}${extra}>\n${options}</select>\n`
    );
  };
}
