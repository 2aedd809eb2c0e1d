import { macroNames } from "../../src/analysis/facets.ts";
import type { SiteFacts } from "../../src/analysis/site-facts.ts";
import { attributeOf, wordOf } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type { Modifier, Node, Tag } from "../../src/ast/index.ts";
import {
  phpIncluded,
  phpIncompatible,
  pluginEscapesOtherwise,
  pluginNotLoaded,
  pluginNotReviewed,
  pluginRenamed,
  pluginShadowsStock,
} from "../../src/diagnostics/catalogue/application.ts";
import { isPhpFunction } from "../../src/php/functions/index.ts";
import { runsApplicationCode } from "../../src/support/application-setup.ts";
import { APPLICATION_TAGS } from "../../src/support/application-tags.ts";
import type { PluginKind } from "../../src/support/offered.ts";
import { describeFinding } from "../../src/support/php/review.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import type { Application } from "./application.ts";
import { markAsMapped } from "./mappings.ts";

export interface Plugin {
  readonly kind: PluginKind | "insert";
  readonly name: string;
}

type Use = Modifier | Tag;

const kindOf = (node: Use): PluginKind =>
  node.type === "Modifier" ? "modifier" : node.body ? "block" : "function";

/** The application's own plugin that a node calls, if it calls one. */
export function pluginOf(node: Node, application: Application, site: SiteFacts): Plugin | undefined {
  if (node.type !== "Modifier" && node.type !== "Tag") return undefined;
  const [kind, { name }] = [kindOf(node), node];
  if (node.type === "Tag" && name === "insert")
    return { kind: "insert", name: wordOf(attributeOf(node, "name")) ?? "" };
  if (node.type === "Tag" && (name === "eval" || name === APPLICATION_TAGS.includePhp)) return undefined;
  const hasFile = application.fileOf(kind, name) !== undefined;
  if (application.isStock(kind, name))
    return hasFile && !application.isOffered(kind, name) ? { kind, name } : undefined;
  const isSomethingElse = kind === "modifier" ? isPhpFunction(name) : site.has(macroNames, name);
  return hasFile || !isSomethingElse ? { kind, name } : undefined;
}

/** The file that defines a plugin, be it one that runs in the old compiler. */
export function definitionOf({ kind, name }: Plugin, application: Application): string | undefined {
  return (
    application.fileOf(kind, name) ??
    application.fileOf(kind === "modifier" ? "modifiercompiler" : "compiler", name)
  );
}

function reviewFile(plugin: Plugin, node: Node, conversion: Conversion): void {
  const { application, source } = conversion;
  const file = definitionOf(plugin, application);
  if (file === undefined) return;
  if (file !== application.fileOf(plugin.kind, plugin.name))
    return conversion.report(pluginNotLoaded, node, plugin.name, file);
  const review = application.review(file);
  if (!review) return conversion.report(pluginNotReviewed, node, file);
  const findings = new Set<string>();
  for (const finding of review) {
    if (finding.kind !== "changed-defaults") findings.add(describeFinding(finding));
    else if (source.php === 5) conversion.report(pluginEscapesOtherwise, node, file, finding.what);
  }
  if (findings.size > 0)
    conversion.report(phpIncompatible, node, `The plugin ${file}`, [...findings].join(", "));
}

/** Whether a tag of the library can run. Without the library, the target would take it for another or for none. */
function needsLibrary(tag: Tag, conversion: Conversion): boolean {
  const { application, source, target } = conversion;
  if (!application.runsOldCode && runsApplicationCode(source.name, target.name)) conversion.refuse(tag);
  return application.runsOldCode;
}

function convertInsert(tag: Tag, name: string, conversion: Conversion): Tag | undefined {
  if (!needsLibrary(tag, conversion)) return undefined;
  conversion.application.tags.add("insert");
  const attributes = tag.attributes.map((attribute) =>
    attribute.name === "name" && name !== "" ? { ...attribute, value: build.string(name) } : attribute,
  );
  return { ...tag, name: APPLICATION_TAGS.insert, attributes };
}

function noteIncludePhp(tag: Tag, conversion: Conversion): undefined {
  if (!needsLibrary(tag, conversion)) return;
  conversion.application.tags.add("includePhp");
  conversion.report(phpIncluded, tag);
}

function rename<Used extends Use>(node: Used, conversion: Conversion): Used | undefined {
  const { application, target } = conversion;
  const newName = application.newNameOf(kindOf(node), node.name);
  if (newName === undefined) return undefined;
  if (!application.runsOldCode || application.fileOf(kindOf(node), node.name) === undefined)
    conversion.report(pluginRenamed, node, node.name, newName, target.title);
  return { ...node, name: newName };
}

export const applicationPlugins: Codemod = {
  name: "application-plugins",
  reason:
    "The application's own tags and modifiers keep their names and arguments, unless the target has taken the " +
    "name: then it starts with `app_`. `{insert}` and `{include_php}` go through the support library.",
  example: {
    from: "smarty2",
    to: "fenom",
    before: "{insert name=banner size=2} {$title|slug}",
    after: "{legacy_insert name='banner' size=2} {$title|slug}",
  },
  rewriter(conversion) {
    const { application, site } = conversion;
    const review = (node: Use): Plugin | undefined => {
      const plugin = pluginOf(node, application, site);
      const shadow =
        application.isOffered(kindOf(node), node.name) && application.fileOf(kindOf(node), node.name);
      if (shadow) conversion.report(pluginShadowsStock, node, node.name, shadow);
      if (plugin && application.runsOldCode) reviewFile(plugin, node, conversion);
      return plugin;
    };
    return {
      Modifier(node) {
        if (application.mappings.modifiers.has(node.name))
          return { ...node, name: markAsMapped(node.name), mapsArrays: undefined };
        return review(node) && rename(node, conversion);
      },
      Tag(tag) {
        if (application.mappings.tags.has(tag.name)) return { ...tag, name: markAsMapped(tag.name) };
        if (tag.name === APPLICATION_TAGS.includePhp) return noteIncludePhp(tag, conversion);
        const plugin = review(tag);
        return plugin?.kind === "insert"
          ? convertInsert(tag, plugin.name, conversion)
          : plugin && rename(tag, conversion);
      },
    };
  },
};
