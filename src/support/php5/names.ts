import type { DialectName } from "../../ast/index.ts";
import { PROFILES } from "../../dialects/index.ts";
import { isPhpFunction } from "../../php/functions/index.ts";
import { names, type SupportKind } from "../offered.ts";

/** Whether the templates go to an engine on PHP 5, which gets the library in runtime/php5. */
export function goesToPhp5(from: DialectName, to: DialectName): boolean {
  return from !== to && PROFILES[to].php === 5;
}

/** What Template Lite does before a `{php}` block, if `php_extract_vars` is on. */
export const EXTRACTION = "extract($this->_vars, EXTR_REFS); ";

const OPERATORS = `bit_and bit_not bit_or bit_xor call_method divided_by get_property item list_of minus modulo plus
  record_of shift_left shift_right times with_item with_next as_array`;

const PHP_8_OPERATORS = "handed_back item_from_end legacy_compare legacy_equals";

/** The library's own modifiers, for what each source says in syntax. */
export const PHP5_HELPERS: Readonly<Record<DialectName, ReadonlySet<string>>> = {
  templatelite: names(`${OPERATORS} for_range index_or_join legacy_each`),
  smarty2: names(`${OPERATORS} legacy_each`),
  smarty: names(`${OPERATORS} ${PHP_8_OPERATORS} for_range`),
  fenom: names(`${OPERATORS} ${PHP_8_OPERATORS}`),
};

const PHP_8_FUNCTIONS = names(`array_column array_key_first array_key_last boolval in_array intdiv is_iterable
  lcfirst number_format rawurlencode round str_contains str_ends_with str_starts_with`);

const SMARTY_MODIFIERS = "capitalize date_format string_format strip_tags truncate wordwrap";
const SHARED_FUNCTIONS = "config_load counter html_checkboxes html_options html_radios";

/** What the library has of each engine, by the engine's own names. */
export const PHP5_OFFERED: Readonly<Record<DialectName, Readonly<Record<SupportKind, ReadonlySet<string>>>>> =
  {
    templatelite: {
      modifier: names("capitalize date date_format string_format truncate"),
      function: names(`${SHARED_FUNCTIONS} html_hidden html_input html_textbox in_array`),
      block: names("strip textformat"),
      call: names(""),
    },
    smarty2: {
      modifier: names(SMARTY_MODIFIERS),
      function: names(SHARED_FUNCTIONS),
      block: names("textformat"),
      call: names(""),
    },
    smarty: {
      modifier:
        names(`${SMARTY_MODIFIERS} count_characters count_sentences count_words escape lower spacify strip
      unescape upper`),
      function: names(SHARED_FUNCTIONS),
      block: names("textformat"),
      call: PHP_8_FUNCTIONS,
    },
    fenom: {
      modifier: names(`date date_format ematch escape esplit in iterable join length match range split strip
      truncate unescape`),
      function: names(""),
      block: names(""),
      call: PHP_8_FUNCTIONS,
    },
  };

/** The name in converted templates. It has a prefix if PHP 5 or either of its engines has taken the plain one. */
export function php5Name(kind: SupportKind, name: string, from: DialectName): string | undefined {
  const own = kind === "call" ? name.toLowerCase() : name;
  if (!PHP5_OFFERED[from][kind].has(own))
    return kind === "modifier" ? php5Name("call", name, from) : undefined;
  const isTaken =
    kind === "function" || kind === "block"
      ? kind === "block" || names(SHARED_FUNCTIONS).has(own)
      : isPhpFunction(own, 5) ||
        [PROFILES.templatelite, PROFILES.smarty2].some(({ builtins }) => builtins.modifiers.has(own));
  return isTaken ? `legacy_${own}` : own;
}
