import type { Shape } from "../../analysis/shapes/shape.ts";
import type { Term } from "../../analysis/shapes/term.ts";
import { walk } from "../../ast/walk.ts";
import { type Bytes, textToBytes } from "../../php/bytes.ts";
import { type Choice, fill, numberChoice, numberIn } from "./choice.ts";
import { patternExample } from "./pattern-example.ts";
import { numbersAround, sizesAround, textOfLength } from "./values.ts";

/** A value that passes a test of type, by the name of the test or of PHP's function without its `is_`. */
const TYPE_EXAMPLES = new Map<string, Choice>([
  ["array", fill(2)],
  ["iterable", fill(2)],
  ["bool", true],
  ["boolean", true],
  ["int", 5],
  ["integer", 5],
  ["numeric", "5"],
  ["number", 5],
  ["float", numberChoice(2.5)],
  ["double", numberChoice(2.5)],
  ["string", "text"],
]);

/** A list, if the term is a literal: `undefined` is a choice too. */
export function literalOf(term: Term): [Choice] | [] {
  switch (term.type) {
    case "String":
      return [textToBytes(term.value)];
    case "Number":
      return Number.isFinite(Number(term.literal)) ? [numberChoice(Number(term.literal))] : [];
    case "Boolean":
      return [term.value];
    case "Null":
      return [null];
    case "Unary": {
      const value = term.operator === "-" ? numberIn(literalOf(term.operand)[0]) : undefined;
      return value === undefined ? [] : [numberChoice(-value)];
    }
    default:
      return [];
  }
}

/** The values that a condition names: its literals, and one of each type that it asks for. */
export function valuesNamedIn(term: Term): Choice[] {
  const named: Choice[] = [];
  walk(term, (node) => {
    if (node.type === "ArrayItem") return true;
    const literal = literalOf(node as Term);
    named.push(...literal);
    const type = node.type === "Test" || node.type === "Call" || node.type === "Modifier" ? node.name : "";
    const example =
      node.type === "Test" || type.startsWith("is_") ? TYPE_EXAMPLES.get(type.replace("is_", "")) : undefined;
    if (example !== undefined) named.push(example);
    return literal.length === 0;
  });
  return named;
}

/** Text in which a search for `sought`, as text or as a pattern, succeeds. */
export function textsHolding(sought: Bytes): Bytes[] {
  const example = patternExample(sought);
  const texts = [`a${sought}b ${sought}`, `${sought}b`];
  return example === undefined ? texts : [example, `a ${example} b ${example}`, ...texts];
}

/** Choices that may bring something computed from an input to `value`, or to either side of it. */
export function choicesNear(shape: Shape, value: Choice): Choice[] {
  const number = numberIn(value);
  if (number === undefined) {
    if (typeof value !== "string") return typeof value === "boolean" ? [value, !value] : [value];
    return value === "" ? [value] : [value, ...textsHolding(value), value.toLowerCase(), value.toUpperCase()];
  }
  if (shape.kind === "array") return sizesAround(number);
  const lengths = shape.kind === "text" && number >= 1 ? [number, number + 1, number - 1] : [];
  return [value, ...numbersAround(number), ...lengths.map((length) => textOfLength(length))];
}
