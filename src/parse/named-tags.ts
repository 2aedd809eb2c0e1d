import type { Expression, Include, Section } from "../ast/index.ts";
import {
  type RawTag,
  allowOnly,
  fixedName,
  namedVariable,
  optional,
  others,
  required,
  wordOf,
} from "./attributes.ts";
import type { Context } from "./context.ts";
import { outerRange, reserved, string } from "./nodes.ts";
import { type OpenToken, type Token, loopParts, open, plugin, statement } from "./tokens.ts";

// The tags with named attributes that Template Lite and both Smarty dialects share.

export type TagReader = (context: Context, tag: RawTag) => Token;

/** Looks a tag's name up in a table. Any other tag is a plugin's. */
export function tagTable(readers: Record<string, TagReader>): TagReader {
  const byName = new Map(Object.entries(readers));
  return (context, tag) => {
    const { name, attributes, filter } = tag;
    const read = byName.get(name);
    if (read) return read(context, tag);
    return plugin(filter ? { type: "Tag", name, attributes, filter } : { type: "Tag", name, attributes });
  };
}

export const delimiterTag: TagReader = (_, { name, range }) =>
  statement(name, { type: "Print", value: reserved(name, range), raw: true, spelling: name });

export function opensForeach(
  source: Expression,
  item: Expression,
  key?: Expression,
  name?: string,
): OpenToken {
  return open(
    "foreach",
    (block) => ({
      type: "Foreach",
      source,
      ...(key && { key }),
      item,
      ...(name !== undefined && { name }),
      bindings: [],
      ...loopParts(block),
    }),
    ["foreachelse"],
  );
}

export function foreachTag(context: Context, tag: RawTag, itemAttribute = "item"): OpenToken {
  const variableOf = (value: Expression): Expression => {
    fixedName(context, value);
    return namedVariable(value);
  };
  const source = required(context, tag, "from");
  const key = optional(tag, "key");
  const item = variableOf(required(context, tag, itemAttribute));
  return opensForeach(source, item, key && variableOf(key), wordOf(optional(tag, "name")));
}

const SECTION_SETTINGS = ["loop", "start", "step", "max", "show"] as const;

export const sectionTag: TagReader = (context, tag) => {
  allowOnly(context, tag, "name", ...SECTION_SETTINGS);
  const name = fixedName(context, required(context, tag, "name"));
  context.sections.add(name);
  const settings: { -readonly [Key in (typeof SECTION_SETTINGS)[number]]?: Section[Key] } = {};
  for (const setting of SECTION_SETTINGS) {
    const value = optional(tag, setting);
    if (value) settings[setting] = value;
  }
  return open("section", (block) => ({ type: "Section", name, ...settings, ...loopParts(block) }), [
    "sectionelse",
  ]);
};

export function includeNode(context: Context, tag: RawTag): Include {
  const file = required(context, tag, "file");
  const assign = optional(tag, "assign");
  const attributes = others(tag, "file", "assign");
  return { type: "Include", file, attributes, ...(assign && { assignTo: namedVariable(assign) }) };
}

export function appendTarget(object: Expression): Expression {
  return { type: "Index", object, range: outerRange(object) };
}

/** Where a capture stores its output under a name. */
export function captureSlot({ range }: RawTag, name: Expression | undefined): Expression {
  const at = name ? outerRange(name) : { start: range.end, end: range.end };
  const word = name ? wordOf(name) : "default";
  const key = name && word === undefined ? name : string(word ?? "", at);
  return { type: "Index", object: reserved("capture", at), key, spelling: "name", range: at };
}

function opensCapture(targets: readonly Expression[]): OpenToken {
  return open("capture", ({ tags, body }) => ({ type: "Capture", targets, body, ...tags }));
}

/** Smarty's, which always fills a named slot. */
export const captureTag: TagReader = (_, tag) => {
  const assign = optional(tag, "assign");
  const append = optional(tag, "append");
  return opensCapture([
    captureSlot(tag, optional(tag, "name")),
    ...(assign ? [namedVariable(assign)] : []),
    ...(append ? [appendTarget(namedVariable(append))] : []),
  ]);
};
