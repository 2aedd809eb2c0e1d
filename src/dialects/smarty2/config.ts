import type { Bytes } from "../../php/bytes.ts";
import { toBytes } from "../../php/convert.ts";
import { PhpError } from "../../php/runtime.ts";
import { PhpArray } from "../../php/value.ts";
import type { FunctionPlugin } from "../plugin.ts";
import { type ConfigFile, openSection, overlay, readBoolean, remembering } from "../stock/config-files.ts";

const HEADER = /^\[([^\]]*)\]/;
const SETTING = /^[ \t\f]*(\.?\w+)[ \t\f]*=[ \t\f]*([^]*)/;
const TRIPLE_QUOTE = '"""';

const isHidden = (name: Bytes): boolean => name.startsWith(".");

function unquote(text: Bytes): Bytes {
  return /^(["'])[^]*\1$/.test(text) ? text.slice(1, -1) : text;
}

/** Takes lines from `rest` up to the closing quotes, or to the end of the file. */
function readLongText(first: Bytes, rest: Iterator<Bytes, undefined>): Bytes {
  let text = "";
  for (let line: Bytes | undefined = first; line !== undefined; line = rest.next().value) {
    const end = line.indexOf(TRIPLE_QUOTE);
    if (end >= 0) return text + line.slice(0, end);
    text += line;
  }
  return text;
}

/** Lines that are neither a header nor a setting are passed over. */
const readConfigFile = remembering((content) => {
  const file: ConfigFile = { globals: new PhpArray(), sections: new Map() };
  const badNames: Bytes[] = [];
  const lines = (content.replace(/\r\n?/g, "\n").match(/[^\n]*\n|[^\n]+/g) ?? []).values();
  let values = file.globals;
  for (const line of lines) {
    const [, section] = HEADER.exec(line) ?? [];
    if (section !== undefined) values = isHidden(section) ? new PhpArray() : openSection(file, section);
    const [, name, written = ""] = SETTING.exec(line) ?? [];
    if (name === undefined) continue;

    const text = unquote(written.replace(/(?<![ \t\n\v\0])[ \t\n\v\0]+$/, ""));
    const value = written.startsWith(TRIPLE_QUOTE)
      ? readLongText(written.slice(TRIPLE_QUOTE.length), lines)
      : (readBoolean(text) ?? text);
    if (/^\d/.test(name)) badNames.push(name);
    else if (!isHidden(name)) values.set(name, value);
  }
  return { file, badNames };
});

export const configLoad: FunctionPlugin = (attributes, host) => {
  const { php } = host;
  const read = (name: string, fallback = ""): Bytes =>
    unquote(toBytes(attributes.get(name) ?? fallback, php));
  const name = read("file");
  const scope = read("scope", "global");
  if (name === "") throw new PhpError("config_load: missing 'file' attribute");
  if (scope !== "local" && scope !== "parent" && scope !== "global") {
    throw new PhpError("config_load: invalid 'scope' attribute value");
  }

  const content = host.readConfig(name.replace(/^file:/, ""));
  if (content === undefined) {
    if (!host.ignoresMissingConfig) php.warn(`config_load: unable to read '${name}'`);
    return null;
  }
  const { file, badNames } = readConfigFile(content, php);
  for (const badName of badNames) php.warn(`config_load: bad variable name '${badName}'`);
  const section = read("section");
  host.updateConfig(scope, (earlier) =>
    overlay(earlier, file, section === "" || section === "0" ? [] : [section]),
  );
  return null;
};
