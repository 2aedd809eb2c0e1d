import { SIGNATURES } from "../../src/analysis/signatures.ts";
import * as build from "../../src/ast/build.ts";
import type { ArrayLiteral, Binary, Call, Expression, Modifier } from "../../src/ast/index.ts";
import { PHP_FUNCTIONS } from "../../src/php/functions/index.ts";
import type { Conversion } from "../codemod.ts";
import { integerOf, isRepeatable } from "../forms.ts";
import { NoPlainForm } from "./lacks.ts";

const ARITHMETIC = new Map([
  ["+", "plus"],
  ["-", "minus"],
  ["*", "times"],
  ["/", "divided_by"],
  ["%", "modulo"],
]);

const OPERATOR_HELPERS = new Map([
  ...ARITHMETIC,
  ["&", "bit_and"],
  ["|", "bit_or"],
  ["^", "bit_xor"],
  ["<<", "shift_left"],
  [">>", "shift_right"],
]);

const TAKE_NUMBERS = new Set([...ARITHMETIC.values(), "shift_left", "shift_right"]);
const TAKE_TEXT = new Set(["sprintf", "string_format", "intval", "floatval", "strval", "rawurlencode", "in"]);

/** Whether the modifier reads this operand as text or as a number, so that quotes around a number change nothing. */
export function takesScalar(name: string, at: number): boolean {
  if (TAKE_NUMBERS.has(name) || name === "legacy_range" || (name === "for_range" && at === 0)) return true;
  const plain = name.replace(/^legacy_/, "");
  const use = SIGNATURES.get(plain)?.[at];
  if (use !== undefined) return use === "text" || use === "number" || use === "date";
  const type = PHP_FUNCTIONS.get(plain)?.parameters[at];
  return type === "string" || type === "int" || type === "float" || (at === 0 && TAKE_TEXT.has(plain));
}

const GIVE_ARRAYS = new Set(
  "as_array for_range legacy_range legacy_split esplit list_of record_of with_item with_next".split(" "),
);

export function givesArray(node: Expression): boolean {
  return node.type === "Modifier" && GIVE_ARRAYS.has(node.name);
}

export function helper(
  conversion: Conversion,
  node: Expression,
  name: string,
  ...operands: Expression[]
): Modifier {
  const [input = build.string(""), ...args] = operands;
  if (!conversion.hasSupport) throw new NoPlainForm(node);
  return build.modifier(input, name, ...args);
}

/** Only a chain's start can be complex, and it reads best as a variable. `+` on two arrays must keep its order. */
function turnsRound({ left, operator, right }: Binary): boolean {
  if (left.type === "Number") return right.type !== "Number" && (operator === "+" || operator === "*");
  const isComplex = (node: Expression): boolean => node.type === "Binary" || node.type === "Modifier";
  return operator === "*" && isRepeatable(left) && !isComplex(left) && isComplex(right);
}

function operatorAsModifier(node: Binary, conversion: Conversion): Modifier {
  const { left, operator, right } = node;
  const name = OPERATOR_HELPERS.get(operator);
  if (name === undefined) throw new NoPlainForm(node);
  const [input, argument] = turnsRound(node) ? [right, left] : [left, right];
  // Smarty 2 could write `$a+$b|times:2`, which reads as if the modifier took `$b` alone.
  return helper(
    conversion,
    node,
    name,
    input.type === "Binary" && OPERATOR_HELPERS.has(input.operator)
      ? operatorAsModifier(input, conversion)
      : input,
    argument,
  );
}

function arrayAsModifier(node: ArrayLiteral, conversion: Conversion): Modifier {
  const [first] = node.items;
  const changeAt = node.items.findIndex(({ key }) => !key !== !first?.key);
  const alike = changeAt < 0 ? node.items : node.items.slice(0, changeAt);
  const operands = (items: ArrayLiteral["items"]): Expression[] =>
    items.flatMap(({ key, value }) => (key ? [key, value] : value));
  return node.items
    .slice(alike.length)
    .reduce(
      (array, item) => build.modifier(array, item.key ? "with_item" : "with_next", ...operands([item])),
      helper(conversion, node, first?.key ? "record_of" : "list_of", build.string(""), ...operands(alike)),
    );
}

function callAsModifier(node: Call, { target }: Conversion): Expression {
  const [input, ...args] = node.args;
  if (!/^\w+$/.test(node.name)) throw new NoPlainForm(node);
  if (node.name === "time" && !input) return build.reserved("now");
  const isHidden =
    target.builtins.modifiers.has(node.name) && target.features.modifierMeanings.get(node.name) !== node.name;
  return input && !isHidden
    ? build.modifier(input, node.name, ...args)
    : build.modifier(build.string(node.name), "call_user_func", ...node.args);
}

/** The same value with a modifier in place of the outermost operator, call, key or member. */
export function asModifier(node: Expression, conversion: Conversion): Expression {
  switch (node.type) {
    case "Binary":
      return operatorAsModifier(node, conversion);
    case "Unary":
      if (node.operator === "~") return helper(conversion, node, "bit_not", node.operand);
      return helper(conversion, node, "times", node.operand, build.number(node.operator === "-" ? -1 : 1));
    case "Index":
      if (!node.key) throw new NoPlainForm(node);
      // Only PHP 8 counts a negative offset of a text from its end.
      return conversion.source.php === 8 && (integerOf(node.key) ?? 0) < 0
        ? helper(conversion, node, "item_from_end", node.object, node.key)
        : helper(conversion, node, "item", node.object, node.key);
    case "Property":
      return helper(conversion, node, "get_property", node.object, node.name);
    case "MethodCall":
      return helper(conversion, node, "call_method", node.object, node.name, ...node.args);
    case "Call":
      return callAsModifier(node, conversion);
    case "Array":
      return arrayAsModifier(node, conversion);
    case "NumberRange":
      return helper(conversion, node, "legacy_range", node.from, node.to);
    case "Number":
      if (!/^-?[\d.]+e[-+]?\d+$/i.test(node.literal)) throw new NoPlainForm(node);
      return build.modifier(build.string(node.literal), "floatval");
    case "Constant":
      // PHP 5.2 has no namespaces.
      if (node.name.includes("\\")) throw new NoPlainForm(node);
      return build.modifier(build.string(node.name), "constant");
    case "Cast":
      if (node.to === "array") return helper(conversion, node, "as_array", node.operand);
      if (node.to === "object") throw new NoPlainForm(node);
      if (node.to === "bool") return build.not(build.not(node.operand));
      return build.modifier(node.operand, node.to === "string" ? "strval" : `${node.to}val`);
    default:
      throw new NoPlainForm(node);
  }
}
