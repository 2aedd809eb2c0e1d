import type { Bytes } from "../../php/bytes.ts";
import { toArray, toBool, toBytes, toInt } from "../../php/convert.ts";
import { PhpError, type PhpRuntime } from "../../php/runtime.ts";
import { PhpArray, PhpFloat, type Value } from "../../php/value.ts";
import type { FunctionPlugin } from "../plugin.ts";
import { type ConfigFile, openSection, overlay, readBoolean, remembering } from "../stock/config-files.ts";
import { call } from "../stock/php-calls.ts";

const BLANKS_AND_COMMENTS = /(?:[ \t\n]|[#;][^\n]*)+/y;
const HEADER = /\[(\.?)([^.=[\]\n]+)\](?=[ \t]*[\n#;])/y;
const NAME = /(\d*[a-zA-Z_]\w*)[ \t]*=[ \t]*/y;

/** These are what they look like only if the line ends, or a comment starts, after them. */
const TYPED_VALUE =
  /(?:(\d+\.\d+)|(\d+)|'([^'\\]*(?:\\[^][^'\\]*)*)'|"([^"\\]*(?:\\[^][^"\\]*)*)"|(true|false|on|off|yes|no))(?=[ \t]*[\n#;])/iy;
const LONG_TEXT = /"""([^]*?)"""(?=[ \t]*[\n#;])/y;
const BARE_TEXT = /(?:[^\n]*[^ \t\n])?/y;

class ConfigReader {
  readonly #content: Bytes;
  readonly #php: PhpRuntime;
  #position = 0;

  constructor(content: Bytes, php: PhpRuntime) {
    this.#content = `${content.replace(/^\xef\xbb\xbf/, "").replace(/\r\n?/g, "\n")}\n`;
    this.#php = php;
  }

  read(): ConfigFile {
    const file: ConfigFile = { globals: new PhpArray(), sections: new Map() };
    let values = file.globals;
    for (
      this.#take(BLANKS_AND_COMMENTS);
      this.#position < this.#content.length;
      this.#take(BLANKS_AND_COMMENTS)
    ) {
      const [, dot, section] = this.#take(HEADER) ?? [];
      if (section === undefined) {
        const [, name = ""] = this.#take(NAME) ?? this.#fail();
        values.set(name, this.#value());
      } else {
        // A dot hides a section, which then cannot be loaded.
        values = dot === "" ? openSection(file, section) : new PhpArray();
      }
    }
    return file;
  }

  #value(): Value {
    if (this.#content.startsWith('"""', this.#position)) {
      const [, text = ""] = this.#take(LONG_TEXT) ?? this.#fail();
      return call(this.#php, "stripcslashes", text);
    }
    const [, float, integer, singleQuoted, doubleQuoted, word = ""] = this.#take(TYPED_VALUE) ?? [];
    if (float !== undefined) return new PhpFloat(Number(float));
    if (integer !== undefined) return toInt(integer, this.#php);
    if (singleQuoted !== undefined) return singleQuoted.replace(/\\([\\'])/g, "$1");
    if (doubleQuoted !== undefined) return call(this.#php, "stripcslashes", doubleQuoted);
    return readBoolean(word) ?? this.#take(BARE_TEXT)?.[0] ?? "";
  }

  #take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.#position;
    const match = pattern.exec(this.#content);
    if (match) this.#position = pattern.lastIndex;
    return match ?? undefined;
  }

  #fail(): never {
    const line = this.#content.slice(0, this.#position).split("\n").length;
    throw new PhpError(`config_load: syntax error on line ${line} of the config file`);
  }
}

const readConfigFile = remembering((content, php) => new ConfigReader(content, php).read());

const SCOPES = new Map<Bytes, "local" | "parent" | "global">([
  ["local", "local"],
  ["parent", "parent"],
  ["root", "global"],
  ["tpl_root", "global"],
  ["smarty", "global"],
  ["global", "global"],
]);

export const configLoad: FunctionPlugin = (attributes, host) => {
  const { php } = host;
  const name = toBytes(attributes.get("file") ?? attributes.get(0) ?? null, php);
  const scope = SCOPES.get(toBytes(attributes.get("scope") ?? "local", php));
  if (name === "") throw new PhpError("config_load: missing 'file' attribute");
  if (scope === undefined) throw new PhpError("config_load: illegal value for the 'scope' attribute");

  const content = host.readConfig(name.replace(/^file:/, ""));
  if (content === undefined) {
    if (host.ignoresMissingConfig) return null;
    throw new PhpError(`config_load: unable to load '${name}'`);
  }
  const file = readConfigFile(content, php);
  const section = attributes.get("section") ?? attributes.get(1) ?? null;
  const sections = toBool(section)
    ? toArray(section, php)
        .values()
        .map((each) => toBytes(each, php))
    : [];
  host.updateConfig(scope, (earlier) => overlay(earlier, file, sections));
  return null;
};
