import type { Bytes } from "../../php/bytes.ts";
import { toBool, toBytes, toInt } from "../../php/convert.ts";
import { isInteger } from "../../php/integer.ts";
import { binary } from "../../php/operators.ts";
import { checkStringSize, LimitError, type PhpRuntime } from "../../php/runtime.ts";
import { type Key, PhpArray, PhpObject, type Value } from "../../php/value.ts";
import type { ModifierPlugin } from "../plugin.ts";
import { call, callForText } from "./php-calls.ts";
import type { Units } from "./truncate.ts";

interface DumpRules {
  /** What the modifier's arguments are, in order. */
  readonly parameters: readonly ("depth" | "length" | "maxDepth")[];
  readonly lineBreak: Bytes;
  readonly label: (key: Bytes, isProperty: boolean) => Bytes;
  readonly scalar: (value: Value, length: Value, php: PhpRuntime) => Bytes;
}

export function debugPrintVar({ parameters, lineBreak, label, scalar }: DumpRules): ModifierPlugin {
  const defaults = { depth: 0, length: 40, maxDepth: 10 };
  return ([input = null, ...args], { php }) => {
    const settings = new Map(
      parameters.map((name, index) => [name, index < args.length ? (args[index] ?? null) : defaults[name]]),
    );
    const dump = (value: Value, depth: number, level = 0): Bytes => {
      if (!(value instanceof PhpArray || value instanceof PhpObject)) {
        return scalar(value, settings.get("length") ?? null, php);
      }
      const isObject = value instanceof PhpObject;
      const members: ReadonlyMap<Key, Value> = isObject ? value.properties : value.entries;
      let html = `<b>${isObject ? `${value.className} Object` : "Array"} (${members.size})</b>`;
      if (depth === settings.get("maxDepth")) return html;
      if (level > php.limits.nesting) throw new LimitError("nesting");
      php.spend("steps", members.size);
      for (const [key, member] of members) {
        const margin = callForText(php, "str_repeat", "&nbsp;", depth * 2);
        html += lineBreak + margin + label(String(key), isObject) + dump(member, depth + 1, level + 1);
        checkStringSize(html.length, php);
      }
      return html;
    };
    return dump(input, Number(toInt(settings.get("depth") ?? 0, php)));
  };
}

/** The value cut to `length` with dots, or `undefined` if it fits. */
export function shortened(value: Value, length: Value, units: Units, php: PhpRuntime): Bytes | undefined {
  if (!toBool(binary(">", call(php, units.length, value), length, php))) return undefined;
  return `${callForText(php, units.slice, value, 0, binary("-", length, 3, php))}...`;
}

const CONTROL_NAMES = new Map([
  ["\n", "\\n"],
  ["\r", "\\r"],
  ["\t", "\\t"],
]);

interface SmartyDumpRules extends Pick<DumpRules, "parameters"> {
  readonly units: Units;
  /** Decorates the `\n` that stands for a line break. */
  readonly control: (name: Bytes) => Bytes;
  readonly escapeFlags: number;
}

export function smartyDebugPrintVar({
  parameters,
  units,
  control,
  escapeFlags,
}: SmartyDumpRules): ModifierPlugin {
  const showControls = (text: Bytes): Bytes =>
    text.replace(/[\n\r\t]/g, (found) => control(CONTROL_NAMES.get(found) ?? found));
  return debugPrintVar({
    parameters,
    lineBreak: "<br>",
    label: (key, isProperty) =>
      isProperty ? `<b> -&gt;${showControls(key)}</b> = ` : `<b>${showControls(key)}</b> =&gt; `,
    scalar(value, length, php) {
      if (value === null || typeof value === "boolean") return `<i>${String(value)}</i>`;
      if (isInteger(value)) return String(value);
      if (typeof value !== "string") return shortened(value, length, units, php) ?? toBytes(value, php);
      const text = shortened(value, length, units, php) ?? showControls(value);
      return callForText(php, "htmlspecialchars", `"${text}"`, escapeFlags);
    },
  });
}
