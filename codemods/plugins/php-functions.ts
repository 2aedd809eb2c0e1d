import { ARRAY, ASSUMED, BLANK, FLOAT, WORDS, isOnly } from "../../src/analysis/kinds.ts";
import { argumentsOf } from "../../src/analysis/uses.ts";
import * as build from "../../src/ast/build.ts";
import type { Call, Expression, Modifier, Node } from "../../src/ast/index.ts";
import { removedFunction } from "../../src/diagnostics/catalogue/convert.ts";
import { PHP_FUNCTIONS, isPhpFunction, isRemovedInPhp8 } from "../../src/php/functions/index.ts";
import type { Conversion } from "../codemod.ts";
import { callPhp } from "../forms.ts";
import { olderCall } from "../lowering/older-functions.ts";

/** Whether a function that differs between PHP 5 and 8 gives the same here all the same. */
function agreesHere(node: Call | Modifier, parent: Node | undefined, { values }: Conversion): boolean {
  const [first] = argumentsOf(node);
  switch (node.name.toLowerCase()) {
    case "count":
    case "sizeof":
      return first !== undefined && isOnly(values.kindsOf(first), ARRAY);
    case "substr":
      // Past the end, PHP 5 gives false and PHP 8 gives "".
      return parent?.type === "Print" || parent?.type === "Concat";
    default:
      return false;
  }
}

/** PHP 5 reads `""` as 0 and warns of null for an array. PHP 8 stops the page for both. */
function fitToParameter(argument: Expression, type: string | undefined, { values }: Conversion): Expression {
  if (type === "array") {
    if (isOnly(values.kindsOf(argument, ASSUMED.array), ARRAY)) return argument;
    return { type: "Fallback", when: "empty", value: argument, fallback: build.list([]) };
  }
  const unfit = type === "int" ? BLANK | WORDS | FLOAT : type === "float" ? BLANK | WORDS : 0;
  return values.kindsOf(argument, ASSUMED.number) & unfit ? build.modifier(argument, `${type}val`) : argument;
}

function legacyName(node: Call | Modifier, conversion: Conversion): string | undefined {
  return conversion.source.php === conversion.target.php
    ? undefined
    : conversion.supportName("call", node.name, node);
}

/** The name under which the target has a modifier that is a PHP function, or the application's own. */
export function phpFunctionName(node: Modifier, conversion: Conversion): string {
  return legacyName(node, conversion) ?? node.name;
}

/** Converts a call or a modifier that is not one of the source's stock plugins. */
export function convertPhpCall(
  node: Call | Modifier,
  ancestors: readonly Node[],
  conversion: Conversion,
): Expression {
  const { source, target } = conversion;
  const name = node.name.toLowerCase();
  const isRemoved = source.php < target.php && isRemovedInPhp8(name);
  if (!isPhpFunction(name)) {
    if (isRemoved) conversion.report(removedFunction, node, name);
    return node;
  }
  if (source.php > target.php) return olderCall(node, conversion);
  let args = argumentsOf(node);
  const legacy = agreesHere(node, ancestors.at(-1), conversion) ? undefined : legacyName(node, conversion);
  if (legacy !== undefined && args[0]) {
    const call = build.call(legacy, ...args);
    const keepsCallForm = node.type === "Call" && target.semantics.plugins.callPrefers === "modifier";
    return keepsCallForm ? call : build.modifier(args[0], legacy, ...args.slice(1));
  }
  if (source.php < target.php) {
    if (isRemoved) conversion.report(removedFunction, node, name);
    const parameters = PHP_FUNCTIONS.get(name)?.parameters ?? [];
    args = args.map((argument, at) => fitToParameter(argument, parameters[at], conversion));
  }
  const [input, ...rest] = args;
  const reached =
    input &&
    target.features.hiddenFunctions.includes(name) &&
    conversion.helper(`php_${name}`, input, ...rest);
  if (reached) return reached;
  const isHidden = target.builtins.modifiers.has(name) && target.features.modifierMeanings.get(name) !== name;
  return node.type === "Modifier" && input && !isHidden
    ? build.modifier(input, name, ...rest)
    : callPhp(name, ...args);
}
