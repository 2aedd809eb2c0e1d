import type { Attribute, Expression, Parameter, Statement } from "../../ast/index.ts";
import { ignoredInTag } from "../../diagnostics/catalogue/engine-defects.ts";
import type { Range } from "../../diagnostics/position.ts";
import {
  type RawTag,
  allowOnly,
  fixedName,
  namedVariable,
  optional,
  others,
  required,
  wordOf,
} from "../attributes.ts";
import type { Context } from "../context.ts";
import * as shared from "../named-tags.ts";
import * as nodes from "../nodes.ts";
import { jump, opensIf, opensStrip, opensWhile, print } from "../statements.ts";
import * as tokens from "../tokens.ts";
import { isOn, scopeOf, withNames } from "./attributes.ts";

const { open, statement, loopParts } = tokens;
type Token = tokens.Token;
type TagReader = shared.TagReader;

const LOOPS = ["foreach", "section", "for", "while"];

const rawTag = (name: string, attributes: readonly Attribute[], range: Range): RawTag => ({
  name,
  attributes,
  filter: undefined,
  range,
});

export function conditional(written: string, test: Expression): Token {
  const name = written.toLowerCase();
  if (name === "if") return opensIf(test);
  return name === "while" ? opensWhile(test) : tokens.divider("elseif", [test]);
}

export function reportIgnored(context: Context, attributes: readonly Attribute[]): void {
  for (const { name, value, range } of attributes)
    if ((name ?? wordOf(value)) !== "nocache") context.report(ignoredInTag, range, context.excerpt(range));
}

/** A tag that starts with an expression prints it, unless that is an assignment. */
export function output(
  context: Context,
  value: Expression,
  attributes: readonly Attribute[],
  range: Range,
): Token {
  if (attributes.length === 0 && value.type !== "Assignment") return print(value);
  const tag = withNames(context, rawTag("$", attributes, range), [], ["nofilter", "noscope"]);
  if (value.type === "Assignment" && !value.parenthesized) {
    const { target, operator } = value;
    return statement("=", {
      type: "Assign",
      target,
      operator,
      value: value.value,
      ...scopeOf(context, tag),
      spelling: "=",
    });
  }
  allowOnly(context, tag, "nofilter", "assign");
  const variable = optional(tag, "assign");
  if (variable)
    return statement("=", { type: "Assign", target: namedVariable(variable), operator: "=", value });
  return statement(
    "$",
    isOn(tag, "nofilter") ? { type: "Print", value, raw: true } : { type: "Print", value },
  );
}

export function opensLoop(setup: readonly Expression[], test: Expression, advance: Expression): Token {
  return open("for", (block) => ({ type: "While", setup, test, advance, ...loopParts(block) }), ["forelse"]);
}

export function opensFor(
  context: Context,
  [start, second]: readonly Expression[],
  to: Expression,
  writtenStep: Expression | null,
  attributes: readonly Attribute[],
  range: Range,
): Token {
  if (start?.type !== "Assignment" || second) return context.refuse(range, "`to` must follow one assignment");
  const tag = withNames(context, rawTag("for", attributes, range), []);
  allowOnly(context, tag, "max", "step");
  const step = writtenStep ?? optional(tag, "step");
  const max = optional(tag, "max");
  const bounds = {
    from: start.value,
    to,
    ...(step && { step }),
    ...(max && { max }),
    bounds: "inclusive",
  } as const;
  return open(
    "for",
    (block) => ({ type: "For", counter: start.target, ...bounds, bindings: [], ...loopParts(block) }),
    ["forelse"],
  );
}

const foreach: TagReader = (context, written) => {
  const tag = withNames(context, written, ["from", "item", "key", "name"]);
  allowOnly(context, tag, "from", "item", "key", "name", "properties");
  const variableOf = (value: Expression): Expression =>
    value.type === "Variable" ? value : nodes.variable(fixedName(context, value), nodes.outerRange(value));
  const spelt = (value: Expression): Expression =>
    value.type === "Variable" ? value : { ...variableOf(value), spelling: "name" };
  const key = optional(tag, "key");
  const source = required(context, tag, "from");
  return shared.opensForeach(
    source,
    spelt(required(context, tag, "item")),
    key && spelt(key),
    wordOf(optional(tag, "name")),
  );
};

export function opensForeach(
  context: Context,
  source: Expression,
  variables: readonly Expression[] | null,
  attributes: readonly Attribute[],
  range: Range,
): Token {
  const named = (name: string | null, value: Expression | undefined): Attribute[] =>
    value ? [nodes.attribute(name, value, nodes.outerRange(value))] : [];
  const all = [
    ...named(null, source),
    ...attributes,
    ...named("item", variables?.at(-1)),
    ...named("key", variables?.at(-2)),
  ];
  return foreach(context, rawTag("foreach", all, range));
}

export function opensValueFilter(calls: readonly nodes.ModifierCall[]): Token {
  const filter = nodes.filter(calls) ?? { type: "Content" };
  return open("setfilter", ({ tags, body }) => ({ type: "ValueFilter", filter, body, ...tags }));
}

export function inherited(from: "parent" | "child"): Token {
  return { ...statement("block_parent", { type: "Inherited", from }), within: ["block"] };
}

const assign: TagReader = (context, written) => {
  const tag = withNames(context, written, ["var", "value"], ["noscope"]);
  const { name } = tag;
  allowOnly(context, tag, "var", "value", "scope", "noscope", ...(name === "append" ? ["index"] : []));
  const variable = namedVariable(required(context, tag, "var"));
  const key = optional(tag, "index");
  const target = name === "append" ? { ...shared.appendTarget(variable), ...(key && { key }) } : variable;
  const value = required(context, tag, "value");
  return statement(name, {
    type: "Assign",
    target,
    operator: "=",
    value,
    ...scopeOf(context, tag),
    spelling: name,
  });
};

const include: TagReader = (context, written) => {
  const tag = withNames(context, written, ["file"]);
  const node = shared.includeNode(context, { ...tag, attributes: others(tag, "scope") });
  return statement("include", { ...node, ...scopeOf(context, tag) });
};

const block: TagReader = (context, written) => {
  const tag = withNames(context, written, ["name"], ["append", "prepend", "hide"]);
  allowOnly(context, tag, "name", "append", "prepend", "hide");
  const name = asString(required(context, tag, "name"));
  const mode = isOn(tag, "append") ? "append" : isOn(tag, "prepend") ? "prepend" : "replace";
  const hidden = isOn(tag, "hide") ? ({ hidden: true } as const) : {};
  return open("block", ({ tags, body }) => ({ type: "Block", name, mode, ...hidden, body, ...tags }));
};

function asString(value: Expression): Expression {
  return value.type === "BareWord"
    ? { type: "String", value: value.name, spelling: "", range: value.range }
    : value;
}

const functionTag: TagReader = (context, written) => {
  const tag = withNames(context, written, ["name"]);
  const name = fixedName(context, required(context, tag, "name"));
  const parameters = others(tag, "name").map(({ name: own = "", value, range }): Parameter => ({
    type: "Parameter",
    name: own,
    fallback: value,
    range,
  }));
  return {
    ...open("function", ({ tags, body }) => ({ type: "Macro", name, parameters, body, ...tags })),
    defines: name,
  };
};

export function macroCall(name: Expression, tag: RawTag): Token {
  const variable = optional(tag, "assign");
  const attributes = others(tag, "assign");
  const node: Statement = {
    type: "MacroCall",
    name,
    attributes,
    ...(variable && { assignTo: namedVariable(variable) }),
  };
  return statement("call", node);
}

const call: TagReader = (context, written) => {
  const tag = withNames(context, written, ["name"]);
  return macroCall(asString(required(context, tag, "name")), { ...tag, attributes: others(tag, "name") });
};

const jumpTag: TagReader = (context, written) => {
  const tag = withNames(context, written, ["levels"]);
  const value = optional(tag, "levels");
  const levels = value ? Number(wordOf(value)) : 1;
  if (!Number.isInteger(levels) || levels < 1)
    context.refuse(value?.range, "The number of levels must be a positive integer");
  return jump(tag.name === "break" ? "break" : "continue", levels, LOOPS);
};

const lastDivider: TagReader = (context, tag) => {
  allowOnly(context, withNames(context, tag, []));
  return tokens.lastDivider(tag.name);
};

/** A stock tag that the tree has no node for, and that takes positional attributes. */
const stockTag =
  (...order: string[]): TagReader =>
  (context, tag) =>
    tokens.plugin({ type: "Tag", name: tag.name, attributes: withNames(context, tag, order).attributes });

const READERS: Record<string, TagReader> = {
  assign,
  append: assign,
  include,
  foreach,
  block,
  call,
  function: functionTag,
  break: jumpTag,
  continue: jumpTag,
  else: lastDivider,
  foreachelse: lastDivider,
  sectionelse: lastDivider,
  forelse: lastDivider,
  section(context, written) {
    const tag = withNames(context, written, ["name", "loop"]);
    required(context, tag, "loop");
    return shared.sectionTag(context, { ...tag, attributes: others(tag, "properties") });
  },
  capture: (context, tag) => shared.captureTag(context, withNames(context, tag, ["name"])),
  extends: (context, tag) =>
    statement("extends", {
      type: "Extends",
      file: required(context, withNames(context, tag, ["file"]), "file"),
    }),
  strip: () => opensStrip(true),
  nocache: () => open("nocache", ({ tags, body }) => ({ type: "NoCache", body, ...tags })),
  parent: () => inherited("parent"),
  child: () => inherited("child"),
  block_parent: () => inherited("parent"),
  block_child: () => inherited("child"),
  ldelim: shared.delimiterTag,
  rdelim: shared.delimiterTag,
  config_load: stockTag("file", "section"),
  eval: stockTag("var", "assign"),
  insert: stockTag("name"),
};

const readBuiltIn = shared.tagTable(READERS);

const READ_BY_GRAMMAR = new Set(["if", "while", "for", "setfilter"]);

/** Smarty finds its own tags in any case. */
function canonical(name: string): string {
  const lower = name.toLowerCase();
  return Object.hasOwn(READERS, lower) || READ_BY_GRAMMAR.has(lower) ? lower : name;
}

export function read(context: Context, tag: RawTag): Token {
  const name = canonical(tag.name);
  if (Object.hasOwn(READERS, name)) return readBuiltIn(context, name === tag.name ? tag : { ...tag, name });
  const attributes = tag.attributes.filter(
    (attribute) => (attribute.name ?? wordOf(attribute.value)) !== "nocache",
  );
  return readBuiltIn(context, { ...tag, attributes });
}

export function close(name: string, calls: readonly nodes.ModifierCall[]): Token {
  return tokens.close(canonical(name), nodes.filter(calls));
}
