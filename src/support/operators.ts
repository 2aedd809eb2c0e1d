import type { ModifierPlugin } from "../dialects/plugin.ts";
import type { Profile } from "../dialects/profile.ts";
import { toArray, toBytes, toKey, toNumber, typeName } from "../php/convert.ts";
import { callPhp } from "../php/functions/index.ts";
import { ENT_COMPAT, ENT_QUOTES, htmlspecialchars } from "../php/html.ts";
import { binary, concatenate, type PhpOperator, readIndex, unary } from "../php/operators.ts";
import { PhpError, UnsupportedError } from "../php/runtime.ts";
import { PhpArray, PhpObject } from "../php/value.ts";
import { exclusiveRange, inclusiveRange, section, sectionEnd, sectionIndexes } from "./loops.ts";
import { changedBy } from "./references.ts";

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
  left === null || left === false || left instanceof PhpArray
    ? readIndex(left, right, php)
    : concatenate(left, right, php);

const getProperty: ModifierPlugin = ([object = null, name = null], { php }) =>
  object instanceof PhpObject ? (object.properties.get(toBytes(name, php)) ?? null) : null;

const callMethod: ModifierPlugin = ([object = null, given = null, ...args], { php }) => {
  const name = toBytes(given, php);
  if (!(object instanceof PhpObject))
    throw new PhpError(`Call to a member function ${name}() on ${typeName(object)}`);
  const method = object.methods.get(name.toLowerCase());
  if (!method) throw new UnsupportedError(`the method ${name}`);
  return method(args);
};

/** A PHP function that one of Smarty's modifiers hides. */
function hidden(name: string): ModifierPlugin {
  return ([text = null, ...rest], { php }) => callPhp(name, [toBytes(text, php), ...rest], php);
}

/** A PHP function that wants a variable, made to work on a copy of any value. */
function byValue(name: string, withoutArray: false | null): [string, ModifierPlugin] {
  return [
    `legacy_${name}`,
    (args, { php }) => (args[0] instanceof PhpArray ? callPhp(name, args, php) : withoutArray),
  ];
}

const BY_VALUE = Object.fromEntries([
  ...["end", "next", "prev", "reset", "array_push", "array_unshift"].map((name) => byValue(name, false)),
  ...["array_pop", "array_shift", "array_splice"].map((name) => byValue(name, null)),
]);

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
    call_method: callMethod,
    changed_by: changedBy,
    for_range: RANGES[source.name] ?? inclusiveRange,
    get_property: getProperty,
    index_or_join: indexOrJoin,
    legacy_compare: compare,
    legacy_divide: operator("/"),
    legacy_each: each(source),
    legacy_equals: operator("=="),
    legacy_modulo: operator("%"),
    php_strip_tags: hidden("strip_tags"),
    php_wordwrap: hidden("wordwrap"),
    section,
    section_end: sectionEnd,
    section_indexes: sectionIndexes,
    shift_left: operator("<<"),
    shift_right: operator(">>"),
    ...BY_VALUE,
  });
  const { autoEscape } = source.semantics;
  if (autoEscape === undefined) return modifiers;
  const flags = autoEscape.flags === "ENT_QUOTES" ? ENT_QUOTES : ENT_COMPAT;
  const escape: ModifierPlugin = ([value = null], { php }) =>
    htmlspecialchars(toBytes(value, php), php, { flags });
  return [...modifiers, ["html_escape", escape]];
}
