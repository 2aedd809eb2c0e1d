/** The names that an application's plugin cannot keep. */
import type { DialectName } from "../ast/index.ts";
import { PROFILES } from "../dialects/index.ts";
import { APPLICATION_TAGS } from "./application-tags.ts";
import { names, type PluginKind } from "./offered.ts";
import { supportBuiltins } from "./twin.ts";

/** PHP's lexer, which Fenom uses, reads these as tokens that Fenom does not take for words. */
const NOT_FENOM_WORDS = "callable finally fn readonly static";

/** Beyond the target's stock plugins. */
const SYNTAX: Partial<Record<DialectName, Readonly<Record<"modifier" | "tag", ReadonlySet<string>>>>> = {
  fenom: {
    modifier: names(NOT_FENOM_WORDS),
    tag: names(`${NOT_FENOM_WORDS} add autoescape block break case continue cycle default do else elseif escape
      extends filter for foreach foreachelse forelse if ignore import include insert macro parent paste raw set strip
      switch unset use var while`),
  },
  templatelite: {
    modifier: names(""),
    tag: names("break case continue for switch while"),
  },
  smarty2: { modifier: names(""), tag: names("break continue include_php") },
  smarty: {
    modifier: names("empty in in_array is_array isset json_encode mb_wordwrap raw substr"),
    tag: names(`append assign block block_child block_parent break call capture child continue debug else elseif eval
      extends fetch for foreach foreachelse forelse function html_image if include insert ldelim literal make_nocache
      nocache parent rdelim section sectionelse setfilter strip while`),
  },
};

/** Whether the target, or the support library on it, has a tag or a modifier of this name. */
export function isNameTaken(kind: PluginKind, name: string, from: DialectName, to: DialectName): boolean {
  const syntax = SYNTAX[to];
  if (!syntax || from === to) return false;
  const builtins = [PROFILES[to].builtins, supportBuiltins(from, to)];
  if (kind === "modifier")
    return syntax.modifier.has(name) || builtins.some(({ modifiers }) => modifiers.has(name));
  return (
    // Smarty finds its own tags in any letter case.
    syntax.tag.has(to === "smarty" ? name.toLowerCase() : name) ||
    Object.values<string>(APPLICATION_TAGS).includes(name) ||
    builtins.some(({ functions, blocks }) => functions.has(name) || blocks.has(name))
  );
}
