import type { Library } from "../analysis/shapes/survey.ts";
import type { Template } from "../ast/index.ts";
import { TemplateError } from "../diagnostics/template-error.ts";
import { PROFILES } from "../dialects/index.ts";
import { PHP_FUNCTIONS } from "../php/functions/index.ts";
import { Library as PluginLibrary } from "../render/library.ts";
import type { Site } from "../render/site.ts";
import { resolveTemplateName } from "../render/sources.ts";
import { isTemplateName } from "./site-files.ts";

/** `undefined` if the site has no such file, or it is broken. */
export function templateIn(site: Site, name: string | undefined): Template | undefined {
  try {
    return name !== undefined && site.has(name) ? site.template(name) : undefined;
  } catch (error) {
    if (error instanceof TemplateError) return undefined;
    throw error;
  }
}

const libraries = new WeakMap<Site, Library>();

/** The same object for each file of a site, so that a shared include is surveyed once. */
export function libraryOf(site: Site): Library {
  const known = libraries.get(site);
  if (known) return known;
  const profile = PROFILES[site.options.dialect];
  const rules = profile.semantics.include;
  const plugins = new PluginLibrary(site.options, profile);
  let names: string[] | undefined;
  const library: Library = {
    load: (name, from) => templateIn(site, resolveTemplateName(name, from.name, rules)),
    names: () => (names ??= site.names().filter(isTemplateName).sort()),
    isOpaque: (name) =>
      !plugins.modifierPlugin(name) &&
      !PHP_FUNCTIONS.has(name.toLowerCase()) &&
      !Object.hasOwn(site.options.phpFunctions ?? {}, name),
    isOpaqueTag: (name) => !plugins.functionPlugin(name) && !plugins.blockPlugin(name),
    neutralModifier: profile.semantics.defaultModifiers?.optOut,
  };
  libraries.set(site, library);
  return library;
}
