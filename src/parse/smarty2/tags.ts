import { compilerTagText } from "../../diagnostics/catalogue/engine-defects.ts";
import type { Range } from "../../diagnostics/position.ts";
import { namedVariable, required } from "../attributes.ts";
import type { Context } from "../context.ts";
import * as shared from "../named-tags.ts";
import { string } from "../nodes.ts";
import { opensStrip } from "../statements.ts";
import { type Token, plugin, statement } from "../tokens.ts";

/** One that reaches the grammar has no closing tag. */
const unclosedRawBlock: shared.TagReader = (context, { name, range }) =>
  context.neverClosed(`\`${context.tag(name)}\``, range);

const READERS: Record<string, shared.TagReader> = {
  assign(context, tag) {
    const target = namedVariable(required(context, tag, "var"));
    return statement("assign", {
      type: "Assign",
      target,
      operator: "=",
      value: required(context, tag, "value"),
    });
  },
  include: (context, tag) => statement("include", shared.includeNode(context, tag)),
  foreach: (context, tag) => shared.foreachTag(context, tag),
  section: shared.sectionTag,
  capture: shared.captureTag,
  strip: () => opensStrip(true),
  ldelim: shared.delimiterTag,
  rdelim: shared.delimiterTag,
  literal: unclosedRawBlock,
  php: unclosedRawBlock,
};

export const readTag = shared.tagTable(READERS);

const IN_THE_GRAMMAR = /^(?:if|else|elseif|foreachelse|sectionelse|insert|include_php)$/;

export function isApplicationTag({ profile: { builtins } }: Context, name: string): boolean {
  const isStock = builtins.functions.has(name) || builtins.blocks.has(name);
  return !isStock && !Object.hasOwn(READERS, name) && !IN_THE_GRAMMAR.test(name);
}

/** The text becomes the tag's one attribute, without a name. */
export function compilerTag(context: Context, name: string, range: Range): Token {
  context.report(compilerTagText, range, name);
  const text = context.source.slice(range.start, range.end);
  const value = string(/^(["'])([^"'\\$]*)\1$/.exec(text)?.[2] ?? text, range);
  return plugin({ type: "Tag", name, attributes: [{ type: "Attribute", value, range }] });
}
