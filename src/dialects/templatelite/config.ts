import type { Bytes } from "../../php/bytes.ts";
import { toKey } from "../../php/convert.ts";
import { PhpError, type PhpRuntime } from "../../php/runtime.ts";
import { PhpArray, type Value } from "../../php/value.ts";
import type { FunctionPlugin } from "../plugin.ts";
import { Attributes } from "../stock/attributes.ts";
import { readBoolean, remembering } from "../stock/config-files.ts";
import { call } from "../stock/php-calls.ts";

/** Nothing need follow a value, so `key = nothing` is `no`. Any other line is passed over. */
const SETTING =
  /\n[ \t\f\r]*(\w+)[ \t\n\f\r]*=[ \t\n\f\r]*(?:"([^"\\]*(?:\\[^][^"\\]*)*)"|(true|yes|on|false|no|off))/g;
const HEADER = /(?<=\n)\[([^\]\n]*)\]/g;
const BRACKETED = /\[([^[\]\n]*)\]/g;
const GLOBALS = "globals";

/** A key that stands twice makes a list. */
function readSettings(body: Bytes, php: PhpRuntime): PhpArray {
  const settings = new PhpArray();
  for (const [, name = "", quoted = "", word = ""] of body.matchAll(SETTING)) {
    const value = readBoolean(word) ?? call(php, "str_replace", "\n", "", call(php, "stripslashes", quoted));
    const key = toKey(name, php);
    const earlier = settings.get(key);
    if (earlier instanceof PhpArray) earlier.push(value);
    else settings.set(key, earlier === undefined ? value : PhpArray.list([earlier, value]));
  }
  return settings;
}

class ConfigFile {
  /** Section names that break the pattern by which the engine looks for them. */
  readonly unreadable: Bytes[] = [];
  readonly #content: Bytes;
  readonly #starts = new Map<Bytes, number>([[GLOBALS, 0]]);
  /** By section name, and the whole file under `undefined`. */
  readonly #values = new Map<Bytes | undefined, PhpArray>();

  constructor(content: Bytes) {
    this.#content = `\n${content.replaceAll("\r\n", "\n")}`;
    // A section starts where its header is first written, even in a comment or a value.
    const firstMentions = new Map<Bytes, number>();
    for (const { 0: mention, index } of this.#content.matchAll(BRACKETED)) {
      if (!firstMentions.has(mention)) firstMentions.set(mention, index);
    }
    for (const { 0: header, 1: name = "", index } of this.#content.matchAll(HEADER)) {
      if (name.includes("/")) this.unreadable.push(name);
      else this.#starts.set(name.replace(/^\./, ""), (firstMentions.get(header) ?? index) + header.length);
    }
  }

  /** `undefined` stands for all sections together. */
  values(section: Bytes | undefined, php: PhpRuntime): PhpArray {
    const values =
      this.#values.get(section) ?? (section === undefined ? this.#merge(php) : this.#read(section, php));
    this.#values.set(section, values);
    return values;
  }

  #read(section: Bytes, php: PhpRuntime): PhpArray {
    const start = this.#starts.get(section);
    if (start === undefined) return new PhpArray();
    const end = this.#content.indexOf("\n[", start);
    const body = this.#content.slice(start, end < 0 ? undefined : end);
    // Sections can overlap, so reading them all is not bounded by the file's size.
    php.spend("steps", body.length >> 4);
    return readSettings(body, php);
  }

  /** As `array_merge` does it: keys that are integers are numbered afresh. */
  #merge(php: PhpRuntime): PhpArray {
    const merged = new PhpArray();
    for (const section of this.#starts.keys()) {
      for (const [key, value] of this.#read(section, php).entries) {
        if (typeof key === "string") merged.set(key, value);
        else merged.push(value);
      }
    }
    return merged;
  }
}

const readConfigFile = remembering((content) => new ConfigFile(content));

const createLoader = (): { hasRun: boolean } => ({ hasRun: false });

/** The manual's meaning of `var=`. The engine stores the bare value, and gives its first byte for every name. */
function only(name: Bytes, values: PhpArray, php: PhpRuntime): PhpArray {
  const key = toKey(name, php);
  const value: Value | undefined = values.get(key);
  return PhpArray.of(value === undefined ? [] : [[key, value]]);
}

export const configLoad: FunctionPlugin = (values, host) => {
  const { php } = host;
  const attributes = new Attributes(values, php);
  const name = attributes.text("file");
  if (name === undefined) throw new PhpError("config_load: missing 'file' attribute");

  // The engine loads by `require_once`.
  const loader = host.state(createLoader);
  if (loader.hasRun && !host.repaired) return null;
  loader.hasRun = true;

  const content = host.readConfig(name);
  if (content === undefined && host.ignoresMissingConfig) return null;
  if (content === undefined || content === "" || content === "0") {
    throw new PhpError(`config_load: the file '${name}' is missing or empty`);
  }
  const file = readConfigFile(content, php);
  for (const section of file.unreadable) php.warn(`config_load: cannot read the section [${section}]`);

  const section = attributes.filledText("section");
  const variable = attributes.filledText("var");
  const loaded =
    variable === undefined
      ? file.values(section, php)
      : only(variable, file.values(section ?? GLOBALS, php), php);
  const isWholeFile = section === undefined && variable === undefined;
  if (isWholeFile || loaded.size > 0) host.updateConfig("global", () => loaded);
  return null;
};
