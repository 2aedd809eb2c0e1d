import { existsSync, readdirSync } from "node:fs";

import type { Node } from "../../ast/index.ts";
import { walk } from "../../ast/walk.ts";
import { APPLICATION_TAGS } from "../../support/application-tags.ts";
import { templateIn } from "../library.ts";
import type { Version } from "../version.ts";

type Kind = "modifier" | "function" | "block" | "call" | "insert";

/** A plugin or a function that the engine may lack, and the name that its stand-in shows. */
export type StandIn = readonly [kind: Kind, name: string, shownName: string];

const PLUGIN_FILE = /^(?:modifier|modifiercompiler|function|block|compiler|insert)\.(.+)\.php$/;

/** The plugins that have a file in one of the folders, which their engine finds by itself. */
export function pluginsIn(folders: readonly string[]): Set<string> {
  const files = folders.filter((folder) => existsSync(folder)).flatMap((folder) => readdirSync(folder));
  return new Set(files.flatMap((file) => PLUGIN_FILE.exec(file)?.[1] ?? []));
}

function needs(node: Node, { library }: Version): [Kind, string][] {
  if (node.type === "Modifier" && library.isOpaque(node.name)) return [["modifier", node.name]];
  // Smarty 5 calls only what is registered as a modifier.
  if (node.type === "Call" && library.isOpaque(node.name))
    return [
      ["modifier", node.name],
      ["call", node.name],
    ];
  if (node.type !== "Tag") return [];
  if (node.name !== "insert" && node.name !== APPLICATION_TAGS.insert)
    return library.isOpaqueTag(node.name) ? [[node.body ? "block" : "function", node.name]] : [];
  const name = node.attributes.find((attribute) => attribute.name === "name")?.value;
  if (name?.type === "String") return [["insert", `insert_${name.value}`]];
  return name?.type === "BareWord" ? [["insert", `insert_${name.name}`]] : [];
}

/** What the templates among `names` use that neither their engine nor a plugin file defines. */
export function standInsFor(
  version: Version,
  names: readonly string[],
  defined: ReadonlySet<string>,
): StandIn[] {
  const shownNames = new Map(Object.entries(version.opaqueNames));
  const found = new Map<string, StandIn>();
  const macros = new Set<string>();
  for (const file of names)
    walk(templateIn(version.site, file) ?? [], (node) => {
      if (node.type === "Macro") macros.add(node.name);
      for (const [kind, name] of needs(node, version))
        if (!defined.has(name.replace(kind === "insert" ? "insert_" : "", "")))
          found.set(`${kind} ${name}`, [kind, name, shownNames.get(name) ?? name]);
    });
  return [...found.values()].filter(([kind, name]) => kind !== "function" || !macros.has(name));
}
