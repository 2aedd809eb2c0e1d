import { attributeOf, wordOf } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type { DialectName, Expression, Modifier, Statement, Tag } from "../../src/ast/index.ts";
import { textToBytes } from "../../src/php/bytes.ts";
import { supportName } from "../../src/support/names.ts";
import type { Conversion } from "../codemod.ts";
import { callPhp, integerOf } from "../forms.ts";
import { refuse } from "../statements/refusals.ts";
import { olderCall } from "./older-functions.ts";

/** Gives `undefined` where these arguments need the support library. */
type Form = (node: Modifier, conversion: Conversion) => Expression | undefined;

const named =
  (name: string): Form =>
  (node) => ({ ...node, name });

const phpFunction =
  (name: string): Form =>
  (node, conversion) =>
    olderCall({ ...node, name }, conversion);

/** The three engines cut alike, unless the suffix is longer than the length or the cut is in the middle. */
const byteTruncate: Form = (node) => {
  const [length = build.number(80), suffix = build.string("..."), , inMiddle] = node.args;
  const fits = suffix.type === "String" && textToBytes(suffix.value).length <= (integerOf(length) ?? -1);
  return fits && !inMiddle ? node : undefined;
};

const smartyEscape: Form = (node) => {
  const [type = build.string("html"), charset, encodesTwice] = node.args;
  if (encodesTwice || (charset && wordOf(charset)?.toUpperCase() !== "UTF-8")) return undefined;
  if (wordOf(type) === "html" || wordOf(type) === "force") return { ...node, args: [] };
  if (wordOf(type) === "htmlall") return { ...node, args: [type, build.string("UTF-8")] };
  return ["quotes", "mail"].includes(wordOf(type) ?? "") ? { ...node, args: [type] } : undefined;
};

/** Fenom leaves `'` alone, as PHP 5 does by default. */
const FENOM_ESCAPES = new Map([
  ["html", "htmlspecialchars"],
  ["url", "urlencode"],
]);

const fenomEscape: Form = (node, conversion) => {
  const [type = build.string("html"), charset] = node.args;
  const plain = charset ? undefined : FENOM_ESCAPES.get(wordOf(type) ?? "");
  const offered = plain ? undefined : conversion.supportName("modifier", "escape", node);
  // Without the library, the engine's `escape` would let a type that it does not know pass unescaped.
  return offered ? { ...node, name: offered } : { ...node, name: plain ?? "htmlspecialchars", args: [] };
};

/** For each source, its stock modifiers that both older engines, or PHP 5, can say without help. */
const FORMS: Readonly<Record<DialectName, ReadonlyMap<string, Form>>> = {
  templatelite: new Map([["truncate", byteTruncate]]),
  smarty2: new Map(
    Object.entries<Form>({
      truncate: byteTruncate,
      wordwrap: (node) => (node.args.length > 0 ? node : undefined),
    }),
  ),
  smarty: new Map(
    Object.entries<Form>({
      cat: (node) => (node.args.length === 1 ? node : build.concat(node.input, ...node.args)),
      count: named("count"),
      default: (node) =>
        node.args.length < 2
          ? node
          : node.args.reduce((value, next) => build.modifier(value, "default", next), node.input),
      empty: ({ input }) => ({ type: "IsEmpty", operand: input }),
      escape: smartyEscape,
      explode: phpFunction("explode"),
      isset: ({ input, args }) => ({ type: "IsSet", operands: [input, ...args] }),
      join: named("implode"),
      nl2br: (node) => (node.args.length === 0 ? node : undefined),
      noprint: ({ input }) => build.modifier(build.string(""), "sprintf", input),
      number_format: phpFunction("number_format"),
      raw: ({ input }) => input,
      regex_replace: ({ input, args: [pattern, replacement, limit] }) =>
        pattern && replacement && limit && callPhp("preg_replace", pattern, replacement, input, limit),
      replace: named("replace"),
      round: phpFunction("round"),
      split: ({ input, args: [separator, ...limit] }) =>
        separator && callPhp("explode", separator, input, ...limit),
      str_repeat: phpFunction("str_repeat"),
      strlen: phpFunction("strlen"),
    }),
  ),
  fenom: new Map(
    Object.entries<Form>({
      e: fenomEscape,
      ereplace: named("regex_replace"),
      escape: fenomEscape,
      replace: named("replace"),
    }),
  ),
};

/** A stock modifier in the words of an engine on PHP 5, if those say the same. */
export function olderModifier(node: Modifier, conversion: Conversion): Expression | undefined {
  const { source, target } = conversion;
  if (target.php !== 5) return undefined;
  const form = FORMS[source.name].get(node.name)?.(node, conversion);
  const isMissing =
    !form &&
    !target.builtins.modifiers.has(node.name) &&
    !source.features.modifierMeanings.has(node.name) &&
    supportName("modifier", node.name, source.name, target.name) === undefined;
  if (isMissing) conversion.refuse(node);
  return isMissing ? node : form;
}

/** Template Lite pastes operands into the equation, where `a-b` with a negative `b` would become `1--2`. */
function withSafeMinus(tag: Tag): Tag {
  const equation = attributeOf(tag, "equation");
  if (equation?.type !== "String") return tag;
  const value = { ...equation, value: equation.value.replace(/-(?=[a-z_]\w*\b(?!\())/gi, "- ") };
  return {
    ...tag,
    attributes: tag.attributes.map((each) => (each.value === equation ? { ...each, value } : each)),
  };
}

/** A stock tag for an engine on PHP 5, if that engine's own does the same or nothing there can. */
export function olderTag(tag: Tag, conversion: Conversion): Statement | undefined {
  const { source, target } = conversion;
  if (target.php !== 5) return undefined;
  // The text that it is given is in the old dialect.
  if (tag.name === "eval") return refuse(tag, tag, conversion);
  if (tag.name === "math") return withSafeMinus(tag);
  const isPlainLink = tag.attributes.every(({ name }) => name === "address" || name === "text");
  if (tag.name === "mailto" && isPlainLink && source.php === 5) return tag;
  const kind = tag.body ? "block" : "function";
  const isMissing = !(tag.body ? target.builtins.blocks : target.builtins.functions).has(tag.name);
  return isMissing && conversion.supportName(kind, tag.name, tag) === undefined
    ? refuse(tag, tag, conversion)
    : undefined;
}
