import { ARRAY, ASSUMED, TEXT, isOnly } from "../../src/analysis/kinds.ts";
import * as build from "../../src/ast/build.ts";
import type { Expression, Modifier, Node } from "../../src/ast/index.ts";
import { pluginNotOffered } from "../../src/diagnostics/catalogue/convert.ts";
import type { Profile } from "../../src/dialects/profile.ts";
import { PHP_FUNCTIONS, isPhpFunction } from "../../src/php/functions/index.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { callPhp } from "../forms.ts";
import { olderModifier } from "../lowering/older-plugins.ts";
import { convertPhpCall, phpFunctionName } from "./php-functions.ts";

/** A short expression with the meaning of a stock modifier. A chain reads better with a helper than nested. */
function spelledOut(meaning: string, { input, args }: Modifier, isChained: boolean): Expression | undefined {
  const [first, second] = args;
  if (meaning === "cat" && first)
    return build.concat(...[input, ...args].flatMap((part) => (part.type === "Concat" ? part.parts : part)));
  if (meaning === "replace" && first && second && !isChained)
    return callPhp("str_replace", first, second, input);
  if (meaning === "string_format" && first && !isChained) return callPhp("sprintf", first, input);
  return undefined;
}

function nameWithSameMeaning(name: string, { source, target }: Conversion): string | undefined {
  const meaning = source.features.modifierMeanings.get(name);
  if (meaning === undefined) return undefined;
  for (const [own, ownMeaning] of target.features.modifierMeanings) if (ownMeaning === meaning) return own;
  return isPhpFunction(meaning) && !target.builtins.modifiers.has(meaning) ? meaning : undefined;
}

function stockName(node: Modifier, conversion: Conversion): string {
  const name =
    nameWithSameMeaning(node.name, conversion) ?? conversion.supportName("modifier", node.name, node);
  if (name === undefined && conversion.hasSupport)
    conversion.report(pluginNotOffered, node, node.name, conversion.source.title);
  return name ?? node.name;
}

/** A plugin passes over the arguments that it does not declare, where what stands in for it may not. */
function argumentsHeeded(meaning: string | undefined, source: Profile): number | undefined {
  if (meaning === "cat") return source.features.catTakesMany ? undefined : 1;
  const isPlugin =
    source.php === 5 && ["strtoupper", "strtolower", "ucwords", "nl2br"].includes(meaning ?? "");
  return isPlugin ? 0 : undefined;
}

function convertStock(written: Modifier, parent: Node | undefined, conversion: Conversion): Expression {
  const { source, target, values } = conversion;
  const meaning = source.features.modifierMeanings.get(written.name);
  const node = { ...written, args: written.args.slice(0, argumentsHeeded(meaning, source)) };
  const older = olderModifier(node, conversion);
  if (older) return older;
  const operands = [node.input, ...node.args];
  // The target's own `replace` is typed, so it serves for nothing but text.
  if (
    meaning === "replace" &&
    target.features.replacesText &&
    operands.every((operand) => isOnly(values.kindsOf(operand), TEXT))
  )
    return node;
  if (meaning !== undefined && nameWithSameMeaning(node.name, conversion) === undefined) {
    const isChained =
      conversion.hasSupport && (node.input.type === "Modifier" || parent?.type === "Modifier");
    const plain = spelledOut(meaning, node, isChained);
    if (plain && !conversion.lacks(build.print(plain))) return plain;
  }
  return { ...node, name: stockName(node, conversion) };
}

/** Whether the end of a chain of modifiers takes an array, which shows that the chain starts with one. */
function feedsArray(node: Node, ancestors: readonly Node[], conversion: Conversion): boolean {
  const parent = ancestors.at(-1);
  if (parent?.type === "Foreach") return true;
  if (parent?.type !== "Modifier" || parent.input.range !== node.range) return false;
  if (parent.mapsArrays) return feedsArray(parent, ancestors.slice(0, -1), conversion);
  const takes = PHP_FUNCTIONS.get(parent.name)?.parameters[0];
  return !conversion.source.builtins.modifiers.has(parent.name) && (takes === "array" || takes === "mixed");
}

function mapOverArray(node: Modifier, conversion: Conversion): Expression | undefined {
  const isStock = conversion.source.builtins.modifiers.has(node.name);
  // PHP 8's own functions refuse an array where the source's modifier takes one.
  const name = isStock
    ? (conversion.supportName("modifier", node.name, node) ?? node.name)
    : phpFunctionName(node, conversion);
  return conversion.helper("legacy_each", node.input, build.string(name), ...node.args);
}

export const modifiers: Codemod = {
  name: "modifiers",
  reason:
    "Modifiers of one name differ between engines. A stock modifier becomes the target's own where that is " +
    "exact, else a PHP function or a short expression, else the support library's copy of its behaviour.",
  example: {
    from: "templatelite",
    to: "fenom",
    before: '{$a|upper} {$a|capitalize} {$a|cat:"!"} {$a|truncate:20} {$a|default:"none"}',
    after: "{$a|upper} {$a|ucwords} {$a ~ '!'} {$a|legacy_truncate:20} {$a|default:'none'}",
  },
  rewriter(conversion) {
    const { source, values } = conversion;
    return {
      Modifier(node, ancestors) {
        const { mapsArrays, ...whole } = node;
        const assumed = mapsArrays && feedsArray(node, ancestors, conversion) ? ASSUMED.array : ASSUMED.text;
        const isMapped = mapsArrays && values.kindsOf(node.input, assumed) & ARRAY;
        const mapped = isMapped ? mapOverArray(whole, conversion) : undefined;
        if (mapped) return mapped;
        const isStock = source.builtins.modifiers.has(node.name);
        return isStock
          ? convertStock(whole, ancestors.at(-1), conversion)
          : convertPhpCall(whole, ancestors, conversion);
      },
      Call(node, ancestors) {
        const [input, ...args] = node.args;
        const prefersStock = source.semantics.plugins.callPrefers === "modifier" || !isPhpFunction(node.name);
        if (input && !node.phpOnly && prefersStock && source.builtins.modifiers.has(node.name))
          return convertStock(build.modifier(input, node.name, ...args), ancestors.at(-1), conversion);
        return convertPhpCall(node, ancestors, conversion);
      },
    };
  },
};
