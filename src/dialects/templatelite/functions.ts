import { toBool } from "../../php/convert.ts";
import { PhpArray, type Value } from "../../php/value.ts";
import type { FunctionPlugin } from "../plugin.ts";
import type { Attributes } from "../stock/attributes.ts";
import { assignTo, extraHtml, unsupported } from "../stock/conventions.ts";
import { counterNamed, takeCount } from "../stock/counter.ts";
import { cycle } from "../stock/cycle.ts";
import { evalFunction } from "../stock/eval.ts";
import { selectLoosely } from "../stock/html-choices.ts";
import { htmlOptions, type OptionRules } from "../stock/html-options.ts";
import { htmlSelectDate } from "../stock/html-select-date.ts";
import { htmlSelectTime } from "../stock/html-select-time.ts";
import { evalOfWrite, mailto } from "../stock/mailto.ts";
import { math, MATH_FUNCTIONS } from "../stock/math.ts";
import { call } from "../stock/php-calls.ts";
import { popup, popupInit } from "../stock/popup.ts";
import { configLoad } from "./config.ts";
import { conventions } from "./conventions.ts";
import { htmlCheckbox, htmlHidden, htmlInput, htmlRadio, htmlTable, htmlTextbox } from "./html.ts";

const createLastCall = (): { name: Value; target: Value } => ({ name: "default", target: "" });

/** The engine keeps `name` and `assign` in static variables, so they stick to later calls of any counter. */
const counter: FunctionPlugin = (attributes, host) => {
  const last = host.state(createLastCall);
  const name = attributes.get("name");
  const target = attributes.get("assign");
  if (name !== undefined) last.name = name ?? attributes.get("id") ?? "default";
  if (target !== undefined) last.target = target;

  const state = counterNamed(last.name, host);
  state.count = attributes.get("start") ?? state.count;
  if (!toBool(state.skip)) state.skip = 1;
  const count = takeCount(state, attributes, conventions.same, host.php);
  if (!toBool(last.target)) return toBool(attributes.get("print") ?? true) ? count : null;
  assignTo(last.target, count, host);
  return null;
};

const inArray: FunctionPlugin = (attributes, { php }) => {
  const array = attributes.get("array");
  const isFound =
    array instanceof PhpArray && toBool(call(php, "in_array", attributes.get("match") ?? null, array));
  return isFound ? (attributes.get("returnvalue") ?? null) : null;
};

/** Picks attributes in a fixed order: those that are not empty, and those marked `?` that are not null. */
function inOrder(names: string): (attributes: Attributes) => [string, Value][] {
  return (attributes) =>
    names.split(" ").flatMap((entry): [string, Value][] => {
      const name = entry.replace("?", "");
      const value = attributes.value(name) ?? null;
      return (name === entry ? toBool(value) : value !== null) ? [[name, value]] : [];
    });
}

const POPUP_COMMANDS =
  "sticky caption fgcolor bgcolor textcolor capcolor closecolor textfont captionfont closefont textsize " +
  "captionsize closesize width height left right center above below border? offsetx? offsety? fgbackground " +
  "bgbackground closetext noclose status autostatus autostatuscap inarray? caparray? capicon snapx snapy fixx? " +
  "fixy? background padx pady fullhtml frame timeout? function delay? hauto vauto";

const options: OptionRules = { conventions, selection: selectLoosely, hasLabels: true };

export const functions = new Map<string, FunctionPlugin>([
  ...Object.entries<FunctionPlugin>({
    config_load: configLoad,
    counter,
    cycle: cycle(conventions, { remembersDelimiter: false, takesNullValues: true }),
    // It compiles its text as a file, which starts with a line break.
    eval: evalFunction(conventions, "\n"),
    html_checkboxes: htmlCheckbox,
    html_hidden: htmlHidden,
    html_input: htmlInput,
    html_options: htmlOptions({
      ...options,
      decoratesOptions: false,
      escapesName: true,
      printsEmptySelect: true,
      extraHtml,
    }),
    html_radios: htmlRadio,
    html_select_date: htmlSelectDate({
      ...options,
      castsToText: false,
      isExtended: false,
      spelledDate: (time) => (/^\d{4}-\d\d-\d\d$/.test(time) ? time : undefined),
    }),
    html_select_time: htmlSelectTime({ ...options, castsToText: false, warnsOfUnknown: false }),
    html_table: htmlTable,
    html_textbox: htmlTextbox,
    in_array: inArray,
    mailto: mailto(conventions, {
      headers: inOrder("cc bcc subject newsgroups followupto"),
      keptInRecipients: /%40/g,
      text: (attributes) => (attributes.flag("text") ? attributes.value("text") : undefined),
      extra: (attributes) => attributes.filledText("extra"),
      escape: (text) => text,
      hexScheme: "mailto:",
      scripts: new Map([
        [
          "javascript",
          (link, php) =>
            `<script type="text/javascript" language="javascript">${evalOfWrite(link, php)}</script>`,
        ],
      ]),
    }),
    math: math(conventions, {
      functions: MATH_FUNCTIONS,
      names: /([a-zA-Z]\w*)/g,
      screen: (equation) => equation,
      pastesOperands: true,
    }),
    popup: popup(conventions, { commands: inOrder(POPUP_COMMANDS), alwaysCloses: true }),
    popup_init: popupInit(conventions),
  }),
  ...unsupported({
    db_function_call: "a database",
    db_result_call: "a database",
    debug: "the debug console",
    html_image: "image files",
    resize_image: "image files",
    tplheader: "the time at which the engine compiled the template",
  }),
]);
