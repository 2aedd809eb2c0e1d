import type { Contains, Expression, StringLiteral } from "../../ast/index.ts";
import {
  misreadByEngine,
  refusedByEngine,
  surprisingMeaning,
} from "../../diagnostics/catalogue/engine-defects.ts";
import type { Range } from "../../diagnostics/position.ts";
import type { Context } from "../context.ts";
import * as nodes from "../nodes.ts";
import { beforeLooseWord } from "../operators.ts";
import { doubleQuoted, unwrapLoneValue } from "../strings.ts";
import { type Suffix, isStored } from "./chain.ts";

export { chain } from "./chain.ts";

export const LOOSE_WORDS = /^(?:and|or|xor)$/i;

export const LOOP_PROPERTIES = ["index", "first", "last"];

/** PHP's keywords that Fenom's tokenizer does not count as words. */
const UNKNOWN_KEYWORDS = /^(?:static|fn|callable|readonly|finally)$/i;

const AMONG = new Map<string, Contains["among"]>([
  ["list", "values"],
  ["keys", "keys"],
  ["string", "string"],
  ["auto", "any"],
]);

const from = (first: Expression, end: number): Range => ({ start: nodes.outerRange(first).start, end });

function isSet(operand: Expression, spelling: string, range: Range): Expression {
  return { type: "IsSet", operands: [operand], spelling, range };
}

export function fallback(sign: string, spelling: string, other: Expression): Suffix {
  const when = sign === "?" ? "empty" : "unset";
  return {
    kind: "choice",
    apply: (value) => ({
      type: "Fallback",
      when,
      value,
      fallback: other,
      spelling,
      range: nodes.spanning(value, other),
    }),
  };
}

export function ternary(
  context: Context,
  sign: string,
  consequent: Expression,
  alternate: Expression,
): Suffix {
  return {
    kind: "choice",
    apply(term) {
      const test = sign === "?" ? term : isSet(term, "!", nodes.outerRange(term));
      // On a variable it compiles to `empty($a) ? alternate : consequent`, so the other branch comes last.
      const isSwapped = sign === "?" && isStored(term) && !context.options.forceVerify;
      const range = nodes.spanning(term, alternate);
      const whole = beforeLooseWord(isSwapped ? consequent : alternate, LOOSE_WORDS, (first) => ({
        type: "Conditional",
        test,
        consequent: isSwapped ? first : consequent,
        alternate: isSwapped ? alternate : first,
        spelling: sign,
        range: isSwapped ? range : nodes.spanning(term, first),
      }));
      // Fenom puts parentheses around all of it.
      return whole.type === "Binary" ? nodes.parenthesized({ ...whole, range }, range) : whole;
    },
  };
}

/** `$a?` and `$a!`. On anything but a plain variable, `?` gives the value itself. */
export function check(context: Context, sign: string, end: number): Suffix {
  return {
    kind: "check",
    apply(operand) {
      const range = from(operand, end);
      if (sign === "!") return isSet(operand, sign, range);
      if (!isStored(operand) || context.options.forceVerify) return nodes.parenthesized(operand, range);
      return nodes.not({ type: "IsEmpty", operand, spelling: sign, range }, sign, range);
    },
  };
}

export function joined(context: Context, parts: readonly Expression[]): Suffix {
  return {
    kind: "closed",
    apply(first) {
      if (first.type === "Number" && !first.parenthesized && /^-?\d+$/.test(first.literal))
        context.defect(refusedByEngine, first.range, "an integer before `~`");
      return nodes.concat([first, ...parts], "~", nodes.spanning(first, parts.at(-1) ?? first));
    },
  };
}

export function test(context: Context, name: string | Expression, negated: boolean, words: Range): Suffix {
  if (name === "callable") context.defect(refusedByEngine, words, "`is callable`");
  return {
    kind: "closed",
    apply(subject) {
      const range = from(subject, words.end);
      if (typeof name !== "string")
        return {
          type: "Binary",
          operator: negated ? "!==" : "===",
          left: subject,
          right: name,
          spelling: "is",
          range,
        };
      if (name !== "set" && name !== "empty") return { type: "Test", subject, name, negated, range };
      const plain: Expression =
        name === "set"
          ? isSet(subject, "is", range)
          : { type: "IsEmpty", operand: subject, spelling: "is", range };
      return negated ? nodes.not(plain, "is", range) : plain;
    },
  };
}

export function contains(
  context: Context,
  haystack: Expression,
  word: string | null,
  negated: boolean,
): Suffix {
  const isText = haystack.spelling === '"' || haystack.spelling === "'";
  const implied = haystack.type === "Array" ? "values" : isText ? "string" : "any";
  const among = word === null ? implied : AMONG.get(word);
  if (!among || (implied !== "any" && isText !== (among === "string")))
    return context.refuse(haystack.range, `\`in ${word}\` cannot look in this`);
  return {
    kind: "closed",
    apply: (needle) => ({
      type: "Contains",
      needle,
      haystack,
      among,
      negated,
      range: nodes.spanning(needle, haystack),
    }),
  };
}

export function range(first: Expression, last: Expression): Expression {
  return { type: "NumberRange", from: first, to: last, range: nodes.spanning(first, last) };
}

export function modified(
  context: Context,
  value: Expression,
  calls: readonly nodes.ModifierCall[],
): Expression {
  if (calls.length > 0 && value.type === "Unary" && value.operator === "!" && !value.parenthesized)
    context.report(surprisingMeaning, value.range, "applies `!` before the modifier");
  return nodes.modified(value, calls);
}

export function keyword(context: Context, word: string, at: Range): Expression | undefined {
  if (word !== word.toLowerCase() && word !== word.toUpperCase())
    context.defect(refusedByEngine, at, `\`${word}\``);
  return nodes.keyword(word, at);
}

/** The manual has an octal number end at its first wrong digit, as PHP 5 did. */
export function number(context: Context, literal: string, at: Range): Expression {
  const octal = /^(0[0-7]*)[89]\d*$/.exec(literal)?.[1];
  if (octal !== undefined) context.defect(refusedByEngine, at, "an 8 or a 9 in an octal number");
  return nodes.number(octal ?? literal.replaceAll("_", ""), at);
}

export function dotKey(context: Context, key: StringLiteral): Expression {
  if (UNKNOWN_KEYWORDS.test(key.value))
    context.defect(refusedByEngine, key.range, `\`${key.value}\` after a dot`);
  return key;
}

export function loopProperty(context: Context, name: string, property: string, at: Range): Expression {
  if (!LOOP_PROPERTIES.includes(property)) context.refuse(at, `A loop has no property \`${property}\``);
  if (!context.isWithin("foreach")) context.refuse(at, `\`@${property}\` stands in no \`{foreach}\``);
  return nodes.loopProperty("innermost", name, property, "@", at);
}

export function accessor(context: Context, head: Expression, steps: readonly nodes.Step[]): Expression {
  const [first, ...rest] = steps;
  if (head.type !== "Reserved" || head.name !== "tpl" || first?.key?.type !== "String")
    return nodes.path(head, steps);
  const whole = from(head, first.range.end);
  if (first.key.value === "name") return nodes.path(nodes.reserved("template", whole), rest);
  if (first.key.value !== "schema") return nodes.path(head, steps);
  context.defect(refusedByEngine, whole, "`$.tpl.schema`");
  return nodes.path(head, [{ ...first, key: { ...first.key, value: "scm" } }, ...rest]);
}

/** `"$a"` is not made a string, though `"{$a}"` is. */
export function quoted(context: Context, parts: readonly Expression[], at: Range): Expression {
  const value = doubleQuoted(parts, at);
  const isLoneVariable = context.source[at.start + 1] === "$" && parts[0]?.type === "Variable";
  if (/\{\$[^"}]*"\{\$/.test(context.source.slice(at.start, at.end)) && parts.length > 0)
    context.defect(misreadByEngine, at, "ends the tag at a `}` in quotes that stand in other quotes");
  return isLoneVariable ? unwrapLoneValue(value) : value;
}
