import { describe, expect, test } from "@jest/globals";
import type { Expression } from "../../../src/ast/index.ts";
import { parseEquation } from "../../../src/dialects/stock/equation.ts";

function bracket(node: Expression | undefined): string {
  switch (node?.type) {
    case "Number":
      return node.literal;
    case "Variable":
      return `$${node.name}`;
    case "Call":
      return `${node.name}(${node.args.map(bracket).join(", ")})`;
    case "Cast":
      return `(${node.to} ${bracket(node.operand)})`;
    case "Unary":
      return `(${node.operator}${bracket(node.operand)})`;
    case "Binary":
      return `(${bracket(node.left)} ${node.operator} ${bracket(node.right)})`;
    case "Concat":
      return `(${node.parts.map(bracket).join(" . ")})`;
    case "Conditional":
      return `(${bracket(node.test)} ? ${bracket(node.consequent)} : ${bracket(node.alternate)})`;
    default:
      return "no tree";
  }
}

describe("parseEquation", () => {
  test.each([
    ["a + b * 2", "($a + ($b * 2))"],
    ["a - b - c", "(($a - $b) - $c)"],
    ["(a + b) % .5", "(($a + $b) % .5)"],
    ["-a * - 0x1F", "((-$a) * (-0x1F))"],
    ["round(a / b, 2) + pi()", "(round(($a / $b), 2) + pi())"],
    ["( int )a / 2", "((int $a) / 2)"],
    ["a ^ b + 1", "($a ^ ($b + 1))"],
    ["a <> b && a < 2", "(($a != $b) && ($a < 2))"],
    ["a . b + 1", "(($a . $b) + 1)"],
    ["a ? 1 : b ? 2 : 3", "(($a ? 1 : $b) ? 2 : 3)"],
  ])("groups %s as PHP does", (equation, expected) => {
    expect(bracket(parseEquation(equation))).toBe(expected);
  });

  test.each(["", "a +", "a b", "(a", "a)", "1--2", "a < b < c", "max(a,)", "a, b", "$a", "a; exit()", "'a'"])(
    "refuses %j",
    (equation) => {
      expect(parseEquation(equation)).toBeUndefined();
    },
  );

  test("refuses nesting that would overflow the stack", () => {
    expect(parseEquation(`${"(".repeat(100_000)}1${")".repeat(100_000)}`)).toBeUndefined();
  });
});
