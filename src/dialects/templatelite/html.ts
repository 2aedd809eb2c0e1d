import type { Bytes } from "../../php/bytes.ts";
import { toBool, toBytes, toFloat } from "../../php/convert.ts";
import { binary, readIndex } from "../../php/operators.ts";
import { checkStringSize } from "../../php/runtime.ts";
import { PhpArray, type Value } from "../../php/value.ts";
import type { FunctionPlugin, PluginHost } from "../plugin.ts";
import { Attributes } from "../stock/attributes.ts";
import { extraHtml } from "../stock/conventions.ts";
import { call } from "../stock/php-calls.ts";
import { conventions } from "./conventions.ts";

const { complain, escape } = conventions;

/** The parts of a form control, as HTML. */
interface Control {
  readonly name: Bytes;
  readonly value: Bytes | undefined;
  /** The tag has the control's switch, which is on whatever its value. */
  readonly isSwitched: boolean;
  readonly extra: Bytes;
}

function control(write: (control: Control) => Bytes, switchName?: string): FunctionPlugin {
  return (values, { php }) => {
    const attributes = new Attributes(values, php);
    const name = attributes.filledText("name");
    if (name === undefined) return complain("missing 'name' parameter", php);
    const value = attributes.value("value") ?? null;
    return write({
      name: escape(name, php),
      value: value === null ? undefined : escape(value, php),
      isSwitched: switchName !== undefined && attributes.value(switchName) !== undefined,
      extra: extraHtml(attributes, conventions),
    });
  };
}

function input(type: string, { name, value = "", extra }: Control): Bytes {
  return `<input type="${type}" name="${name}" value="${value}" ${extra} />`;
}

export const htmlHidden = control((parts) => input("hidden", parts));

export const htmlRadio = control((parts) => input("radio", parts));

export const htmlInput = control((parts) => input(parts.isSwitched ? "password" : "text", parts), "password");

export const htmlTextbox = control(
  ({ name, value = "", extra }) => `<textarea name="${name}" ${extra}>${value}</textarea>`,
);

export const htmlCheckbox = control(
  ({ name, value, isSwitched, extra }) =>
    `<input type="checkbox" name="${name}"${isSwitched ? " checked" : ""}` +
    `${value === undefined ? "" : ` value="${value}"`} ${extra} />`,
  "checked",
);

const createPositions = (): Map<string, number> => new Map();

/** A list of attributes goes round, and the next table carries on from where this one stopped. */
function openTag(name: string, extra: Value, host: PluginHost): Bytes {
  if (!(extra instanceof PhpArray)) return `<${name} ${toBytes(extra, host.php)}>`;
  const positions = host.state(createPositions);
  const last = positions.get(name);
  const position = last === undefined || last === extra.size - 1 ? 0 : last + 1;
  positions.set(name, position);
  return `<${name} ${toBytes(extra.get(position) ?? null, host.php)}>`;
}

export const htmlTable: FunctionPlugin = (values, host) => {
  const { php } = host;
  const attributes = new Attributes(values, php);
  const loop = attributes.value("loop") ?? null;
  if (loop === null) return complain("html_table: missing 'loop' parameter", php);
  const given = attributes.value("cols");
  const columns = given === undefined ? 3 : given;
  const row = (): Bytes => `${openTag("tr", attributes.value("tr_attr") ?? null, host)}\n`;
  const cell = (content: Bytes): Bytes =>
    `${openTag("td", attributes.value("td_attr") ?? null, host)}${content}</td>\n`;

  const count = Number(call(php, "count", loop));
  php.spend("steps", count);
  let html = `<table ${attributes.text("table_attr") ?? 'border="1"'}>\n${row()}`;
  for (let done = 1; done <= count; done++) {
    html += cell(toBytes(readIndex(loop, done - 1, php), php));
    checkStringSize(html.length, php);
    const filled = binary("%", done, columns, php);
    if (done < count) {
      if (!toBool(filled)) html += `</tr>\n${row()}`;
      continue;
    }
    const missing = toFloat(binary("-", columns, filled, php), php);
    for (let added = 0; toBool(filled) && added < missing; added++) {
      html += cell(attributes.text("trailpad") ?? "&nbsp;");
      checkStringSize(html.length, php);
    }
    html += "</tr>\n";
  }
  return `${html}</table>\n`;
};
