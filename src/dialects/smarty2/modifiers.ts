import { toBool } from "../../php/convert.ts";
import { ENT_COMPAT } from "../../php/html.ts";
import type { ModifierPlugin } from "../plugin.ts";
import { dateModifier, DEFAULT_DATE_FORMAT } from "../stock/dates.ts";
import { smartyDebugPrintVar } from "../stock/debug-print-var.ts";
import { call, wrapping } from "../stock/php-calls.ts";
import { BYTE_MODIFIERS, formatInput, regexReplace, tagsToSpaces } from "../stock/text-modifiers.ts";
import { onEachText } from "../stock/characters.ts";
import { wordwrap } from "../stock/textformat.ts";
import { BYTES, truncateModifier } from "../stock/truncate.ts";
import { conventions } from "./conventions.ts";

const { same, timestamp } = conventions;

/** A word that follows an apostrophe stays as it is, and so by default does one with a digit. */
const capitalize: ModifierPlugin = ([input = null, withDigits = false], { php }) =>
  onEachText(input, php, (text) =>
    text.replace(/'?\b\w[\w']*\b/g, (word) =>
      /\d/.test(word) && !toBool(withDigits) ? word : word.charAt(0).toUpperCase() + word.slice(1),
    ),
  );

export const modifiers = new Map<string, ModifierPlugin>([
  ...BYTE_MODIFIERS,
  ...Object.entries<ModifierPlugin>({
    capitalize,
    date_format: dateModifier({ formatter: "strftime", defaultFormat: DEFAULT_DATE_FORMAT, timestamp }),
    debug_print_var: smartyDebugPrintVar({
      parameters: ["depth", "length"],
      units: BYTES,
      control: (name) => `<i>${name}</i>`,
      escapeFlags: ENT_COMPAT,
    }),
    nl2br: wrapping("nl2br"),
    regex_replace: regexReplace({ checksThoroughly: true, takesLimit: false }),
    string_format: formatInput,
    strip_tags: ([input = null, withSpaces = true], { php }) =>
      toBool(withSpaces) ? tagsToSpaces(input, php) : call(php, "strip_tags", input),
    truncate: truncateModifier({ units: BYTES, same, stopsAtZero: true, cutsMiddle: true }),
    wordwrap,
  }),
]);
