import type { Bytes } from "../../php/bytes.ts";
import { isNumeric, toBool } from "../../php/convert.ts";
import type { PhpRuntime } from "../../php/runtime.ts";
import type { Value } from "../../php/value.ts";
import type { ModifierPlugin } from "../plugin.ts";
import { DEFAULT_DATE_FORMAT } from "../stock/dates.ts";
import { stringParameter } from "../stock/parameters.ts";
import { call } from "../stock/php-calls.ts";

/** The codes of `strftime` that the engine knows, each with the letter that it gives to `date`. */
const DATE_LETTERS = new Map(
  Object.entries({
    ...{ d: "d", e: "j", O: "S", a: "D", A: "l", u: "N", w: "w", j: "z", V: "W" },
    ...{ B: "F", b: "M", m: "m", "-m": "n", G: "o", Y: "Y", y: "y" },
    ...{ P: "a", p: "A", l: "g", I: "h", H: "H", M: "i", S: "s", z: "O", Z: "T", s: "U" },
  }),
);

function formatDate(input: Value, format: Bytes, php: PhpRuntime): Value {
  if (isNumeric(input, php)) return call(php, "date", format, input);
  const time = call(php, "strtotime", input);
  return call(php, "date", format, toBool(time) ? time : php.now);
}

export const date: ModifierPlugin = ([input = null, format = "Y m d"], { php }) =>
  formatDate(stringParameter(input, php), stringParameter(format, php), php);

/** The rest of the format reaches `date` as it is, so plain letters are codes too. */
export const dateFormat: ModifierPlugin = ([input = null, format = DEFAULT_DATE_FORMAT], { php }) => {
  const letters = stringParameter(format, php).replace(
    /(?<![\\%])%(-m|[a-zA-Z])/g,
    (found, code: string) => DATE_LETTERS.get(code) ?? found,
  );
  return formatDate(input, letters, php);
};
