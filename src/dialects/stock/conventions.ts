import type { Bytes } from "../../php/bytes.ts";
import { toBytes } from "../../php/convert.ts";
import { type PhpRuntime, UnsupportedError } from "../../php/runtime.ts";
import { PhpArray, type Value } from "../../php/value.ts";
import type { FunctionPlugin, PluginHost } from "../plugin.ts";
import type { Attributes } from "./attributes.ts";

/** The habits that run through all of one engine's function plugins. */
export interface Conventions {
  /** Reports a wrong call, by a warning or fatally. Its result is what the plugin then prints. */
  readonly complain: (message: string, php: PhpRuntime) => null;
  /** Whether a plugin tests its attributes with `==` or with `===`. */
  readonly same: (left: Value, right: Value, php: PhpRuntime) => boolean;
  /** Escapes for HTML, leaving entities as they are. */
  readonly escape: (value: Value, php: PhpRuntime) => Bytes;
  /** What becomes of an array that would be printed as an HTML attribute. */
  readonly arrayAttributes: "printed" | "refused";
  /** Reads a date in any form, as seconds since 1970. */
  readonly timestamp: (date: Value, php: PhpRuntime) => Value;
}

export function warn(message: string, php: PhpRuntime): null {
  php.warn(message);
  return null;
}

const ENTITIES = new Map([
  ["&", "&amp;"],
  ["<", "&lt;"],
  [">", "&gt;"],
  ['"', "&quot;"],
]);

/** The older engines take anything that is shaped like an entity for one. */
export function escapeAroundEntities(value: Value, php: PhpRuntime): Bytes {
  return toBytes(value, php).replace(/&(?!#?\w+;)|[<>"]/g, (found) => ENTITIES.get(found) ?? found);
}

/** The attributes that the plugin does not know, as HTML. */
export function extraHtml(attributes: Attributes, conventions: Conventions): Bytes {
  let html = "";
  for (const [name, value] of attributes.others())
    html += htmlAttribute(name, value, conventions, attributes.php);
  return html;
}

export function htmlAttribute(name: Bytes, value: Value, conventions: Conventions, php: PhpRuntime): Bytes {
  if (value instanceof PhpArray && conventions.arrayAttributes === "refused") {
    conventions.complain(`extra attribute '${name}' cannot be an array`, php);
    return "";
  }
  return ` ${name}="${conventions.escape(value, php)}"`;
}

/** The engine's `assign()`: an array names several variables, and an empty name none. */
export function assignTo(target: Value, value: Value, host: PluginHost): void {
  const entries: Iterable<readonly [Value, Value]> =
    target instanceof PhpArray ? target.entries : [[target, value]];
  for (const [key, assigned] of entries) {
    const name = toBytes(key, host.php);
    if (name !== "") host.assign(name, assigned);
  }
}

/** Stores the result if the tag has `assign=`, and otherwise gives it back to be printed. */
export function assignOrPrint(result: Value, attributes: Attributes, host: PluginHost): Value {
  if (!attributes.flag("assign")) return result;
  assignTo(attributes.value("assign") ?? null, result, host);
  return null;
}

/** Entries for the stock tags that reach outside the template, each with what it would need. */
export function unsupported(needs: Readonly<Record<string, string>>): [string, FunctionPlugin][] {
  return Object.entries(needs).map(([name, need]) => [
    name,
    () => {
      throw new UnsupportedError(`{${name}} needs ${need}.`);
    },
  ]);
}
