import { tagNames } from "../../src/analysis/facets.ts";
import { attributeOf } from "../../src/analysis/variable-flow.ts";
import type { Tag } from "../../src/ast/index.ts";
import { findAll } from "../../src/ast/walk.ts";
import {
  configVariable,
  pluginNotOffered,
  secondConfigLoad,
} from "../../src/diagnostics/catalogue/convert.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { olderTag } from "../lowering/older-plugins.ts";

/** What Smarty's short forms leave unnamed. */
const POSITIONAL = new Map([
  ["config_load", ["file", "section"]],
  ["eval", ["var", "assign"]],
]);

function withNamedAttributes(tag: Tag): Tag {
  const names = POSITIONAL.get(tag.name);
  if (!names) return tag;
  return { ...tag, attributes: tag.attributes.map((attribute, at) => ({ name: names[at], ...attribute })) };
}

function reviewConfigLoad(tag: Tag, conversion: Conversion): void {
  const { source, site, template } = conversion;
  if (!source.features.loadsConfigOnce || template.options.repaired) return;
  if (attributeOf(tag, "var")) conversion.report(configVariable, tag, source.title);
  const first = findAll(template, "Tag").find(({ name }) => name === tag.name);
  const isInCaller = site.has(tagNames, tag.name, site.callersOf(template.name));
  if (first?.range !== tag.range || isInCaller) conversion.report(secondConfigLoad, tag, source.title);
}

export const stockTags: Codemod = {
  name: "stock-tags",
  reason:
    "A stock tag stays where the target has the very same plugin. Otherwise the support library provides it, " +
    "under another name if the target has taken its own.",
  example: {
    from: "smarty2",
    to: "smarty",
    before: "{counter} {html_options options=$sizes}",
    after: "{counter} {legacy_html_options options=$sizes}",
  },
  rewriter(conversion) {
    const { source, target } = conversion;
    return {
      Tag(tag) {
        const kind = tag.body ? "block" : "function";
        if (!(tag.body ? source.builtins.blocks : source.builtins.functions).has(tag.name)) return undefined;
        if (tag.name === "config_load") reviewConfigLoad(tag, conversion);
        const meaning = source.features.tagMeanings.get(tag.name);
        if (meaning !== undefined && meaning === target.features.tagMeanings.get(tag.name)) return undefined;
        const older = olderTag(tag, conversion);
        if (older) return older;
        const name = conversion.supportName(kind, tag.name, tag);
        if (name !== undefined) return { ...withNamedAttributes(tag), name };
        if (conversion.hasSupport) conversion.report(pluginNotOffered, tag, tag.name, source.title);
        return undefined;
      },
    };
  },
};
