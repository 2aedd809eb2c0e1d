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

function parsed(project: Project, name: string, options: ParseOptions): Template | undefined {
  try {
    return parse(project.contents.get(name) ?? "", { ...options, name });
  } catch (error) {
    // The conversion or the check reports it.
    if (error instanceof TemplateError) return undefined;
    throw error;
  }
}

/**
 * Reads the files that the templates name. An included file is a template whatever its extension, since the
 * engine compiles it.
 */
export function followReferences(project: Project, options: ParseOptions): void {
  const hasUnread = [...project.rootFiles.keys()].some((name) => !project.templates.has(name));
  if (!hasUnread && !project.isPartial && project.configDirs.length === 0) return;
  // A Set's iterator also visits what is added on the way.
  for (const template of project.templates) {
    walk(parsed(project, template, options) ?? [], (node) => {
      const isIncluded = "file" in node;
      const name = fixedName(isIncluded ? node.file : loadedFile(node));
      if (name === undefined) return;
      if (isIncluded)
        project.addTemplate(name) || project.addTemplate(posix.join(posix.dirname(template), name));
      else if (node.type === "Tag" && node.name === "config_load") project.addConfig(name);
      else project.addFile(name);
    });
  }
}
