import { type Bytes, textToBytes } from "../../php/bytes.ts";
import { toBool, toBytes, toInt } from "../../php/convert.ts";
import { binary, negate } from "../../php/operators.ts";
import type { PhpRuntime } from "../../php/runtime.ts";
import type { Value } from "../../php/value.ts";
import type { ModifierPlugin } from "../plugin.ts";
import { BYTE_SPACE, readUtf8, UNICODE_SPACE } from "./characters.ts";
import type { Conventions } from "./conventions.ts";
import { call, callForText } from "./php-calls.ts";

/** What a length counts. */
export interface Units {
  readonly length: string;
  readonly slice: string;
  readonly dropLastWord: (text: Bytes) => Bytes;
  /** The end of the text, for a cut in the middle. */
  readonly tail: (text: Value, half: Value, length: Value, php: PhpRuntime) => Bytes;
}

/** The engines' pattern ends in `$`, which also matches before a final line break. */
function lastWordRemover(space: string, flags: string): (text: string) => string {
  let pattern: RegExp | undefined;
  return (text) => {
    pattern ??= new RegExp(`(?<![${space}])[${space}]+[^${space}]*$`, flags);
    return (text.endsWith("\n") ? text.slice(0, -1) : text).replace(pattern, "");
  };
}

const dropLastUnicodeWord = lastWordRemover(UNICODE_SPACE, "u");

export const BYTES: Units = {
  length: "strlen",
  slice: "substr",
  dropLastWord: lastWordRemover(BYTE_SPACE, ""),
  tail: (text, half, _length, php) => callForText(php, "substr", text, negate(half, php)),
};

export const CHARACTERS: Units = {
  length: "mb_strlen",
  slice: "mb_substr",
  dropLastWord: (text) => textToBytes(dropLastUnicodeWord(readUtf8(text) ?? "")),
  tail: (text, half, length, php) => callForText(php, "mb_substr", text, negate(half, php), length),
};

interface TruncateRules {
  readonly units: Units;
  readonly same: Conventions["same"];
  /** Without it, a suffix that is longer than the length makes that negative, which counts from the end. */
  readonly stopsAtZero: boolean;
  readonly cutsMiddle: boolean;
}

export function truncateModifier({ units, same, stopsAtZero, cutsMiddle }: TruncateRules): ModifierPlugin {
  return ([input = null, limit = 80, suffix = "...", breaksWords = false, inMiddle = false], { php }) => {
    if (same(limit, 0, php)) return "";
    if (!toBool(binary(">", call(php, units.length, input), limit, php))) return input;

    const suffixLength = call(php, units.length, suffix);
    const length = binary(
      "-",
      limit,
      stopsAtZero ? call(php, "min", limit, suffixLength) : suffixLength,
      php,
    );
    const head = (text: Value, count: Value): Bytes => callForText(php, units.slice, text, 0, count);
    if (cutsMiddle && toBool(inMiddle)) {
      const half = toInt(binary("/", length, 2, php), php);
      return head(input, half) + toBytes(suffix, php) + units.tail(input, half, length, php);
    }
    const kept = toBool(breaksWords) ? input : units.dropLastWord(head(input, binary("+", length, 1, php)));
    return head(kept, length) + toBytes(suffix, php);
  };
}
