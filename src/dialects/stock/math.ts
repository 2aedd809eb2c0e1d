import type { Expression } from "../../ast/index.ts";
import type { Bytes } from "../../php/bytes.ts";
import { isNumeric, parseNumberLiteral, toBool, toBytes } from "../../php/convert.ts";
import { binary, cast, unary } from "../../php/operators.ts";
import { PhpError, type PhpRuntime, UnsupportedError } from "../../php/runtime.ts";
import { replaceEach } from "../../php/text.ts";
import type { Value } from "../../php/value.ts";
import type { FunctionPlugin } from "../plugin.ts";
import { Attributes } from "./attributes.ts";
import { assignOrPrint, type Conventions } from "./conventions.ts";
import { parseEquation } from "./equation.ts";
import { call, callForText } from "./php-calls.ts";

type Operands = ReadonlyMap<Bytes, Value>;

export const MATH_FUNCTIONS: readonly string[] =
  "int abs ceil cos exp floor log log10 max min pi pow rand round sin sqrt srand tan".split(" ");

interface MathRules {
  readonly functions: readonly string[];
  /** Finds the words that must be attributes or functions, in its first group. */
  readonly names: RegExp;
  /** The equation as the engine goes on with it, or `undefined` if it refuses the characters. */
  readonly screen: (equation: Bytes) => Bytes | undefined;
  /** The operands' text goes into the equation, so that `a-b` can become `1--2`. */
  readonly pastesOperands: boolean;
}

export const SMARTY_NAMES = /0x[a-fA-F\d]+|([a-zA-Z_\x7f-\xff][\w\x7f-\xff]*)/g;

function evaluate(equation: Expression, operands: Operands, php: PhpRuntime): Value {
  const valueOf = (node: Expression): Value => {
    switch (node.type) {
      case "Number":
        return parseNumberLiteral(node.literal, php.version);
      case "Variable":
        // Any other word is an undefined constant, which PHP 5 reads as its own name.
        if (php.version === 8 && !operands.has(node.name))
          throw new PhpError(`Undefined constant "${node.name}"`);
        return operands.get(node.name) ?? node.name;
      case "Call":
        if (node.name === "int" || operands.has(node.name)) {
          throw new PhpError(`Call to undefined function ${node.name}()`);
        }
        return call(php, node.name, ...node.args.map(valueOf));
      case "Cast":
        return cast(node.to, valueOf(node.operand), php);
      case "Concat":
        return node.parts.map((part) => toBytes(valueOf(part), php)).join("");
      case "Conditional":
        return valueOf(toBool(valueOf(node.test)) ? node.consequent : node.alternate);
      case "Unary":
        return unary(node.operator, valueOf(node.operand), php);
      case "Binary":
        if (node.operator === "&&") return toBool(valueOf(node.left)) && toBool(valueOf(node.right));
        if (node.operator === "||") return toBool(valueOf(node.left)) || toBool(valueOf(node.right));
        return binary(node.operator, valueOf(node.left), valueOf(node.right), php);
      default:
        throw new UnsupportedError(`An equation cannot hold a ${node.type} node.`);
    }
  };
  return valueOf(equation);
}

function solve(equation: Bytes, operands: Operands, php: PhpRuntime): Value {
  const tree = parseEquation(equation);
  if (tree) return evaluate(tree, operands, php);
  if (/["'$;=[#@]|\/[/*]/.test(equation))
    throw new UnsupportedError("The equation of {math} is more than arithmetic.");
  throw new PhpError("math: syntax error in the equation");
}

function paste(equation: Bytes, operands: Operands, php: PhpRuntime): Bytes {
  return replaceEach(equation, /\w+/g, php, ([word]) => toBytes(operands.get(word) ?? word, php));
}

function findFault(
  equation: Bytes,
  operands: Operands,
  rules: MathRules,
  php: PhpRuntime,
): string | undefined {
  if (equation.split("(").length !== equation.split(")").length) return "unbalanced parenthesis";
  for (const [name, value] of operands) {
    if (call(php, "strlen", value) === 0) return `parameter '${name}' is empty`;
    if (!isNumeric(value, php)) return `parameter '${name}' is not numeric`;
  }
  for (const [, name] of equation.matchAll(rules.names)) {
    if (name !== undefined && !operands.has(name) && !rules.functions.includes(name)) {
      return `'${name}' is neither a parameter nor an allowed function`;
    }
  }
  return undefined;
}

export function math({ complain }: Conventions, rules: MathRules): FunctionPlugin {
  return (values, host) => {
    const { php } = host;
    const attributes = new Attributes(values, php);
    const written = attributes.filledText("equation");
    const format = attributes.filledText("format");
    const assigns = attributes.flag("assign");
    const operands = new Map(attributes.others());

    if (written === undefined) return complain("math: missing equation parameter", php);
    const equation = rules.screen(written);
    if (equation === undefined) return complain("math: illegal characters", php);
    const fault = findFault(equation, operands, rules, php);
    if (fault !== undefined) return complain(`math: ${fault}`, php);

    const result = solve(rules.pastesOperands ? paste(equation, operands, php) : equation, operands, php);
    if (format === undefined) return assignOrPrint(result, attributes, host);
    const formatted = callForText(php, "sprintf", format, result);
    if (assigns) return assignOrPrint(formatted, attributes, host);
    host.echo(formatted);
    return null;
  };
}
