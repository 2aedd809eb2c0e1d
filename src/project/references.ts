import { posix } from "node:path";
import type { Expression, Node, Template } from "../ast/index.ts";
import { walk } from "../ast/walk.ts";
import { TemplateError } from "../diagnostics/template-error.ts";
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

function parsed(content: Uint8Array, options: ParseOptions): Template | undefined {
  try {
    return parse(content, options);
  } catch (error) {
    // The conversion or the check reports it.
    if (error instanceof TemplateError) return undefined;
    throw error;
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
  const hasUnread = project.isPartial || project.rootFiles.size > project.templates.size;
  // A Set's iterator also visits what is added on the way.
  for (const template of project.templates) {
    const content = project.contents.get(template) ?? new Uint8Array();
    if (!hasUnread && !Buffer.from(content).includes("config_load")) continue;
    walk(parsed(content, { ...options, name: template }) ?? [], (node) => {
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
    });
  }
  return configLoads;
}
