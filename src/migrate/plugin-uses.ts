import { type Plugin, definitionOf, pluginOf } from "../../codemods/application/plugins.ts";
import type { Template } from "../ast/index.ts";
import { findAll, walk } from "../ast/walk.ts";
import { isPhpFunction } from "../php/functions/index.ts";
import type { Migration } from "./conversion.ts";
import type { PluginUse } from "./types.ts";

/** The application's own tags and modifiers, the most used first. Those that the settings map are gone. */
export function pluginUses(templates: readonly Template[], { application, site }: Migration): PluginUse[] {
  const uses = new Map<string, Plugin & { uses: number }>();
  const candidates = templates.flatMap((template) => [
    ...findAll(template, "Tag"),
    ...findAll(template, "Modifier"),
  ]);
  for (const node of candidates) {
    const plugin = pluginOf(node, application, site);
    const { modifiers, tags } = application.mappings;
    if (!plugin || (node.type === "Tag" ? tags.has(node.name) : modifiers.has(plugin.name))) continue;
    const key = `${plugin.kind} ${plugin.name}`;
    uses.set(key, { ...plugin, uses: (uses.get(key)?.uses ?? 0) + 1 });
  }
  return Array.from(uses.values(), (use) => {
    const definedIn = definitionOf(use, application);
    const renamedTo = use.kind === "insert" ? undefined : application.renamed.get(use.kind)?.get(use.name);
    return {
      ...use,
      ...(definedIn !== undefined && { definedIn }),
      ...(renamedTo !== undefined && { renamedTo }),
    };
  }).sort((first, second) => second.uses - first.uses);
}

/** The functions that a converted template calls, which Smarty 5 allows only once they are registered. */
export function functionsCalled(tree: Template, { target }: Migration): string[] {
  const names: string[] = [];
  if (target.semantics.variables.bootstrap !== "mutesWarnings") return names;
  walk(tree, (node) => {
    if (node.type === "Call" || (node.type === "Modifier" && isPhpFunction(node.name))) names.push(node.name);
    const [mapped] = node.type === "Modifier" && node.name === "legacy_each" ? node.args : [];
    if (mapped?.type === "String" && isPhpFunction(mapped.value)) names.push(mapped.value);
  });
  return names;
}
