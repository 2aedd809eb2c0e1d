import type { DialectName } from "../ast/index.ts";

export type PluginKind = "modifier" | "function" | "block";

/** `call` is a PHP function, which the library offers as a modifier. */
export type SupportKind = PluginKind | "call";

export const names = (list: string): ReadonlySet<string> => new Set(list.match(/\w+/g));

const SHARED_MODIFIERS = `capitalize cat count_characters count_paragraphs count_sentences count_words date_format
  debug_print_var default escape indent lower regex_replace replace spacify string_format strip truncate upper`;

const SHARED_FUNCTIONS = `config_load counter cycle html_checkboxes html_options html_radios html_select_date
  html_select_time html_table mailto math`;

const CHANGED_SINCE_PHP_5 = names(`abs array_key_exists array_search ceil count date ereg ereg_replace eregi
  eregi_replace floor html_entity_decode htmlentities htmlspecialchars htmlspecialchars_decode implode in_array join
  json_encode max min number_format pow rawurlencode round sizeof split spliti sprintf sqrt str_repeat strftime
  stripos stristr strpos strrpos strstr strtotime substr vsprintf`);

/** What runtime/src/Source has of each engine, by the engine's own names. */
export const OFFERED: Readonly<Record<DialectName, Readonly<Record<SupportKind, ReadonlySet<string>>>>> = {
  templatelite: {
    modifier: names(`${SHARED_MODIFIERS} bbcode2html date`),
    function: names(`${SHARED_FUNCTIONS} html_hidden html_input html_textbox in_array popup popup_init`),
    block: names("strip textformat"),
    call: CHANGED_SINCE_PHP_5,
  },
  smarty2: {
    modifier: names(`${SHARED_MODIFIERS} nl2br strip_tags wordwrap`),
    function: names(`${SHARED_FUNCTIONS} popup popup_init`),
    block: names("textformat"),
    call: CHANGED_SINCE_PHP_5,
  },
  smarty: {
    modifier: names(`${SHARED_MODIFIERS} count explode from_charset implode join nl2br noprint
      number_format round split str_repeat strip_tags strlen to_charset unescape wordwrap`),
    function: names(SHARED_FUNCTIONS),
    block: names("textformat"),
    call: names(""),
  },
  fenom: {
    modifier:
      names(`date date_format e ematch ereplace escape esplit in iterable join length low lower match range
      replace split strip truncate unescape up upper`),
    function: names(""),
    block: names(""),
    call: names(""),
  },
};
