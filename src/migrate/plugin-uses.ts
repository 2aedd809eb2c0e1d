import type { Node, Template } from "../ast/index.ts";
import { walk } from "../ast/walk.ts";
import type { Profile } from "../dialects/profile.ts";
import { isPhpFunction } from "../php/functions/index.ts";
import type { Migration } from "./conversion.ts";
import type { PluginUse } from "./types.ts";

function applicationPlugin(node: Node, { builtins }: Profile): Pick<PluginUse, "kind" | "name"> | undefined {
  if (node.type === "Modifier")
    return builtins.modifiers.has(node.name) || isPhpFunction(node.name)
      ? undefined
      : { kind: "modifier", name: node.name };
  if (node.type !== "Tag" || (node.body ? builtins.blocks : builtins.functions).has(node.name))
    return undefined;
  return { kind: node.body ? "block" : "function", name: node.name };
}

/** The application's own tags and modifiers, the most used first. */
export function pluginUses(templates: readonly Template[], source: Profile): PluginUse[] {
  const uses = new Map<string, PluginUse>();
  walk(templates, (node) => {
    const plugin = applicationPlugin(node, source);
    if (!plugin) return;
    const key = `${plugin.kind} ${plugin.name}`;
    uses.set(key, { ...plugin, uses: (uses.get(key)?.uses ?? 0) + 1 });
  });
  return [...uses.values()].sort((first, second) => second.uses - first.uses);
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
