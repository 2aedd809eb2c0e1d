import type { BinaryOperator, Expression } from "../../ast/index.ts";
import { Signal } from "../../diagnostics/signal.ts";

/** Far above any real equation. It bounds the recursion of the parser and of whatever walks the tree. */
const MAX_TOKENS = 1000;

const TOKEN =
  /\(\s*int\s*\)|0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[a-z_\x80-\uffff][\w\x80-\uffff]*|[=!]==?|<[<=>]|>[>=]|&&|\|\||\+\+|--|[^ \t\r\n]/gi;
const NUMBER = /^\.?\d/;
const NAME = /^[a-z_\x80-\uffff]/i;

/** PHP 5's binary operators, loosest first. PHP 8 moved only the dot, which Smarty 4 does not let through. */
const LEVELS: readonly (readonly string[])[] = [
  ["||"],
  ["&&"],
  ["|"],
  ["^"],
  ["&"],
  ["==", "!=", "<>", "===", "!=="],
  ["<", "<=", ">", ">="],
  ["<<", ">>"],
  ["+", "-", "."],
  ["*", "/", "%"],
];

/** PHP does not chain comparisons. */
const isComparisonLevel = (level: number): boolean => level === 5 || level === 6;

class EquationError extends Signal {}

class EquationParser {
  readonly #tokens: readonly string[];
  #position = 0;

  constructor(tokens: readonly string[]) {
    this.#tokens = tokens;
  }

  parse(): Expression {
    const expression = this.#conditional();
    if (this.#position < this.#tokens.length) throw new EquationError();
    return expression;
  }

  get #next(): string {
    return this.#tokens[this.#position] ?? "";
  }

  #accept(token: string): boolean {
    if (this.#next !== token) return false;
    this.#position++;
    return true;
  }

  #expect(token: string): void {
    if (!this.#accept(token)) throw new EquationError();
  }

  /** PHP 5 groups a chain of these from the left. */
  #conditional(): Expression {
    let test = this.#binary(0);
    while (this.#accept("?")) {
      const consequent = this.#conditional();
      this.#expect(":");
      test = { type: "Conditional", test, consequent, alternate: this.#binary(0) };
    }
    return test;
  }

  #binary(loosest: number): Expression {
    let left = this.#unary();
    for (let previous = -1; ;) {
      const token = this.#next;
      const level = LEVELS.findIndex((operators) => operators.includes(token));
      if (level < loosest) return left;
      if (level === previous && isComparisonLevel(level)) throw new EquationError();
      previous = level;
      this.#position++;
      const right = this.#binary(level + 1);
      left =
        token === "."
          ? { type: "Concat", parts: [left, right] }
          : { type: "Binary", operator: (token === "<>" ? "!=" : token) as BinaryOperator, left, right };
    }
  }

  #unary(): Expression {
    const token = this.#next;
    this.#position++;
    if (token === "-" || token === "+" || token === "!" || token === "~") {
      return { type: "Unary", operator: token, operand: this.#unary() };
    }
    if (token === "(") {
      const inner = this.#conditional();
      this.#expect(")");
      return inner;
    }
    if (token.startsWith("(")) return { type: "Cast", to: "int", operand: this.#unary() };
    if (NUMBER.test(token)) return { type: "Number", literal: token };
    if (!NAME.test(token)) throw new EquationError();
    return this.#accept("(")
      ? { type: "Call", name: token, args: this.#arguments(), phpOnly: true }
      : { type: "Variable", name: token };
  }

  #arguments(): Expression[] {
    const args: Expression[] = [];
    if (this.#accept(")")) return args;
    do args.push(this.#conditional());
    while (this.#accept(","));
    this.#expect(")");
    return args;
  }
}

/**
 * Reads the `equation` of a `{math}` tag, which the engines hand to PHP's `eval`. Operands are `Variable`
 * nodes named after the tag's attributes. The result is `undefined` if this is no arithmetic expression.
 */
export function parseEquation(equation: string): Expression | undefined {
  const tokens = equation.match(TOKEN) ?? [];
  if (tokens.length > MAX_TOKENS) return undefined;
  try {
    return new EquationParser(tokens).parse();
  } catch (error) {
    if (error instanceof EquationError) return undefined;
    throw error;
  }
}
