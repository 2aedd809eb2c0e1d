import type { FunctionPlugin } from "../plugin.ts";
import { extraHtml, unsupported } from "../stock/conventions.ts";
import { smartyCounter } from "../stock/counter.ts";
import { cycle } from "../stock/cycle.ts";
import { evalFunction } from "../stock/eval.ts";
import { selectAsStrings, type Selection } from "../stock/html-choices.ts";
import { htmlImage } from "../stock/html-image.ts";
import { htmlInputs } from "../stock/html-inputs.ts";
import { htmlOptions, type OptionRules } from "../stock/html-options.ts";
import { htmlSelectDate } from "../stock/html-select-date.ts";
import { htmlSelectTime } from "../stock/html-select-time.ts";
import { smartyTable } from "../stock/html-table.ts";
import { evalOfWrite, mailto, SMARTY_MAILTO, writeCharCodes } from "../stock/mailto.ts";
import { math, MATH_FUNCTIONS, SMARTY_NAMES } from "../stock/math.ts";
import { callForText } from "../stock/php-calls.ts";
import { popup, popupInit } from "../stock/popup.ts";
import { configLoad } from "./config.ts";
import { conventions } from "./conventions.ts";

const options: OptionRules = { conventions, selection: selectAsStrings, hasLabels: true };

/** With nothing selected, the radio button whose value is empty is checked. */
const selectRadio: Selection = (selected, php) => selectAsStrings(selected ?? "", php);

export const functions = new Map<string, FunctionPlugin>([
  ...Object.entries<FunctionPlugin>({
    config_load: configLoad,
    counter: smartyCounter(conventions),
    cycle: cycle(conventions, { remembersDelimiter: true, takesNullValues: true }),
    eval: evalFunction(conventions),
    html_checkboxes: htmlInputs(conventions, {
      type: "checkbox",
      selection: selectAsStrings,
      escapesLabels: false,
      extraHtml,
    }),
    html_image: htmlImage(conventions, extraHtml),
    html_options: htmlOptions({
      ...options,
      decoratesOptions: false,
      escapesName: false,
      printsEmptySelect: false,
      extraHtml,
    }),
    html_radios: htmlInputs(conventions, {
      type: "radio",
      selection: selectRadio,
      notInIds: "/[^\\w.-]/",
      escapesLabels: false,
      extraHtml,
    }),
    html_select_date: htmlSelectDate({
      ...options,
      castsToText: true,
      isExtended: true,
      spelledDate: (time, php) =>
        /^-\d+$/.test(time)
          ? callForText(php, "date", "Y-m-d", time)
          : /^\d{0,4}-\d{0,2}-\d{0,2}/.exec(time)?.[0],
    }),
    html_select_time: htmlSelectTime({ ...options, castsToText: true, warnsOfUnknown: true }),
    html_table: smartyTable(conventions),
    mailto: mailto(conventions, {
      ...SMARTY_MAILTO,
      escape: (text) => text,
      scripts: new Map([
        ["javascript", (link, php) => `<script type="text/javascript">${evalOfWrite(link, php)}</script>`],
        [
          "javascript_charcode",
          (link, php) =>
            `<script type="text/javascript" language="javascript">\n<!--\n{${writeCharCodes(link, php)}}\n//-->\n</script>\n`,
        ],
      ]),
    }),
    math: math(conventions, {
      functions: MATH_FUNCTIONS,
      names: SMARTY_NAMES,
      screen: (equation) => (/[`$]/.test(equation) ? undefined : equation),
      pastesOperands: false,
    }),
    popup: popup(conventions, { commands: (attributes) => attributes.others(), alwaysCloses: false }),
    popup_init: popupInit(conventions),
  }),
  ...unsupported({
    assign_debug_info: "the debug console",
    debug: "the debug console",
    fetch: "the network, or files outside the templates",
  }),
]);
