import type {
  AssignmentOperator,
  Attribute,
  Expression,
  Node,
  Parameter,
  Statement,
} from "../../ast/index.ts";
import { walk } from "../../ast/walk.ts";
import {
  misreadByEngine,
  refusedByEngine,
  surprisingMeaning,
} from "../../diagnostics/catalogue/engine-defects.ts";
import type { Range } from "../../diagnostics/position.ts";
import { allowOnly, optional, others, required } from "../attributes.ts";
import type { Context } from "../context.ts";
import * as nodes from "../nodes.ts";
import { beforeLooseWord } from "../operators.ts";
import { jump, opensStrip, opensVerbatim } from "../statements.ts";
import * as tokens from "../tokens.ts";
import { LOOP_PROPERTIES, LOOSE_WORDS } from "./values.ts";

export { withOptions } from "./options.ts";

const { open, statement, loopParts } = tokens;
type Token = tokens.Token;

/** A tag of one of these names that cannot be read is an error, not a plugin's. */
export const BUILT_IN = new Set(
  `if elseif foreach for while switch case set var add do raw unset filter include insert extends use block
  paste autoescape escape strip cycle macro import`.split(/\s+/),
);

const LOOPS = ["foreach", "for", "while"];

export function checkSource(context: Context, token: Token, range: Range): Token {
  if (context.source.slice(range.start, range.end).includes("*/"))
    context.defect(refusedByEngine, range, "`*/` in a tag, which ends a comment in its PHP");
  return token;
}

function fixedText(context: Context, tag: string, value: Expression): string {
  if (value.type === "String") return value.value;
  return context.refuse(value.range, `\`{${tag}}\` takes only a constant string`);
}

export function named(context: Context, tag: string, name: Expression): Token {
  if (tag === "extends") return statement(tag, { type: "Extends", file: name });
  const text = fixedText(context, tag, name);
  if (tag === "use") return statement(tag, { type: "UseBlocks", file: name });
  if (tag === "insert")
    return statement(tag, { type: "Include", file: name, attributes: [], sharesVariables: true });
  if (tag === "block")
    return open(tag, ({ tags, body }) => ({ type: "Block", name, mode: "replace", body, ...tags }));
  context.defect(
    surprisingMeaning,
    name.range,
    "cuts the first and the last byte of the block's code that it pastes",
  );
  return statement(tag, { type: "PasteBlock", name: text });
}

export function bare(tag: string): Token {
  if (tag === "break" || tag === "continue") return jump(tag, 1, LOOPS);
  if (tag === "ignore") return opensVerbatim(tag);
  return { ...statement(tag, { type: "Inherited", from: "parent" }), within: ["block"] };
}

export const include = (file: Expression, attributes: readonly Attribute[]): Token =>
  statement("include", { type: "Include", file, attributes });

export const evaluate = (expression: Expression): Token => statement("do", { type: "Evaluate", expression });

export const raw = (value: Expression): Token => statement("raw", { type: "Print", value, raw: true });

export const unset = (targets: readonly Expression[]): Token =>
  statement("unset", { type: "Unset", targets });

export const plugin = (name: string, attributes: readonly Attribute[]): Token =>
  tokens.plugin({ type: "Tag", name, attributes });

export function caseTag(labels: readonly (Expression | "default")[]): Token {
  const values = labels.filter((label) => label !== "default");
  return tokens.divider("case", values, values.length < labels.length);
}

export function assign(
  context: Context,
  tag: string,
  target: Expression,
  operator: AssignmentOperator,
  value: Expression,
): Token {
  const expression = beforeLooseWord(value, LOOSE_WORDS, (first) => ({
    type: "Assignment",
    operator,
    target,
    value: first,
    range: nodes.spanning(target, first),
  }));
  if (expression.type === "Assignment")
    return statement(tag, { type: "Assign", target, operator, value, ...onlyIfUnset(tag), spelling: tag });
  context.report(surprisingMeaning, value.range, "assigns only what stands before `and`, `or` or `xor`");
  return statement(tag, { type: "Evaluate", expression });
}

const onlyIfUnset = (tag: string): { onlyIfUnset?: true } => (tag === "add" ? { onlyIfUnset: true } : {});

export function opensCapture(tag: string, target: Expression, calls: readonly nodes.ModifierCall[]): Token {
  const filter = nodes.filter(calls);
  return open(tag, ({ tags, body }) => ({
    type: "Capture",
    targets: [target],
    ...(filter && { filter }),
    ...onlyIfUnset(tag),
    body,
    spelling: tag,
    ...tags,
  }));
}

export function opensFilter(calls: readonly nodes.ModifierCall[], range: Range): Token {
  const filter = nodes.filter(calls) ?? { type: "Content", range };
  return open("filter", ({ tags, body }) => ({ type: "Filter", filter, body, ...tags }));
}

export function opensMode(context: Context, tag: string, word: string, range: Range): Token {
  const enabled = word === "true";
  if (tag !== "strip")
    return open(tag, ({ tags, body }) => ({ type: "AutoEscape", enabled, body, spelling: tag, ...tags }));
  if (enabled !== (context.options.strip === true))
    context.defect(
      misreadByEngine,
      range,
      "leaves the text as it is under `{strip}`, and switches auto-escaping instead",
    );
  return opensStrip(enabled);
}

function checkBindings(context: Context, bindings: readonly Attribute[]): void {
  for (const { name = "", range } of bindings)
    if (!LOOP_PROPERTIES.includes(name)) context.refuse(range, `A loop has no property \`${name}\``);
}

/** Whether a loop's own body, and not that of a loop within it, holds a matching node. */
function ownBodyHas(body: readonly Statement[], matches: (node: Node) => boolean): boolean {
  let found = false;
  walk(body, (node) => !(found ||= matches(node)) && node.type !== "Foreach");
  return found;
}

export function opensForeach(
  context: Context,
  source: Expression,
  variables: readonly Expression[],
  bindings: readonly Attribute[],
): Token {
  checkBindings(context, bindings);
  const item = variables.at(-1);
  const key = variables.at(-2);
  const finish: tokens.OpenToken["finish"] = (block) => {
    const lags = (property: string | undefined): boolean => property === "index" || property === "first";
    const counts = (): boolean =>
      bindings.some(({ name }) => lags(name)) ||
      ownBodyHas(block.body, (node) => node.type === "LoopProperty" && lags(node.property));
    const continues = (node: Node): boolean => node.type === "Jump" && node.kind === "continue";
    if (context.mentions("continue") && ownBodyHas(block.body, continues) && counts())
      context.defect(
        surprisingMeaning,
        block.tags.openTag,
        "does not advance `index` and `first` at `{continue}`",
      );
    return {
      type: "Foreach",
      source,
      ...(key && { key }),
      ...(item && { item }),
      bindings,
      ...loopParts(block),
    };
  };
  return open("foreach", finish, ["foreachelse"]);
}

export function opensFor(
  context: Context,
  counter: Expression,
  from: Expression,
  attributes: readonly Attribute[],
  range: Range,
): Token {
  const tag = { name: "for", attributes, filter: undefined, range };
  const to = required(context, tag, "to");
  const step = optional(tag, "step");
  const bindings = others(tag, "to", "step");
  checkBindings(context, bindings);
  context.defect(refusedByEngine, range, "`{for}` since version 3");
  return open(
    "for",
    (block) => ({
      type: "For",
      counter,
      from,
      to,
      ...(step && { step }),
      bounds: "inclusive",
      bindings,
      ...loopParts(block),
    }),
    ["forelse"],
  );
}

export function cycle(context: Context, values: Expression, attributes: readonly Attribute[]): Token {
  const tag = { name: "cycle", attributes, filter: undefined, range: nodes.outerRange(values) };
  const index = optional(tag, "index");
  if (!index) allowOnly(context, tag);
  return statement("cycle", { type: "Cycle", values, ...(index && { index }) });
}

export function opensMacro(name: string, parameters: readonly Parameter[]): Token {
  return {
    ...open("macro", ({ tags, body }) => ({ type: "Macro", name, parameters, body, ...tags })),
    defines: name,
  };
}

export function macroCall(namespace: string, name: Expression, attributes: readonly Attribute[]): Token {
  return statement("macro", {
    type: "MacroCall",
    name,
    ...(namespace !== "macro" && { namespace }),
    attributes,
  });
}

export function importMacros(
  context: Context,
  file: Expression,
  names: string[] | null,
  alias: string | null,
): Token {
  fixedText(context, "import", file);
  return statement("import", {
    type: "ImportMacros",
    file,
    ...(names && names.length > 0 && { names }),
    ...(alias !== null && alias !== "macro" && { namespace: alias }),
  });
}
