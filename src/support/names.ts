import type { DialectName } from "../ast/index.ts";
import { memoize } from "../memoize.ts";
import { names, OFFERED, type PluginKind, type SupportKind } from "./offered.ts";
import { goesToPhp5, PHP5_OFFERED, php5Name } from "./php5/names.ts";

/** The stock modifiers that share their name with a PHP function, which both targets would also answer to. */
const PHP_NAMES = `count date explode implode join nl2br number_format range round split str_repeat
  strip_tags strlen wordwrap`;

const FENOM_TAGS = names("cycle in_array strip");

const SMARTY_TAGS = names(`config_load counter cycle html_checkboxes html_options html_radios html_select_date
  html_select_time html_table in_array mailto math strip textformat`);

/** Of the names that the library offers, those that a target has built in or reads as a keyword. */
const TAKEN: Partial<Record<DialectName, Readonly<Record<PluginKind, ReadonlySet<string>>>>> = {
  fenom: {
    modifier: names(`${PHP_NAMES} ${[...OFFERED.fenom.modifier].join()}`),
    function: FENOM_TAGS,
    block: FENOM_TAGS,
  },
  smarty: {
    modifier: names(`${PHP_NAMES} ${[...OFFERED.smarty.modifier].join()} in`),
    function: SMARTY_TAGS,
    block: SMARTY_TAGS,
  },
};

/**
 * The name under which the bootstrap for `to` offers a stock plugin of `from`, or undefined if it does not.
 * A `modifier` is the stock one or else the PHP function, as on the engines; a `call` is always the PHP function.
 * Either is offered as a modifier.
 */
export function supportName(
  kind: SupportKind,
  name: string,
  from: DialectName,
  to: DialectName,
): string | undefined {
  if (goesToPhp5(from, to)) return php5Name(kind, name, from);
  const taken = TAKEN[to];
  const offered = OFFERED[from];
  if (taken === undefined) return undefined;
  if (kind === "call") {
    const lowerCase = name.toLowerCase();
    if (!offered.call.has(lowerCase)) return undefined;
    return offered.modifier.has(lowerCase) ? `legacy_php_${lowerCase}` : `legacy_${lowerCase}`;
  }
  if (offered[kind].has(name)) return taken[kind].has(name) ? `legacy_${name}` : name;
  return kind === "modifier" ? supportName("call", name, from, to) : undefined;
}

/** Everything of one kind that the bootstrap offers: the source's own name, and the name in converted templates. */
export const supportNames = memoize(
  (kind: SupportKind, from: DialectName, to: DialectName): ReadonlyMap<string, string> => {
    const offered = new Map<string, string>();
    for (const name of (goesToPhp5(from, to) ? PHP5_OFFERED : OFFERED)[from][kind]) {
      const converted = supportName(kind, name, from, to);
      if (converted !== undefined) offered.set(name, converted);
    }
    return offered;
  },
);
