import type { ModifierPlugin } from "../dialects/plugin.ts";
import type { Profile } from "../dialects/profile.ts";
import { toArray, toBytes, toKey, toNumber } from "../php/convert.ts";
import { ENT_COMPAT, ENT_QUOTES, htmlspecialchars } from "../php/html.ts";
import { binary, concatenate, type PhpOperator, readIndex, unary } from "../php/operators.ts";
import { PhpError } from "../php/runtime.ts";
import { PhpArray, PhpObject } from "../php/value.ts";
import { exclusiveRange, inclusiveRange, section, sectionEnd } from "./loops.ts";

const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="] as const;

const RANGES: Partial<Record<Profile["name"], ModifierPlugin>> = { templatelite: exclusiveRange };

function operator(symbol: PhpOperator): ModifierPlugin {
  return ([left = null, right = null], { php }) => binary(symbol, left, right, php);
}

const compare: ModifierPlugin = ([left = null, given, right = null], { php }) => {
  const symbol = COMPARISONS.find((comparison) => comparison === (given === "<>" ? "!=" : given));
  if (symbol === undefined) throw new PhpError("legacy_compare: its first argument is not a comparison.");
  return binary(symbol, left, right, php);
};

const indexOrJoin: ModifierPlugin = ([left = null, right = null], { php }) =>
  left === null || left instanceof PhpArray ? readIndex(left, right, php) : concatenate(left, right, php);

function asArray({ semantics: { foreach } }: Profile): ModifierPlugin {
  return ([value = null], { php }) => {
    if (value instanceof PhpArray) return value;
    if (value instanceof PhpObject && value.iterate) {
      return PhpArray.of(Array.from(value.iterate(), ([key, item]) => [toKey(key, php), item]));
    }
    const isSkipped = (value instanceof PhpObject ? foreach.objects : foreach.scalars) === "never";
    return isSkipped ? new PhpArray() : toArray(value, php);
  };
}

function each({ semantics: { plugins } }: Profile): ModifierPlugin {
  return ([value = null, given = null, ...rest], host) => {
    const name = toBytes(given, host.php);
    if (!(value instanceof PhpArray) || plugins.arrayMapping === undefined) {
      return host.applyModifier(name, [value, ...rest]);
    }
    host.php.spend("steps", value.size);
    const takesWhole = plugins.arrayMapping === "whole";
    return PhpArray.of(
      Array.from(value.entries, ([key, item]) => [
        key,
        host.applyModifier(name, [takesWhole ? value : item, ...rest]),
      ]),
    );
  };
}

/** What the source says in syntax, and converted templates as modifiers. */
export function operatorModifiers(source: Profile): [string, ModifierPlugin][] {
  const modifiers = Object.entries<ModifierPlugin>({
    as_array: asArray(source),
    as_number: ([value = null], { php }) => toNumber(value, php),
    bit_and: operator("&"),
    bit_not: ([value = null], { php }) => unary("~", value, php),
    bit_or: operator("|"),
    bit_xor: operator("^"),
    for_range: RANGES[source.name] ?? inclusiveRange,
    index_or_join: indexOrJoin,
    legacy_compare: compare,
    legacy_divide: operator("/"),
    legacy_each: each(source),
    legacy_equals: operator("=="),
    legacy_index: ([container = null, key = null], { php }) => readIndex(container, key, php),
    legacy_modulo: operator("%"),
    section,
    section_end: sectionEnd,
    shift_left: operator("<<"),
    shift_right: operator(">>"),
  });
  const { autoEscape } = source.semantics;
  if (autoEscape === undefined) return modifiers;
  const flags = autoEscape.flags === "ENT_QUOTES" ? ENT_QUOTES : ENT_COMPAT;
  const escape: ModifierPlugin = ([value = null], { php }) =>
    htmlspecialchars(toBytes(value, php), php, { flags });
  return [...modifiers, ["html_escape", escape]];
}
