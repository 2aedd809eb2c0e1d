import { posix } from "node:path";
import type { Expression, Node } from "../ast/index.ts";
import { walk } from "../ast/walk.ts";
import { type ParseOptions, parse } from "../parse/index.ts";
import type { Project } from "./project.ts";

function fixedName(file: Expression | undefined): string | undefined {
  return file?.type === "String" ? posix.normalize(file.value.replace(/^file:/, "")) : undefined;
}

/** The file that a plugin's tag or a call reads without running it as a template. */
function loadedFile(node: Node): Expression | undefined {
  if (node.type === "Call" && node.name.endsWith("fetch")) return node.args[0];
  if (node.type !== "Tag") return undefined;
  return node.attributes.find(({ name }) => name === "file" || name === "script" || name === undefined)
    ?.value;
}

/** Nothing for a template that cannot be read: the conversion or the check reports that. */
function nodesNamingFiles(content: Uint8Array, options: ParseOptions): Node[] {
  const nodes: Node[] = [];
  try {
    walk(parse(content, options), (node) => {
      if ("file" in node || node.type === "Tag" || node.type === "Call") nodes.push(node);
    });
    return nodes;
  } catch {
    return [];
  }
}

/** What the templates' `{config_load}` tags ask for and cannot be given. */
export interface ConfigLoads {
  /** Names that no config folder holds. */
  readonly missing: ReadonlySet<string>;
  /** Whether a tag takes its file from a variable or a constant. */
  readonly hasComputed: boolean;
}

/**
 * Reads the files that the templates name. An included file is a template whatever its extension, since the
 * engine compiles it.
 */
export function followReferences(project: Project, options: ParseOptions): ConfigLoads {
  const configLoads = { missing: new Set<string>(), hasComputed: false };
  const hasUnread =
    project.isPartial || project.passedOver.length > 0 || project.rootFiles.size > project.templates.size;
  // A Set's iterator also visits what is added on the way.
  for (const template of project.templates) {
    const content = project.contents.get(template) ?? new Uint8Array();
    if (!hasUnread && !Buffer.from(content).includes("config_load")) continue;
    for (const node of nodesNamingFiles(content, { ...options, name: template })) {
      const isIncluded = "file" in node;
      const name = fixedName(isIncluded ? node.file : loadedFile(node));
      if (node.type === "Tag" && node.name === "config_load") {
        if (name === undefined) configLoads.hasComputed = true;
        else if (!project.addConfig(name)) configLoads.missing.add(name);
      } else if (name !== undefined && isIncluded) {
        if (!project.addTemplate(name)) project.addTemplate(posix.join(posix.dirname(template), name));
      } else if (name !== undefined) {
        project.addFile(name);
      }
    }
  }
  return configLoads;
}
