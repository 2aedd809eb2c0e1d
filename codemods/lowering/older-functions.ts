import { NUMBER, ZERO } from "../../src/analysis/kinds.ts";
import { argumentsOf } from "../../src/analysis/uses.ts";
import { wordOf } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type { Call, Expression, Modifier } from "../../src/ast/index.ts";
import type { Conversion } from "../codemod.ts";
import { callPhp } from "../forms.ts";

const [QUOTES, UTF_8] = [build.constant("ENT_QUOTES"), build.string("UTF-8")];
const ALL = build.constant("PHP_INT_MAX");
const START = build.number(0);
const SEARCHES = /^str(?:r?i?pos|i?str|r?chr)$/;

/** PHP 8's defaults for the last parameters, where PHP 5.2 has others: it leaves `'` alone, and reads Latin-1. */
const DEFAULTS = new Map<string, readonly (Expression | undefined)[]>(
  Object.entries({
    html_entity_decode: [undefined, QUOTES, UTF_8],
    htmlentities: [undefined, QUOTES, UTF_8],
    htmlspecialchars_decode: [undefined, QUOTES],
    iconv_strlen: [undefined, UTF_8],
    mb_convert_case: [undefined, undefined, UTF_8],
    mb_strimwidth: [undefined, undefined, undefined, build.string(""), UTF_8],
    mb_stripos: [undefined, undefined, START, UTF_8],
    mb_strlen: [undefined, UTF_8],
    mb_strpos: [undefined, undefined, START, UTF_8],
    mb_strrpos: [undefined, undefined, START, UTF_8],
    mb_strtolower: [undefined, UTF_8],
    mb_strtoupper: [undefined, UTF_8],
    mb_strwidth: [undefined, UTF_8],
    mb_substr: [undefined, undefined, ALL, UTF_8],
  }),
);

/** Whether PHP 5's own function will do here, although the support library has PHP 8's. */
function agreesHere(name: string, args: readonly Expression[], { values }: Conversion): boolean {
  const [first, second, third] = args;
  if (name === "round") return !second;
  // PHP 5 takes 0 for equal to any word.
  return (
    name === "in_array" && first !== undefined && (third !== undefined || !(values.kindsOf(first) & ZERO))
  );
}

/** The text is UTF-8 or the old page showed nothing of it, and `htmlspecialchars` treats that as it does Latin-1. */
function plainEscape([text, flags, charset, encodesTwice]: readonly Expression[]): Expression | undefined {
  if (!text || encodesTwice || (charset && wordOf(charset)?.toUpperCase() !== "UTF-8")) return undefined;
  const quotes = flags?.type === "Constant" ? flags.name : flags ? undefined : "ENT_QUOTES";
  if (quotes === "ENT_COMPAT") return build.modifier(text, "htmlspecialchars");
  return quotes === "ENT_QUOTES" ? build.modifier(text, "escape") : undefined;
}

/** A call of one of PHP 8's functions, for an engine on PHP 5. */
export function olderCall(node: Call | Modifier, conversion: Conversion): Expression {
  const name = node.name.toLowerCase();
  const given = argumentsOf(node);
  const escaped = name === "htmlspecialchars" ? plainEscape(given) : undefined;
  if (escaped) return escaped;
  const defaults = DEFAULTS.get(name) ?? [];
  const args = Array.from({ length: Math.max(given.length, defaults.length) }, (_, at) => {
    const argument = given[at];
    // PHP 5 reads a number that is looked for in a text as the code of a character.
    if (at === 1 && argument && SEARCHES.test(name) && conversion.values.kindsOf(argument) & NUMBER)
      return build.modifier(argument, "strval");
    return (argument?.type === "Null" ? undefined : argument) ?? defaults[at] ?? build.nullValue();
  });
  const [input, ...rest] = args;
  const offered = agreesHere(name, args, conversion) ? undefined : conversion.supportName("call", name, node);
  if (input && offered !== undefined) return build.modifier(input, offered, ...rest);
  const isHidden = conversion.target.builtins.modifiers.has(name);
  return node.type === "Modifier" && input && !isHidden
    ? build.modifier(input, name, ...rest)
    : callPhp(name, ...args);
}
