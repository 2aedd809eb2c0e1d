import type { Bytes } from "../../php/bytes.ts";
import { toBytes } from "../../php/convert.ts";
import { PhpError } from "../../php/runtime.ts";
import { PhpArray } from "../../php/value.ts";
import type { FunctionPlugin } from "../plugin.ts";
import { percentEncode } from "../stock/characters.ts";
import { assignTo, unsupported } from "../stock/conventions.ts";
import { smartyCounter } from "../stock/counter.ts";
import { cycle } from "../stock/cycle.ts";
import { type Selection, strictExtraHtml } from "../stock/html-choices.ts";
import { htmlImage } from "../stock/html-image.ts";
import { htmlInputs } from "../stock/html-inputs.ts";
import { htmlOptions } from "../stock/html-options.ts";
import { smartyTable } from "../stock/html-table.ts";
import { mailto, SMARTY_MAILTO, writeCharCodes } from "../stock/mailto.ts";
import { math, MATH_FUNCTIONS, SMARTY_NAMES } from "../stock/math.ts";
import { callForText } from "../stock/php-calls.ts";
import { configLoad } from "./config.ts";
import { conventions } from "./conventions.ts";
import { htmlSelectDate } from "./html-select-date.ts";
import { htmlSelectTime } from "./html-select-time.ts";

const evaluate: FunctionPlugin = (attributes, host) => {
  if (!attributes.entries.has("var") && !attributes.entries.has(0))
    throw new PhpError("eval: missing 'var' attribute");
  const output = host.evaluate(toBytes(attributes.get("var") ?? attributes.get(0) ?? null, host.php));
  const target = attributes.get("assign") ?? attributes.get(1);
  if (target === undefined) return output;
  assignTo(target, output, host);
  return null;
};

const selectEscaped: Selection = (selected, php) => {
  const values = selected instanceof PhpArray ? selected.values() : selected === undefined ? [] : [selected];
  const wanted = new Set(values.map((value) => conventions.escape(value, php)));
  return (value) => wanted.has(conventions.escape(value, php));
};

/** The engine escapes the button's value, but not the selected one. */
const selectRadio: Selection = (selected, php) => (value) =>
  selected !== undefined && conventions.escape(value, php) === toBytes(selected, php);

/** Only operands and brackets, with at most one operator between two of them: no sign, and no comparison. */
function screenEquation(written: Bytes): Bytes | undefined {
  const equation = written.replace(/[ \t-\r]+/g, "");
  const flaw = /[^\w\x7f-\xff().,+*/^%-]|(?:^|[(,+*/^%-])[,+*/^%-]|[,+*/^%-](?:\)|$)|(?<!\d)\.|\.(?!\d)|^$/;
  return flaw.test(equation) ? undefined : equation;
}

const script = (code: Bytes): Bytes => `<script type="text/javascript">${code}</script>`;

const inputRules = { notInIds: "/[^\\w.-]/u", escapesLabels: true, extraHtml: strictExtraHtml };

export const functions = new Map<string, FunctionPlugin>([
  ...Object.entries<FunctionPlugin>({
    config_load: configLoad,
    counter: smartyCounter(conventions),
    cycle: cycle(conventions, { remembersDelimiter: true, takesNullValues: false }),
    eval: evaluate,
    html_checkboxes: htmlInputs(conventions, { ...inputRules, type: "checkbox", selection: selectEscaped }),
    html_image: htmlImage(conventions, strictExtraHtml),
    html_options: htmlOptions({
      conventions,
      selection: selectEscaped,
      hasLabels: false,
      decoratesOptions: true,
      escapesName: false,
      printsEmptySelect: false,
      extraHtml: strictExtraHtml,
    }),
    html_radios: htmlInputs(conventions, { ...inputRules, type: "radio", selection: selectRadio }),
    html_select_date: htmlSelectDate,
    html_select_time: htmlSelectTime,
    html_table: smartyTable(conventions),
    mailto: mailto(conventions, {
      ...SMARTY_MAILTO,
      escape: (text, php) => callForText(php, "htmlspecialchars", text),
      scripts: new Map([
        ["javascript", (link, php) => script(`document.write(unescape('${percentEncode(link, php)}'))`)],
        ["javascript_charcode", (link, php) => script(writeCharCodes(link, php))],
      ]),
    }),
    math: math(conventions, {
      functions: [
        ...MATH_FUNCTIONS,
        ..."acos acosh asin asinh atan atanh cosh sinh tanh deg2rad rad2deg".split(" "),
      ],
      names: SMARTY_NAMES,
      screen: screenEquation,
      pastesOperands: false,
    }),
  }),
  ...unsupported({
    debug: "the debug console",
    fetch: "the network, or files outside the templates",
  }),
]);
