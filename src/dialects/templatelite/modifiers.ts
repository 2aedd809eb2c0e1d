import { toBool, toBytes } from "../../php/convert.ts";
import { looseEquals } from "../../php/operators.ts";
import { PhpArray } from "../../php/value.ts";
import type { ModifierPlugin } from "../plugin.ts";
import { dateModifier, DEFAULT_DATE_FORMAT } from "../stock/dates.ts";
import { debugPrintVar, shortened } from "../stock/debug-print-var.ts";
import { call, callForText, wrapping } from "../stock/php-calls.ts";
import { BYTE_MODIFIERS, regexReplace } from "../stock/text-modifiers.ts";
import { BYTES, truncateModifier } from "../stock/truncate.ts";
import { bbcode2html } from "./bbcode.ts";
import { conventions } from "./conventions.ts";

const { same, timestamp } = conventions;

export const modifiers = new Map<string, ModifierPlugin>([
  ...BYTE_MODIFIERS,
  ...Object.entries<ModifierPlugin>({
    bbcode2html,
    capitalize: wrapping("ucwords"),
    date: dateModifier({ formatter: "date", defaultFormat: "r", timestamp }),
    date_format: dateModifier({ formatter: "strftime", defaultFormat: DEFAULT_DATE_FORMAT, timestamp }),
    debug_print_var: debugPrintVar({
      parameters: ["depth", "length"],
      // The engine has the escape in single quotes.
      lineBreak: "<br>\\r",
      label: (key) => `<b>${key}</b> =&gt; `,
      scalar(value, length, php) {
        if (!toBool(value) && !looseEquals(value, "0", php)) return "<i>empty</i>";
        const text = shortened(value, length, BYTES, php) ?? toBytes(value, php);
        return callForText(php, "htmlspecialchars", text.replace(/[\r\t\n]/g, " "));
      },
    }),
    regex_replace: regexReplace({ checksThoroughly: false, takesLimit: false }),
    string_format: ([format = null, ...args], { php }) => call(php, "vsprintf", format, PhpArray.list(args)),
    truncate: truncateModifier({ units: BYTES, same, stopsAtZero: false, cutsMiddle: false }),
  }),
]);
